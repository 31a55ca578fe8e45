//! What the native tier does to loops, read from the IR that machine code is made of. Nothing here is timed.

use newt::Newt;

fn listing(stage: &str, definitions: &str, call: &str) -> String {
    let mut newt = Newt::new();
    newt.run(definitions).unwrap();
    newt.eval(&format!("Base.{stage}({call})")).unwrap()
}

/// The operations of the blocks that have `marker` in them, for each block.
fn blocks_with(listing: &str, marker: &str) -> Vec<String> {
    listing.split("\nb").filter(|block| block.contains(marker)).map(str::to_owned).collect()
}

fn has_unchecked_block_with(listing: &str, marker: &str) -> bool {
    blocks_with(listing, marker).iter().any(|block| !block.contains("Check") && !block.contains("Storage"))
}

#[test]
fn a_counted_loop_has_a_version_with_no_checks() {
    let definitions = "
        function smooth!(to, from)
            for j in 2:size(from, 2), i in 2:size(from, 1)
                to[i, j] = to[i - 1, j] * from[i, j - 1]
            end
        end
        function strike!(flags, step)
            i = 2step
            while i <= length(flags)
                flags[i] = false
                i += step
            end
        end
        function clear!(part)
            for i in 1:2:length(part)
                part[i] = 0
            end
        end";
    for call in ["smooth!, ones(2, 2), ones(2, 2)", "strike!, [true], 2", "clear!, view([1, 2], 1:2)"] {
        let listing = listing("native_ir", definitions, call);
        assert!(has_unchecked_block_with(&listing, "SetElement") && listing.contains("Spend"), "{listing}");
    }
}

#[test]
fn elementwise_loops_and_integer_sums_are_vectorized_but_sums_of_floats_are_not() {
    let definitions = "
        scale!(y, x, a) = for i in eachindex(x); y[i] += a * x[i]; end
        total(x) = (s = zero(eltype(x)); for i in 1:length(x); s += x[i]; end; s)";
    let is_vectorized = |call| listing("native_ir", definitions, call).contains("VectorLoop");
    assert!(is_vectorized("scale!, [1.0], [1.0], 2.0") && is_vectorized("scale!, [1f0], [1f0], 2f0"));
    assert!(is_vectorized("total, [1]") && !is_vectorized("total, [1.0]"));
}

#[test]
fn turns_that_only_compare_are_skipped() {
    let definitions = "
        find(x, wanted) = for i in eachindex(x); x[i] == wanted && return i; end
        lower!(x, y) = for i in eachindex(x); y[i] < x[i] && (x[i] = y[i]); end
        note!(x, y) = for i in eachindex(x); y[i] = i; x[i] == 0 && break; end";
    let skips = |call| listing("native_ir", definitions, call).contains("VectorLoop");
    assert!(skips("find, [1], 1") && skips("lower!, [1.0], [1.0]") && !skips("note!, [1], [1]"));
}

#[test]
fn a_loop_along_a_row_multiplies_nothing() {
    let definitions = "row_sum(m, i) = (s = 0.0; for j in axes(m, 2); s += m[i, j]; end; s)";
    let listing = listing("native_ir", definitions, "row_sum, ones(2, 2), 1");
    assert!(blocks_with(&listing, "FAdd").iter().any(|block| !block.contains("Mul")), "{listing}");
}

#[test]
fn a_sum_over_short_constant_ranges_is_straight_code() {
    let definitions = "around(m, i, j) = sum(m[i + di, j + dj] for di in -1:1, dj in -1:1)";
    let listing = listing("native_ir", definitions, "around, ones(Int, 3, 3), 2, 2");
    assert_eq!(
        blocks_with(&listing, "Element").iter().map(|block| block.matches("= Element").count()).collect::<Vec<_>>(),
        [9],
        "{listing}"
    );
}

#[test]
fn a_branch_between_cheap_values_is_a_choice() {
    let listing = listing("native_ir", "step(n) = (isodd(n) ? 3n + 1 : n >> 1)^2", "step, 1");
    assert!(listing.contains("Choose") && !listing.contains("Branch"), "{listing}");
}

#[test]
fn division_by_a_constant_divides_nothing() {
    let divides =
        |call| listing("native_code", "tenth(n) = n ÷ 10 + mod(n, 7); part(n, d) = n ÷ d", call).contains("div");
    assert!(!divides("tenth, 1") && !divides("tenth, UInt(1)") && divides("part, 1, 1"));
}

#[test]
fn code_native_shows_machine_code() {
    let mut newt = Newt::new();
    newt.capture_output();
    newt.run("using InteractiveUtils; half(x) = x / 2; @code_native debuginfo=:none half(1.0)").unwrap();
    let output = newt.take_output();
    assert!(output.starts_with("half returns Float64") && output.contains("mul") && output.contains("ret"), "{output}");
}
