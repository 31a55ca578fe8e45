//! Bytes as the choices of a generator. A valid program must print the same however it is run, and one that calls
//! intrinsics with any arguments must end in a result or an error.
#![no_main]

#[path = "../../tests/generated/intrinsic_calls.rs"]
mod intrinsic_calls;
#[path = "../../tests/generated/loops.rs"]
mod loops;
#[path = "../../tests/generated/modes.rs"]
mod modes;
#[allow(dead_code, reason = "only the tests run Julia")]
#[path = "../../tests/generated/programs.rs"]
mod programs;

use std::cell::RefCell;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use modes::{Machines, Mode};

/// Valid programs share their VMs, until what the earlier ones left behind slows the collector.
const PROGRAMS_PER_VM: u64 = 100;

static DEFINITIONS: LazyLock<String> = LazyLock::new(|| [programs::DEFINITIONS, loops::DEFINITIONS].concat());

thread_local! {
    /// The VMs, and how many programs they have run.
    static MACHINES: RefCell<(Machines, u64)> = RefCell::new((Machines::new(&DEFINITIONS), 0));
}

fuzz_target!(|input: &[u8]| {
    let Some((&kind, choices)) = input.split_first() else { return };
    let short = |number| programs::program(choices, 3, number);
    let looping = |number| loops::program(choices, number);
    match kind % 12 {
        0 | 1 => call_intrinsics(choices, Mode::Generic),
        2 => call_intrinsics(choices, Mode::Stressed),
        3 => compare(Mode::Specialized, short),
        4 => compare(Mode::Stressed, short),
        5 => compare(Mode::Bytecode, short),
        6 | 7 => compare(Mode::Native, short),
        8 => compare(Mode::Restless, short),
        9 => compare(Mode::Native, looping),
        10 => compare(Mode::Restless, looping),
        _ => compare(Mode::Automatic, |number| programs::program(choices, 100, number)),
    }
});

fn call_intrinsics(choices: &[u8], mode: Mode) {
    let source = intrinsic_calls::program(choices);
    show(&[&source]);
    modes::assert_survived(source.as_bytes(), mode);
}

fn compare(mode: Mode, program: impl FnOnce(u64) -> String) {
    MACHINES.with_borrow_mut(|(machines, count)| {
        *count += 1;
        if count.is_multiple_of(PROGRAMS_PER_VM) {
            *machines = Machines::new(&DEFINITIONS);
        }
        let source = program(*count);
        show(&[&DEFINITIONS, &source]);
        machines.assert_same_output(&source, &[mode]);
    });
}

fn show(parts: &[&str]) {
    if std::env::var_os("NEWT_FUZZ_SHOW").is_some() {
        println!("{}", parts.concat());
    }
}
