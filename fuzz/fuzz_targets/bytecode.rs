//! Bytes as a `.bc` file: through the reader, the verifier, the disassembler, and the VM in either tier.
#![no_main]

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use newt::Tier;
use newt_bytecode::Program;
use newt_fuzz::{confined, mutations::mutate, run};

/// The input under a header with the right length and checksum.
fn mended(input: &[u8]) -> Vec<u8> {
    Program::seal(input.get(Program::seal(&[]).len()..).unwrap_or_default())
}

fuzz_target!(|input: &[u8]| {
    _ = Program::decode(input);
    let file = mended(input);
    let Ok(program) = Program::decode(&file) else { return };
    // The checksum chooses, so that an input always runs the same way.
    let choices = file[Program::seal(&[]).len() - 1];
    let tier = match choices % 8 {
        0 => {
            assert!(!program.to_string().is_empty());
            return assert_eq!(Program::decode(&program.encode()), Ok(program));
        }
        1..4 => Tier::Generic,
        4..6 => Tier::Native,
        _ => Tier::Specialized,
    };
    run(&file, confined(tier).gc_stress(choices >> 3 & 7 == 0).strict_init(choices >> 6 == 0));
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    if let Ok(mut program) = Program::decode(&mended(&data[..size]))
        && rng.u8(..8) > 0
    {
        for _ in 0..rng.u8(1..6) {
            mutate(&mut program, &mut rng);
        }
        let file = program.encode();
        if file.len() <= max_size {
            data[..file.len()].copy_from_slice(&file);
            return file.len();
        }
    }
    fuzzer_mutate(data, size, max_size)
});
