//! Times Newt beside Julia, and beside each program's twin in C or Lua, checks that all print the same, and reports
//! the ratios. See `docs/performance.md`.

mod chart;
mod contender;
mod measure;
mod suite;
mod table;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lexopt::prelude::*;

use contender::{Contender, Kind};
use suite::Suite;
use table::Table;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
Usage: cargo bench --bench compare -- [OPTIONS] [NAME...]

A NAME is a program's, or `long` or `short` for a whole suite. With none, all programs run.

Options:
  --runs N           Take the median of N runs (default: 5)
  --newt PATH        The Newt to time (default: the one that cargo built)
  --julia PATH       The Julia to time (default: `julia`)
  --no-interpreter   Leave out Newt's interpreter, which is slow on the long programs
  --programs FOLDER  Add the programs in FOLDER as a suite, named after the folder
  --chart FILE.svg   Draw the ratios to Julia";

struct Options {
    runs: usize,
    newt: PathBuf,
    julia: PathBuf,
    with_interpreter: bool,
    extra_folders: Vec<PathBuf>,
    chart: Option<PathBuf>,
    names: Vec<String>,
}

/// Gives `None` if only help was asked for.
fn read_options() -> Result<Option<Options>> {
    let mut options = Options {
        runs: 5,
        newt: env!("CARGO_BIN_EXE_newt").into(),
        julia: "julia".into(),
        with_interpreter: true,
        extra_folders: Vec::new(),
        chart: None,
        names: Vec::new(),
    };
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("runs") => options.runs = parser.value()?.parse::<NonZeroUsize>()?.get(),
            Long("newt") => options.newt = parser.value()?.into(),
            Long("julia") => options.julia = parser.value()?.into(),
            Long("no-interpreter") => options.with_interpreter = false,
            Long("programs") => options.extra_folders.push(parser.value()?.into()),
            Long("chart") => options.chart = Some(parser.value()?.into()),
            Long("help") | Short('h') => return Ok(None),
            // Cargo passes this to every benchmark.
            Long("bench") => {}
            Value(name) => options.names.push(name.string()?),
            _ => return Err(argument.unexpected().into()),
        }
    }
    Ok(Some(options))
}

fn chosen_suites(options: &Options) -> Result<Vec<Suite>> {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches");
    let mut suites =
        vec![Suite::read("long", &benches.join("long"))?, Suite::read("short", &benches.join("programs"))?];
    for folder in &options.extra_folders {
        suites.push(Suite::read(&suite::name_of(folder), folder)?);
    }
    if let Some(unknown) = options.names.iter().find(|name| !suites.iter().any(|suite| suite.answers_to(name))) {
        return Err(format!("no program or suite is named `{unknown}`").into());
    }
    if !options.names.is_empty() {
        suites = suites.into_iter().filter_map(|suite| suite.only(&options.names)).collect();
    }
    Ok(suites)
}

/// Newt comes first.
fn installed_contenders(options: &Options) -> Vec<Contender> {
    let mut peers = vec![
        Contender::new(Kind::Julia, &options.julia),
        Contender::new(Kind::Gcc, "gcc"),
        Contender::new(Kind::LuaJit, "luajit"),
        Contender::new(Kind::LuaJitInterpreter, "luajit"),
        Contender::new(Kind::Lua, "lua5.4"),
    ];
    if options.with_interpreter {
        peers.push(Contender::new(Kind::NewtInterpreter, &options.newt));
    }
    let mut contenders = vec![Contender::new(Kind::Newt, &options.newt)];
    for peer in peers {
        match peer.check_installed() {
            Ok(()) => contenders.push(peer),
            Err(error) => eprintln!("skipping {}: {error}", peer.kind.title()),
        }
    }
    contenders
}

fn compare() -> Result<()> {
    let Some(options) = read_options()? else {
        println!("{USAGE}");
        return Ok(());
    };
    let suites = chosen_suites(&options)?;
    let contenders = installed_contenders(&options);
    if options.chart.is_some() && !contenders.iter().any(|contender| contender.kind == Kind::Julia) {
        return Err("the chart shows ratios to Julia: give its path with --julia".into());
    }
    let mut tables = Vec::new();
    for suite in &suites {
        let takes_part = |contender: &&Contender| suite.programs.iter().any(|p| contender.source(p).is_some());
        let mut table = Table::new(&suite.name, contenders.iter().filter(takes_part).map(|contender| contender.kind));
        // Rows are printed as they come, since a suite takes minutes.
        println!("{}", table.head());
        for program in &suite.programs {
            let row = measure::measure(program, &contenders, options.runs)?;
            println!("{}", table.line(&row));
            table.rows.push(row);
        }
        println!("{}\n", table.means());
        tables.push(table);
    }
    if let Some(file) = &options.chart {
        std::fs::write(file, chart::draw(&tables)).map_err(|error| format!("{}: {error}", file.display()))?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match compare() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
