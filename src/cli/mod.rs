//! The `newt` command.

mod arguments;
mod check;
mod julia_flags;
mod library_work;
mod output_files;
#[cfg(feature = "pkg")]
mod packages;
mod profile;
mod repl;
mod run;
mod watchdog;
mod workers;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::OnceLock;

use newt_bytecode::Program;

use crate::compile::{CompileOptions, Compiled, compile_content};
use crate::embed::{CLOSED_PIPE_STATUS, Error, Result, decode_program, read_all, read_file};
use crate::ship::Cargo;
use crate::ship::executable::{self, Executable};
use arguments::{Command, Compile, HELP, STANDARD_INPUT, Settings};

const PROGRAM_ERROR: i32 = 1;
const WRONG_CALL: i32 = 2;

/// What `--color` says, if it was given.
static COLOUR: OnceLock<bool> = OnceLock::new();

/// Runs the command that the process's arguments ask for.
pub fn main() -> ExitCode {
    let status = match Executable::own() {
        Ok(Some(executable)) => run::executable(&executable),
        Ok(None) => command(),
        Err(error) => Err(error),
    };
    ExitCode::from(status.unwrap_or_else(|error| report(&error)) as u8)
}

fn command() -> Result<i32> {
    if let Some(status) = library_work::prepare()? {
        return Ok(status);
    }
    #[cfg(feature = "pkg")]
    crate::package_jobs::note_that_this_is_newt();
    let (command, settings) = match arguments::parse(std::env::args_os().skip(1)) {
        Ok(parsed) => parsed,
        Err(error) => return Ok(wrong_call(&format!("{error}\nTry `newt --help`."))),
    };
    match command {
        Command::Help => print(HELP),
        Command::Version => print(concat!("newt ", env!("CARGO_PKG_VERSION"), "\n")),
        Command::Run(request) => run::run(&request, settings),
        Command::Check(request) => check::check(&request, settings.project),
        #[cfg(feature = "lsp")]
        Command::LanguageServer => {
            let environment = newt_check::Environment::of_process(settings.project);
            let ended = newt_lsp::run(crate::library::library(), environment);
            Ok(ended.inspect_err(|cause| print_error(&format!("error: {cause}\n"))).map_or(PROGRAM_ERROR, |()| 0))
        }
        #[cfg(not(feature = "lsp"))]
        Command::LanguageServer => Ok(wrong_call("`newt lsp` needs a Newt that was built with the feature `lsp`")),
        Command::Packages(_) if settings.options.0.sandbox => {
            Ok(wrong_call("`newt pkg` cannot be used in the sandbox"))
        }
        #[cfg(feature = "pkg")]
        Command::Packages(words) => Ok(packages::run(words, settings.project)),
        #[cfg(not(feature = "pkg"))]
        Command::Packages(words) => Ok(wrong_call(&format!(
            "`newt pkg {}` needs a Newt that was built with the feature `pkg`",
            words.join(" ")
        ))),
        Command::Disassemble(path) => {
            let (content, path) = read_input(&path)?;
            if Program::is_bytecode(&content) {
                return print(&decode_program(&content, path)?.to_string());
            }
            print(&compile(&content, path, settings, false)?.program.to_string())
        }
        Command::Compile(request) => write_program(request, settings),
    }
}

fn write_program(request: Compile, settings: Settings) -> Result<i32> {
    let Compile { input, output, executable, embedded } = request;
    let content = read_file(&input)?;
    let options = &settings.options.0;
    for (_, option) in
        [(options.sandbox, "--sandbox"), (options.strict_init, "--strict-init")].iter().filter(|given| given.0)
    {
        print_error(&format!("warning: {option} belongs to a run, and is not stored in what `newt compile` writes\n"));
    }
    let ending = if executable { std::env::consts::EXE_EXTENSION } else { "bc" };
    let output = output.unwrap_or_else(|| input.with_extension(ending));
    let (mut bytes, inputs, mut cargo) = if executable && Program::is_bytecode(&content) {
        decode_program(&content, &input)?;
        (content, vec![input.clone()], Cargo::default())
    } else {
        let compiled = compile(&content, &input, settings, executable)?;
        (compiled.to_bytes(), compiled.inputs, compiled.cargo)
    };
    embedded.iter().try_for_each(|path| cargo.embed(path, &input))?;
    if inputs.iter().chain(cargo.sources()).any(|input| output_files::is_same_file(input, &output)) {
        return Ok(wrong_call(&format!("{} is an input; name another output with -o", output.display())));
    }
    if executable {
        bytes = executable::attachment(bytes, &cargo, &output)?;
    }
    let written = output_files::write(&output, &bytes, executable);
    Ok(written.map_or_else(|error| report(&error).min(PROGRAM_ERROR), |()| 0))
}

/// The content of a file, or of standard input for `-`, and the name to report it under.
fn read_input(path: &Path) -> Result<(Vec<u8>, &Path)> {
    let name = Path::new("stdin");
    if path == STANDARD_INPUT { Ok((read_all(io::stdin(), name)?, name)) } else { Ok((read_file(path)?, path)) }
}

fn compile(content: &[u8], path: &Path, settings: Settings, is_for_executable: bool) -> Result<Compiled> {
    let _watchdog = settings.options.0.timeout.map(|timeout| watchdog::Watchdog::start(timeout, Default::default()));
    let options = settings.project.into_iter().fold(CompileOptions::new(), CompileOptions::project);
    let compiled = compile_content(content, path, &options.limits(settings.options), is_for_executable)?;
    compiled.warnings.iter().for_each(|warning| print_error(&format!("warning: {warning}\n")));
    Ok(compiled)
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    if let Some(&chosen) = COLOUR.get() {
        return chosen;
    }
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !is_set("NO_COLOR") && stream.is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn print(text: &str) -> Result<i32> {
    let mut stdout = io::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(0),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Error::Exit(CLOSED_PIPE_STATUS)),
        Err(error) => Err(Error::Output(error)),
    }
}

/// If standard error cannot be written, there is nowhere left to say so.
fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

fn wrong_call(message: &str) -> i32 {
    print_error(&format!("error: {message}\n"));
    WRONG_CALL
}

/// Prints an error, and gives the exit status for it.
fn report(error: &Error) -> i32 {
    match error {
        Error::Exit(status) => return *status,
        Error::File { .. } => return wrong_call(&error.to_string()),
        Error::Syntax(error) => print_error(&error.render(wants_colour(&io::stderr()))),
        Error::Exception(exception) => print_error(&exception.report),
        Error::Limit(limit) => print_error(&format!("ERROR: {limit}\n")),
        _ => print_error(&format!("error: {error}\n")),
    }
    PROGRAM_ERROR
}
