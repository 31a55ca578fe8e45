//! Reads the command line.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use lexopt::{Arg, Parser, ValueExt};

use super::julia_flags::Flag;
use crate::embed::{Options, Tier};

/// What stands in place of a file's path for standard input.
pub const STANDARD_INPUT: &str = "-";
pub const HELP: &str = include_str!("help.txt");

pub const TIERS: [(&str, Tier); 5] = [
    ("auto", Tier::Automatic),
    ("interpreted", Tier::Interpreted),
    ("generic", Tier::Generic),
    ("specialized", Tier::Specialized),
    ("native", Tier::Native),
];

/// The options that set up a VM.
#[derive(Debug, Default)]
pub struct Settings {
    pub options: Options,
    pub project: Option<PathBuf>,
}

#[derive(Debug)]
pub enum Code {
    File(PathBuf),
    /// From `-L`.
    Loaded(PathBuf),
    Stdin,
    /// From `-e`, and from `-E`, which shows the value.
    Text {
        source: String,
        shows_value: bool,
    },
}

#[derive(Debug, Default)]
pub struct Run {
    pub code: Vec<Code>,
    /// Whether there is more than what `-L` loads.
    has_program: bool,
    pub colour: Option<bool>,
    /// 0 is silent about what is deprecated, 1 warns, and 2 raises an error.
    pub deprecation_level: i64,
    /// From `--compiled-modules=no`.
    pub skips_cache: bool,
    pub arguments: Vec<OsString>,
    /// Start the REPL after the code has run.
    pub interactive: bool,
    pub profile: bool,
    pub profile_stacks: Option<PathBuf>,
    /// From `-p`.
    pub worker_count: Option<i64>,
    pub asks_for_threads: bool,
    /// This process is a worker of another.
    pub is_worker: bool,
    /// The compiled program that a worker's parent runs.
    pub parent_program: Option<PathBuf>,
}

#[derive(Debug, Default)]
pub struct Check {
    pub paths: Vec<PathBuf>,
    pub syntax_only: bool,
    /// With `--deny-warnings`: those of the newer warnings that it fails on too.
    pub deny_warnings: Option<Vec<&'static str>>,
    pub json: bool,
}

#[derive(Debug, Default)]
pub struct Compile {
    pub input: PathBuf,
    pub output: Option<PathBuf>,
    pub executable: bool,
    pub embedded: Vec<PathBuf>,
}

#[derive(Debug)]
pub enum Command {
    Help,
    Version,
    Run(Run),
    Compile(Compile),
    Disassemble(PathBuf),
    Check(Check),
    LanguageServer,
    /// The words after `pkg`.
    Packages(Vec<String>),
}

type Parsed<T> = Result<T, lexopt::Error>;

/// The warnings that `--deny-warnings=all` or `--deny-warnings=code,code` asks for.
fn newer_warnings(parser: &mut Parser) -> Parsed<Vec<&'static str>> {
    let newer = newt_compiler::check::NEWER_WARNINGS;
    let Some(list) = parser.optional_value() else { return Ok(Vec::new()) };
    let list = list.string()?;
    if list == "all" {
        return Ok(newer.to_vec());
    }
    let unknown = |code| format!("--deny-warnings takes `all`, or some of {}; got `{code}`", newer.join(", ")).into();
    list.split(',')
        .map(|code| newer.iter().copied().find(|&known| known == code).ok_or_else(|| unknown(code)))
        .collect()
}

pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Parsed<(Command, Settings)> {
    let (mut parser, mut settings) = (Parser::from_args(arguments), Settings::default());
    let (mut name, mut run, mut check) = (None, Run::default(), Check::default());
    let (mut paths, mut compile) = (Vec::<PathBuf>::new(), Compile::default());
    while let Some(argument) = parser.next()? {
        match (name, argument) {
            (_, Arg::Short('h') | Arg::Long("help" | "help-hidden")) => return Ok((Command::Help, settings)),
            (_, Arg::Short('v' | 'V') | Arg::Long("version")) => return Ok((Command::Version, settings)),
            (None | Some("run"), flag @ (Arg::Short('e' | 'E') | Arg::Long("eval" | "print"))) => {
                let shows_value = matches!(flag, Arg::Short('E') | Arg::Long("print"));
                run.code.push(Code::Text { source: parser.value()?.string()?, shows_value });
                run.has_program = true;
            }
            (None | Some("run"), Arg::Short('i') | Arg::Long("interactive")) => run.interactive = true,
            (None | Some("run"), Arg::Long("profile")) => run.profile = true,
            (None | Some("run"), Arg::Long("profile-stacks")) => run.profile_stacks = Some(parser.value()?.into()),
            (None, Arg::Long("newt-worker")) => (run.is_worker, run.has_program) = (true, true),
            (None, Arg::Long("newt-parent-program")) => run.parent_program = Some(parser.value()?.into()),
            (Some("compile"), Arg::Short('o') | Arg::Long("output")) => compile.output = Some(parser.value()?.into()),
            (Some("compile"), Arg::Long("exe")) => compile.executable = true,
            (Some("compile"), Arg::Long("embed")) => compile.embedded.push(parser.value()?.into()),
            // Some clients add this, to choose what is the only way here.
            (Some("lsp"), Arg::Long("stdio")) => {}
            (Some("check"), Arg::Long("syntax-only")) => check.syntax_only = true,
            (Some("check"), Arg::Long("deny-warnings")) => check.deny_warnings = Some(newer_warnings(&mut parser)?),
            (Some("check"), Arg::Long("format")) => {
                check.json = choice("--format", &mut parser, &[("text", false), ("json", true)])?;
            }
            (None | Some("run" | "repl"), flag) if let Some(flag) = Flag::find(&flag) => {
                set_flag_of_julia(flag.name, flag.value(&mut parser)?, &mut run)?;
            }
            (_, Arg::Long(option)) => {
                let option = option.to_owned();
                set_option(&option, &mut parser, &mut settings)?;
            }
            (None, Arg::Value(word)) if !run.has_program && word == "pkg" => {
                return Ok((Command::Packages(package_words(&mut parser, &mut settings)?), settings));
            }
            (None, Arg::Value(word)) if !run.has_program && command_named(&word).is_some() => {
                name = command_named(&word)
            }
            (None | Some("run"), Arg::Value(word)) => {
                match word {
                    _ if run.has_program => run.arguments.push(word),
                    _ if word == STANDARD_INPUT => run.code.push(Code::Stdin),
                    _ => run.code.push(Code::File(word.into())),
                }
                run.has_program = true;
                run.arguments.extend(parser.raw_args()?);
            }
            (Some("compile" | "disasm" | "check" | "help"), Arg::Value(path)) => paths.push(path.into()),
            (_, unexpected) => return Err(unexpected.unexpected()),
        }
    }
    let command = match (name, &paths[..]) {
        (Some("help"), _) => Command::Help,
        (Some("lsp"), _) => Command::LanguageServer,
        (Some("run"), _) if !run.has_program => return Err("`newt run` needs a file".into()),
        (None | Some("run" | "repl"), _) => {
            Command::Run(Run { interactive: run.interactive || !run.has_program, ..run })
        }
        (Some("check"), []) => return Err("`newt check` needs a file or a folder".into()),
        (Some("check"), _) => Command::Check(Check { paths, ..check }),
        (Some("compile"), _) if !compile.executable && !compile.embedded.is_empty() => {
            return Err("--embed needs --exe".into());
        }
        (Some("compile"), [input]) => Command::Compile(Compile { input: input.clone(), ..compile }),
        (Some(_), [input]) => Command::Disassemble(input.clone()),
        (Some(name), _) => return Err(format!("`newt {name}` needs exactly one file").into()),
    };
    Ok((command, settings))
}

/// The package manager reads its own words, but for `--project`, which may stand among them.
fn package_words(parser: &mut Parser, settings: &mut Settings) -> Parsed<Vec<String>> {
    let mut words = Vec::<String>::new();
    let mut given = parser.raw_args()?;
    while let Some(word) = given.next() {
        match word.string()? {
            word if words.iter().any(|earlier| earlier == "--") => words.push(word),
            ref word if let Some(folder) = word.strip_prefix("--project=") => settings.project = Some(folder.into()),
            word if word == "--project" => {
                // Further on, a folder may be what the command is about. Before it, `test` is more likely the command.
                let is_folder =
                    |next: &OsStr| words.is_empty() && next != "test" && next != "build" && Path::new(next).is_dir();
                settings.project = Some(given.next_if(is_folder).unwrap_or_else(|| "@.".into()).into());
            }
            word => words.push(word),
        }
    }
    Ok(words)
}

fn set_flag_of_julia(name: &str, value: String, run: &mut Run) -> Parsed<()> {
    match (name, value.as_str()) {
        ("load", _) => run.code.push(Code::Loaded(value.into())),
        ("procs", "auto") => {
            run.worker_count = Some(std::thread::available_parallelism().map_or(1, usize::from) as i64)
        }
        ("procs", _) => {
            let count =
                value.parse::<u32>().map_err(|_| format!("-p needs a whole number or `auto`, not `{value}`"))?;
            run.worker_count = Some(count.into());
        }
        ("threads", _) => run.asks_for_threads = value != "1",
        ("color", "auto" | "") => run.colour = None,
        ("color", "yes" | "no") => run.colour = Some(value == "yes"),
        ("color", _) => return Err(format!("--color needs one of yes, no, auto, not `{value}`").into()),
        ("compiled-modules", _) => run.skips_cache = value == "no",
        ("depwarn", "no") => run.deprecation_level = 0,
        ("depwarn", "yes") => run.deprecation_level = 1,
        ("depwarn", "error") => run.deprecation_level = 2,
        ("depwarn", _) => return Err(format!("--depwarn needs one of yes, no, error, not `{value}`").into()),
        _ => {}
    }
    Ok(())
}

fn command_named(word: &OsString) -> Option<&'static str> {
    ["run", "repl", "compile", "disasm", "check", "lsp", "help"].into_iter().find(|name| word == name)
}

fn set_option(option: &str, parser: &mut Parser, settings: &mut Settings) -> Parsed<()> {
    let options = settings.options.clone();
    settings.options = match option {
        "tier" => options.tier(choice("--tier", parser, &TIERS)?),
        "strict-init" => options.strict_init(true),
        "gc-stress" => options.gc_stress(true),
        "exit-stress" => options.exit_stress(true),
        "sandbox" => options.sandbox(true),
        "max-memory" => options.max_memory(value("--max-memory", parser, "a size such as 64M", size)?),
        "max-steps" => options.max_steps(value("--max-steps", parser, "a whole number", count)?),
        "timeout" => options.timeout(value("--timeout", parser, "a number of seconds above 0", seconds)?),
        "project" => {
            settings.project = Some(project(parser));
            options
        }
        _ => return Err(lexopt::Error::UnexpectedOption(format!("--{option}"))),
    };
    Ok(())
}

/// As in Julia, `--project` alone means the nearest project. A folder after it cannot be a script, so it is its value.
fn project(parser: &mut Parser) -> PathBuf {
    let attached = parser.optional_value();
    let given = attached.or_else(|| parser.try_raw_args()?.next_if(|next| Path::new(next).is_dir()));
    given.unwrap_or_else(|| "@.".into()).into()
}

fn value<T>(option: &str, parser: &mut Parser, expected: &str, read: impl Fn(&str) -> Option<T>) -> Parsed<T> {
    let text = parser.value()?.string()?;
    read(&text).ok_or_else(|| format!("{option} needs {expected}, not `{text}`").into())
}

fn choice<T: Copy>(option: &str, parser: &mut Parser, choices: &[(&str, T)]) -> Parsed<T> {
    let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
    let read = |text: &str| choices.iter().find(|choice| choice.0 == text).map(|choice| choice.1);
    value(option, parser, &format!("one of {}", names.join(", ")), read)
}

fn count(text: &str) -> Option<u64> {
    text.replace('_', "").parse().ok()
}

fn seconds(text: &str) -> Option<Duration> {
    Duration::try_from_secs_f64(text.parse().ok()?).ok().filter(|duration| !duration.is_zero())
}

/// A number of bytes, with an optional unit that counts in powers of 1024.
fn size(text: &str) -> Option<usize> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return None,
    };
    let bytes = number.parse::<f64>().ok()? * 1024f64.powi(power);
    (bytes >= 1.0).then_some(bytes as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_count_in_powers_of_1024() {
        let sizes = ["512", "4k", "64M", "1.5GiB", "0", "-1M", "M", "3 apples"].map(size);
        assert_eq!(sizes, [Some(512), Some(4096), Some(64 << 20), Some(3 << 29), None, None, None, None]);
    }

    #[test]
    fn what_follows_the_file_belongs_to_the_program() {
        let words = ["--sandbox", "run", "--tier=generic", "a.jl", "--help", "-e", "check"];
        let Ok((Command::Run(run), settings)) = parse(words.map(OsString::from)) else { panic!("not a run") };
        assert!(matches!(&run.code[..], [Code::File(path)] if path.as_os_str() == "a.jl"));
        assert_eq!(run.arguments, ["--help", "-e", "check"]);
        assert!(settings.options.0.sandbox && settings.options.0.tier == newt_vm::Tier::Generic && !run.interactive);
    }
}
