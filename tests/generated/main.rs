//! Seeded, quick runs of the generators that the fuzzer uses, and of programs that test the VM against a model.

mod intrinsic_calls;
mod loops;
mod modes;
mod mutations;
mod programs;

use std::ops::Range;

use modes::{Machines, Mode, assert_survived};
use newt::{Newt, Options, Tier};
use newt_bytecode::Program;

/// The seeds that `NEWT_SEEDS` names, as in `1000..2000`, or else the usual ones. Each is printed as it is reached.
fn seeds(usual: Range<u64>) -> impl Iterator<Item = u64> {
    let named = std::env::var("NEWT_SEEDS").ok().map(|range| {
        let (start, end) = range.split_once("..").expect("NEWT_SEEDS is a range");
        start.parse().unwrap()..end.parse().unwrap()
    });
    named.unwrap_or(usual).inspect(|seed| eprintln!("seed {seed}"))
}

fn choices(seed: u64, count: usize) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| rng.u8(..)).collect()
}

#[test]
fn generated_programs_print_the_same_in_every_mode() {
    let mut machines = Machines::new(programs::DEFINITIONS);
    for seed in seeds(0..12) {
        let source = programs::program(&choices(seed, 500), 8, seed);
        machines.assert_same_output(
            &source,
            &[Mode::Specialized, Mode::Bytecode, Mode::Stressed, Mode::Native, Mode::Restless],
        );
    }
}

#[test]
fn generated_programs_print_the_same_when_they_get_hot_and_their_types_change() {
    let mut machines = Machines::new(programs::DEFINITIONS);
    for seed in seeds(100..104) {
        machines.assert_same_output(&programs::program(&choices(seed, 500), 400, seed), &[Mode::Automatic]);
    }
}

#[test]
fn generated_loops_print_the_same_in_machine_code() {
    let mut machines = Machines::new(loops::DEFINITIONS);
    for seed in seeds(0..25) {
        machines.assert_same_output(&loops::program(&choices(seed, 240), seed), &[Mode::Native, Mode::Restless]);
    }
}

/// Run it with `NEWT_JULIA=julia cargo test --test generated -- --ignored`.
#[test]
#[ignore = "needs Julia"]
fn generated_programs_print_what_julia_prints() {
    let definitions: &str = [programs::definitions_without_classes(), loops::DEFINITIONS.into()].concat().leak();
    let (mut machines, mut sources, mut expected) = (Machines::new(definitions), definitions.to_owned(), String::new());
    for seed in seeds(0..50) {
        for source in [programs::program(&choices(seed, 150), 8, seed), loops::program(&choices(seed, 90), seed)] {
            let source = format!("println(\"seed {seed}\")\n{source}");
            expected += &machines.output(&source, Mode::Native).expect("the program is within the limits");
            sources += &source;
        }
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, sources).unwrap();
    let julia = std::env::var_os("NEWT_JULIA").unwrap_or("julia".into());
    let found = std::process::Command::new(julia).args(["--startup-file=no", "-O0"]).arg(file.path()).output().unwrap();
    assert!(found.status.success(), "{}", String::from_utf8_lossy(&found.stderr));
    for (newt, julia) in expected.split("seed ").zip(String::from_utf8_lossy(&found.stdout).split("seed ")) {
        assert_eq!(newt, julia);
    }
}

#[test]
fn intrinsics_take_any_arguments() {
    for seed in seeds(0..60) {
        let source = intrinsic_calls::program(&choices(seed, 150));
        assert_survived(source.as_bytes(), Mode::Generic);
        assert_survived(source.as_bytes(), if seed % 4 == 0 { Mode::Restless } else { Mode::Stressed });
    }
}

#[test]
fn mutated_bytecode_survives_a_round_trip_and_runs() {
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples");
    let folder = std::fs::read_dir(std::env::var_os("NEWT_SAMPLES").unwrap_or(default.into())).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    files.sort();
    let samples: Vec<_> = files.iter().filter_map(|path| Program::decode(&std::fs::read(path).unwrap()).ok()).collect();
    for seed in seeds(0..30) {
        let mut program = samples[seed as usize % samples.len()].clone();
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in 0..rng.u8(2..16) {
            mutations::mutate(&mut program, &mut rng);
            assert_eq!(Program::decode(&program.encode()).as_ref(), Ok(&program));
        }
        assert_survived(&program.encode(), Mode::Generic);
        assert_survived(&program.encode(), if seed % 2 == 0 { Mode::Restless } else { Mode::Stressed });
    }
}

#[test]
fn the_heap_agrees_with_a_model_that_has_no_pointers() {
    for (tier, gc_stress, steps) in [
        (Tier::Generic, true, 1_500),
        (Tier::Specialized, true, 5_000),
        (Tier::Native, true, 5_000),
        (Tier::Automatic, false, 20_000),
    ] {
        let mut newt = Newt::with_options(Options::new().tier(tier).gc_stress(gc_stress));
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
            let mut newt = Newt::with_options(Options::new().tier(tier));
            newt.run(include_str!("long_loops.jl")).unwrap();
            newt.call::<String>("run_loops", (TURNS,)).unwrap()
        };
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run).unwrap().join().unwrap()
    };
    let expected = total(Tier::Generic);
    assert_eq!((&total(Tier::Specialized), &total(Tier::Native)), (&expected, &expected));
}
