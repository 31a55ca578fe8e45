//! Runs a program in each of the ways that must agree, always in the sandbox and under all three limits.

use std::time::Duration;

use newt::{CompileOptions, Error, Limit, Newt, Options, Tier};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Generic,
    Specialized,
    /// Changes tier as it goes, and so needs a program that runs for long enough.
    Automatic,
    Bytecode,
    /// Specialized code under collector stress.
    Stressed,
}

/// The modes that a short run can tell from [`Mode::Generic`].
pub const ALL: [Mode; 3] = [Mode::Specialized, Mode::Bytecode, Mode::Stressed];

fn options(mode: Mode) -> Options {
    Options {
        tier: match mode {
            Mode::Generic => Tier::Generic,
            Mode::Specialized | Mode::Stressed => Tier::Specialized,
            Mode::Automatic | Mode::Bytecode => Tier::Automatic,
        },
        gc_stress: matches!(mode, Mode::Stressed | Mode::Bytecode),
        sandbox: true,
        max_memory: Some(256 << 20),
        max_steps: Some(50_000_000),
        timeout: Some(Duration::from_secs(120)),
        ..Options::default()
    }
}

fn compiled(source: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("generated.jl");
    std::fs::write(&path, source).unwrap();
    let options = CompileOptions { limits: options(Mode::Automatic), ..CompileOptions::default() };
    newt::compile_file(path, &options).unwrap_or_else(|error| panic!("{error}\n{source}")).to_bytes()
}

/// What the program prints, unless it runs out of steps or time. Those count differently in each mode.
fn output(source: &str, mode: Mode) -> Option<String> {
    let content = if mode == Mode::Bytecode { compiled(source) } else { source.into() };
    let mut newt = Newt::with_options(options(mode));
    newt.capture_output();
    match newt.load(&content, "generated.jl") {
        Ok(()) => Some(newt.take_output()),
        Err(Error::Limit(Limit::Steps | Limit::Time)) => None,
        Err(error) => panic!("{mode:?}: {error}\n{source}"),
    }
}

/// Checks that a valid program prints in each of `modes` what it prints in the generic tier.
pub fn assert_same_output(source: &str, modes: &[Mode]) {
    let Some(expected) = output(source, Mode::Generic) else { return };
    assert!(!expected.is_empty());
    for &mode in modes {
        if let Some(found) = output(source, mode).filter(|found| *found != expected) {
            let difference = expected.lines().zip(found.lines()).find(|(expected, found)| expected != found);
            panic!("Generic and {mode:?} differ: {difference:?}\n{source}");
        }
    }
}

/// Checks that source or bytecode which may do anything compiles, and ends in a result or an error in both tiers.
pub fn assert_survived(content: &[u8]) {
    for mode in [Mode::Generic, Mode::Stressed] {
        let limits = Options { max_steps: Some(200_000), timeout: Some(Duration::from_secs(5)), ..options(mode) };
        let mut newt = Newt::with_options(limits);
        newt.capture_output();
        if let Err(Error::Syntax(error)) = newt.load::<()>(content, "generated") {
            panic!("{}", error.render(false));
        }
        newt.restart_limits();
        _ = newt.call::<()>("Base.gc_collect", ());
    }
}
