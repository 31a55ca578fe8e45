//! Running out of the memory that the system allows.

use crate::{Folder, Outcome};

fn in_256_megabytes(flags: &str, source: &str) -> Outcome {
    Folder::with(&[("main.jl", source)]).shell(&format!("ulimit -v 262144; exec $NEWT {flags} main.jl"))
}

const HOARDS: [&str; 5] = [
    "kept[] = Pair{Any,Any}(kept[], Ref((1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)))",
    "kept[] = Pair{Any,Any}(kept[], zeros(500))",
    "kept[] = Pair{Any,Any}(kept[], zeros(10_000))",
    "kept[] = Pair{Any,Any}(kept[], zeros(10^6))",
    "kept[] = append!(something(kept[], Int[]), 1:1000)",
];

#[test]
fn a_program_can_catch_the_error_and_have_the_memory_again() {
    for hoard in HOARDS {
        let source = format!(
            "function hoard(); kept = Ref{{Any}}(nothing); while true; {hoard} end end
             for _ in 1:2; try hoard() catch error; println(typeof(error)) end end
             println(length(zeros(UInt8, 10^8)))"
        );
        in_256_megabytes("", &source).prints("OutOfMemoryError\nOutOfMemoryError\n100000000\n");
    }
}

#[test]
fn an_uncaught_error_is_reported_and_no_output_is_lost() {
    for hoard in HOARDS.into_iter().chain(["kept[] = Pair{Any,Any}(kept[], @async wait()); yield()"]) {
        let source = format!("print(:started); const kept = Ref{{Any}}(nothing); while true; {hoard} end");
        let outcome = in_256_megabytes("", &source);
        let is_reported = outcome.status == Some(1) && outcome.errors.contains("OutOfMemoryError");
        assert!(is_reported && outcome.output == "started", "{hoard}: {outcome:?}");
    }
}

#[test]
fn an_allocation_that_fails_is_tried_again_after_a_collection() {
    let source = "const kept = Ref{Any}()
                  function replace_by(make)
                      kept[] = zeros(UInt8, 10^8)
                      GC.gc()
                      kept[] = nothing
                      return length(make(10^8))
                  end
                  makers = [n -> Vector{UInt8}(undef, n), n -> resize!(UInt8[], n), n -> repeat(\"x\"^100, n ÷ 100)]
                  print(all(==(10^8), map(replace_by, [makers; makers])))";
    for tier in ["--tier=generic", "--tier=specialized"] {
        in_256_megabytes(tier, source).prints("true");
    }
}

#[test]
fn a_stack_that_cannot_grow_is_an_error() {
    let source = "kept = []
                  try while true; push!(kept, Vector{UInt8}(undef, 10^6)) end catch end
                  deep(n) = deep(n + 1) + 1
                  try deep(1) catch error; print(typeof(error)) end";
    in_256_megabytes("", source).prints("OutOfMemoryError");
}
