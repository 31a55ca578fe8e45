//! Seeded, quick runs of the generators that the fuzzer uses, and of programs that test the VM against a model.

mod intrinsic_calls;
mod modes;
mod programs;

use modes::{Mode, assert_same_output, assert_survived};
use newt::{Newt, Options, Tier};

fn choices(seed: u64, count: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| rng.u8(..)).collect()
}

#[test]
fn generated_programs_print_the_same_in_every_mode() {
    for seed in 0..12 {
        assert_same_output(&programs::program(&choices(seed, 500), 8), &modes::ALL);
    }
}

#[test]
fn generated_programs_print_the_same_when_they_get_hot_and_their_types_change() {
    for seed in 100..104 {
        assert_same_output(&programs::program(&choices(seed, 500), 400), &[Mode::Automatic]);
    }
}

#[test]
fn intrinsics_take_any_arguments() {
    for seed in 0..60 {
        assert_survived(&intrinsic_calls::program(&choices(seed, 150)));
    }
}

#[test]
fn the_heap_agrees_with_a_model_that_has_no_pointers() {
    for (tier, gc_stress, steps) in
        [(Tier::Generic, true, 1_500), (Tier::Specialized, true, 5_000), (Tier::Automatic, false, 20_000)]
    {
        let mut newt = Newt::with_options(Options { tier, gc_stress, ..Options::default() });
        newt.run(include_str!("heap_model.jl")).unwrap();
        let compared: i64 = newt.call("exercise", (steps, steps)).unwrap();
        assert!(compared > steps / 10, "{compared}");
    }
}

/// With threaded dispatch, a handler whose last call is not a jump takes some of the Rust stack at each turn. Only an
/// optimized build threads, so this test means most under `cargo test --release`.
#[test]
fn long_loops_run_on_a_small_stack() {
    const STACK_BYTES: usize = 1 << 20;
    const TURNS: i64 = if cfg!(debug_assertions) { 2_000 } else { 1_000_000 };
    let total = |tier| {
        let run = move || {
            let mut newt = Newt::with_options(Options { tier, ..Options::default() });
            newt.run(include_str!("long_loops.jl")).unwrap();
            newt.call::<String>("run_loops", (TURNS,)).unwrap()
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).unwrap().join().unwrap()
    };
    assert_eq!(total(Tier::Generic), total(Tier::Specialized));
}
