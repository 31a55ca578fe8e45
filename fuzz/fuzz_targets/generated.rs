//! Bytes as the choices of a generator. A valid program must print the same however it is run, and one that calls
//! intrinsics with any arguments must end in a result or an error.
#![no_main]

#[path = "../../tests/generated/intrinsic_calls.rs"]
mod intrinsic_calls;
#[path = "../../tests/generated/modes.rs"]
mod modes;
#[path = "../../tests/generated/programs.rs"]
mod programs;

use std::cell::RefCell;

use libfuzzer_sys::fuzz_target;
use modes::{Machines, Mode};

/// Valid programs share their VMs, until what the earlier ones left behind slows the collector.
const PROGRAMS_PER_VM: u64 = 100;

thread_local! {
    /// The VMs, and how many programs they have run.
    static MACHINES: RefCell<(Machines, u64)> = RefCell::new((Machines::new(programs::DEFINITIONS), 0));
}

fuzz_target!(|input: &[u8]| {
    let Some((&kind, choices)) = input.split_first() else { return };
    match kind % 8 {
        0 | 1 => call_intrinsics(choices, Mode::Generic),
        2 => call_intrinsics(choices, Mode::Stressed),
        3 | 4 => compare(choices, 3, Mode::Specialized),
        5 => compare(choices, 3, Mode::Stressed),
        6 => compare(choices, 3, Mode::Bytecode),
        _ => compare(choices, 100, Mode::Automatic),
    }
});

fn call_intrinsics(choices: &[u8], mode: Mode) {
    let source = intrinsic_calls::program(choices);
    show(&[&source]);
    modes::assert_survived(source.as_bytes(), mode);
}

fn compare(choices: &[u8], rounds: usize, mode: Mode) {
    MACHINES.with_borrow_mut(|(machines, count)| {
        *count += 1;
        if count.is_multiple_of(PROGRAMS_PER_VM) {
            *machines = Machines::new(programs::DEFINITIONS);
        }
        let source = programs::program(choices, rounds, *count);
        show(&[programs::DEFINITIONS, &source]);
        machines.assert_same_output(&source, &[mode]);
    });
}

fn show(parts: &[&str]) {
    if std::env::var_os("NEWT_FUZZ_SHOW").is_some() {
        println!("{}", parts.concat());
    }
}
