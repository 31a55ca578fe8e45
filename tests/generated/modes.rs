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
    Native,
    /// Machine code that is left and entered at random places, under collector stress.
    Restless,
}

fn options(mode: Mode) -> Options {
    Options::new()
        .tier(match mode {
            Mode::Generic => Tier::Generic,
            Mode::Specialized | Mode::Stressed => Tier::Specialized,
            Mode::Native | Mode::Restless => Tier::Native,
            Mode::Automatic | Mode::Bytecode => Tier::Automatic,
        })
        .gc_stress(matches!(mode, Mode::Stressed | Mode::Bytecode | Mode::Restless))
        .exit_stress(mode == Mode::Restless)
        .sandbox(true)
        .max_memory(256 << 20)
        .max_steps(50_000_000)
        .timeout(Duration::from_secs(120))
}

fn compiled(source: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("generated.jl");
    std::fs::write(&path, source).unwrap();
    let options = CompileOptions::new().limits(options(Mode::Automatic));
    newt::compile_file(path, &options).unwrap_or_else(|error| panic!("{error}\n{source}")).to_bytes()
}

/// A VM for each mode, kept from one valid program to the next: loading the library costs more than most programs do.
pub struct Machines {
    definitions: &'static str,
    started: Vec<(Mode, Newt)>,
}

impl Machines {
    /// Each VM runs `definitions` when it starts.
    pub fn new(definitions: &'static str) -> Machines {
        Machines { definitions, started: Vec::new() }
    }

    /// Checks that a valid program prints in each of `modes` what it prints in the generic tier.
    pub fn assert_same_output(&mut self, source: &str, modes: &[Mode]) {
        let Some(expected) = self.output(source, Mode::Generic) else { return };
        assert!(!expected.is_empty());
        for &mode in modes {
            if let Some(found) = self.output(source, mode).filter(|found| *found != expected) {
                let difference = expected.lines().zip(found.lines()).find(|(expected, found)| expected != found);
                panic!("Generic and {mode:?} differ: {difference:?}\n{}{source}", self.definitions);
            }
        }
    }

    /// What the program prints, unless it reaches a limit. Limits count differently in each mode, and the code of earlier
    /// programs takes memory. The mode then gets a new VM.
    pub fn output(&mut self, source: &str, mode: Mode) -> Option<String> {
        let mut newt = match self.started.iter().position(|(started, _)| *started == mode) {
            Some(index) => self.started.swap_remove(index).1,
            None => {
                let mut newt = Newt::with_options(options(mode));
                newt.capture_output();
                run(&mut newt, self.definitions, mode)?;
                newt
            }
        };
        let output = run(&mut newt, source, mode)?;
        self.started.push((mode, newt));
        Some(output)
    }
}

fn run(newt: &mut Newt, source: &str, mode: Mode) -> Option<String> {
    let content = if mode == Mode::Bytecode { compiled(source) } else { source.into() };
    newt.restart_limits();
    match newt.load(&content, "generated.jl") {
        Ok(()) => Some(newt.take_output()),
        Err(Error::Limit(Limit::Steps | Limit::Time | Limit::Memory)) => None,
        Err(error) => panic!("{mode:?}: {error}\n{source}"),
    }
}

/// Checks that source or bytecode which may do anything compiles, and ends in a result or an error.
pub fn assert_survived(content: &[u8], mode: Mode) {
    let limits = options(mode).max_steps(30_000).timeout(Duration::from_secs(5));
    let mut newt = Newt::with_options(limits);
    newt.capture_output();
    if let Err(Error::Syntax(error)) = newt.load::<()>(content, "generated") {
        panic!("{}", error.render(false));
    }
    newt.restart_limits();
    _ = newt.call::<()>("Base.gc_collect", ());
}
