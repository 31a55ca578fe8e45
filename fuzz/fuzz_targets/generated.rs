//! Bytes as the choices of a generator. A valid program must print the same however it is run, and one that calls
//! intrinsics with any arguments must end in a result or an error.
#![no_main]

#[path = "../../tests/generated/intrinsic_calls.rs"]
mod intrinsic_calls;
#[path = "../../tests/generated/modes.rs"]
mod modes;
#[path = "../../tests/generated/programs.rs"]
mod programs;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    let Some((&kind, choices)) = input.split_first() else { return };
    let source = match kind % 8 {
        0..4 => intrinsic_calls::program(choices),
        4..7 => programs::program(choices, 3),
        _ => programs::program(choices, 100),
    };
    if std::env::var_os("NEWT_FUZZ_SHOW").is_some() {
        println!("{source}");
    }
    match kind % 8 {
        0..4 => modes::assert_survived(source.as_bytes()),
        4..7 => modes::assert_same_output(&source, &modes::ALL),
        _ => modes::assert_same_output(&source, &[modes::Mode::Automatic]),
    }
});
