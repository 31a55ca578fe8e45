//! Newt and its peers, and the command with which each runs a program or its twin.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::measure::run;
use crate::suite::name_of;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Newt,
    NewtInterpreter,
    Julia,
    Gcc,
    LuaJit,
    LuaJitInterpreter,
    Lua,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::Newt => "Newt",
            Kind::NewtInterpreter => "Newt's interpreter",
            Kind::Julia => "Julia",
            Kind::Gcc => "`gcc -O3`",
            Kind::LuaJit => "`luajit`",
            Kind::LuaJitInterpreter => "`luajit -joff`",
            Kind::Lua => "`lua5.4`",
        }
    }

    pub fn reports_memory(self) -> bool {
        matches!(self, Kind::Newt | Kind::Julia | Kind::Lua)
    }

    fn flag(self) -> Option<&'static str> {
        match self {
            Kind::NewtInterpreter => Some("--tier=interpreted"),
            Kind::Julia => Some("--startup-file=no"),
            Kind::Gcc => Some("-O3"),
            Kind::LuaJitInterpreter => Some("-joff"),
            Kind::Newt | Kind::LuaJit | Kind::Lua => None,
        }
    }
}

pub struct Contender {
    pub kind: Kind,
    executable: PathBuf,
}

impl Contender {
    pub fn new(kind: Kind, executable: impl Into<PathBuf>) -> Contender {
        Contender { kind, executable: executable.into() }
    }

    fn bare_command(&self) -> Command {
        let mut command = Command::new(&self.executable);
        command.args(self.kind.flag());
        command
    }

    pub fn check_installed(&self) -> Result<()> {
        run(self.bare_command().arg("-v")).map(drop)
    }

    /// The program in this contender's language, if there is one.
    pub fn source(&self, program: &Path) -> Option<PathBuf> {
        let source = match self.kind {
            Kind::Newt | Kind::NewtInterpreter => program.into(),
            Kind::Julia => program.with_extension("jl"),
            Kind::Gcc => program.with_extension("c"),
            Kind::LuaJit | Kind::LuaJitInterpreter | Kind::Lua => program.with_extension("lua"),
        };
        source.exists().then_some(source)
    }

    /// The command to time. C is compiled here, so compiling it is not timed.
    pub fn prepare(&self, source: &Path) -> Result<Command> {
        let mut command = self.bare_command();
        command.arg(source);
        if self.kind != Kind::Gcc {
            return Ok(command);
        }
        let compiled = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name_of(source));
        run(command.arg("-o").arg(&compiled).arg("-lm"))?;
        Ok(Command::new(compiled))
    }
}
