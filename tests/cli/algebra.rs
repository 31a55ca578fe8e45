//! Linear algebra: the seeded properties in `tests/algebra`, and how the kernels meet limits, threads and misuse.

use crate::{ROOT, newt};

fn holds(script: &str) {
    let outcome = newt(&[&format!("{ROOT}/tests/algebra/{script}.jl")]);
    assert!(outcome.status == Some(0) && outcome.output.contains("Pass"), "{}{}", outcome.output, outcome.errors);
}

#[test]
fn products_follow_their_definition() {
    holds("products");
}

#[test]
fn factors_give_their_matrix_back() {
    holds("factorizations");
}

#[test]
fn values_and_vectors_solve_their_problem() {
    holds("spectra");
}

#[test]
fn sparse_factors_give_their_matrix_back() {
    holds("sparse");
}

#[test]
fn kernels_survive_any_numbers_and_strides() {
    holds("hostile");
}

#[test]
fn work_past_a_limit_does_not_begin() {
    let source = "using LinearAlgebra; A = ones(2000, 2000); print(:started); lu!(A; check=true); print(:ended)";
    let outcome = newt(&["--max-steps", "20000000", "-e", source]);
    assert_eq!(outcome.fails(1, "step limit").output, "started");

    let source = "using LinearAlgebra; A = ones(700, 700); print(:started); svd(A); print(:ended)";
    assert_eq!(newt(&["--max-memory", "32M", "-e", source]).fails(1, "memory limit").output, "started");
}

#[cfg(target_os = "linux")]
#[test]
fn threads_start_only_for_large_work() {
    let source = r#"
        using LinearAlgebra
        threads() = length(readdir("/proc/self/task"))
        before = threads()
        BLAS.set_num_threads(2)
        ones(40, 40)^2
        small = threads() - before
        BLAS.set_num_threads(1)
        ones(300, 300)^2
        refused = threads() - before
        BLAS.set_num_threads(2)
        ones(300, 300)^2
        print((small, refused, threads() - before == (Sys.CPU_THREADS > 1 ? 2 : 0)))"#;
    newt(&["-e", source]).prints("(0, 0, true)");
}

#[test]
fn a_kernel_refuses_windows_that_do_not_fit() {
    let source = r#"
        using LinearAlgebra
        A = zeros(4, 4)
        whole = (A, 0, 4, 4, 1, 4, false)
        for (routine, windows) in ((:lu, (A, 1, 4, 4, 1, 4, false)), (:lu, (A, 0, 4, 4, 1, -4, false)),
                                   (:lu, (A, 0, 4, 4, 0, 0, false)), (:lu, (A, 0, -1, 4, 1, 4, false)), (:lu, ()),
                                   (:lu, (fill(true, 128), 0, 4, 4, 1, 4, false)),
                                   (:multiply, (whole..., whole..., A, 0, 3, 4, 1, 4, false)),
                                   (:qr, (whole..., A, 0, 4, 1, 1, 4, false)))
            try
                LinearAlgebra.run_kernel(routine, :Float64, 1, 1.0, 0.0, windows...)
            catch error
                print(error isa ArgumentError, " ")
            end
        end"#;
    newt(&["-e", source]).prints(&"true ".repeat(8));
}
