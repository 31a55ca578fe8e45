//! Times `using Name` in a whole process: with no cache, with a cold one, with a warm one, and in Julia.
//!
//! `cargo bench --bench loading -- [--project DIR] [--newt PATH] [--julia PATH] NAME...`
//!
//! The cache goes to a temporary depot, before those of `JULIA_DEPOT_PATH`. Julia's first run is not counted.

use std::error::Error;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use lexopt::{Arg, ValueExt};

const RUNS: usize = 7;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The median, in milliseconds, of the runs after the first. `prepare` comes before each.
fn time(command: &mut Command, prepare: impl Fn()) -> Result<f64> {
    let mut times = Vec::new();
    for _ in 0..=RUNS {
        prepare();
        let start = Instant::now();
        let outcome = command.stdin(Stdio::null()).output()?;
        times.push(start.elapsed().as_secs_f64() * 1e3);
        if !outcome.status.success() {
            return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&outcome.stderr)).into());
        }
    }
    times[1..].sort_by(f64::total_cmp);
    Ok(times[1 + RUNS / 2])
}

fn main() -> Result<()> {
    let (mut newt, mut julia) = (OsString::from(env!("CARGO_BIN_EXE_newt")), None);
    let (mut parser, mut project, mut names) = (lexopt::Parser::from_env(), None, Vec::new());
    while let Some(argument) = parser.next()? {
        match argument {
            Arg::Long("project") => project = Some(format!("--project={}", parser.value()?.string()?)),
            Arg::Long("newt") => newt = parser.value()?,
            Arg::Long("julia") => julia = Some(parser.value()?),
            Arg::Long("bench") => {}
            Arg::Value(name) => names.push(name.string()?),
            unexpected => return Err(unexpected.unexpected().into()),
        }
    }
    let depot = tempfile::tempdir()?;
    let depots = format!("{}:{}", depot.path().display(), std::env::var("JULIA_DEPOT_PATH").unwrap_or_default());
    println!("| package | no cache | cold | warm | Julia |\n| --- | --- | --- | --- | --- |");
    for name in names {
        let load = |program: &OsString, flag: &str| {
            let mut command = Command::new(Path::new(program));
            command.args(&project).args([flag, "-e", &format!("using {name}")]);
            command
        };
        let in_newt = |flag, prepare: &dyn Fn()| time(load(&newt, flag).env("JULIA_DEPOT_PATH", &depots), prepare);
        let uncached = in_newt("--compiled-modules=no", &|| {})?;
        let cold = in_newt("--compiled-modules=yes", &|| _ = std::fs::remove_dir_all(depot.path().join("newt")))?;
        let warm = in_newt("--compiled-modules=yes", &|| {})?;
        let peer = julia.as_ref().map(|julia| time(&mut load(julia, "--startup-file=no"), || {})).transpose()?;
        let peer = peer.map_or(String::new(), |time| format!("{time:.0} ms"));
        println!("| {name} | {uncached:.0} ms | {cold:.0} ms | {warm:.0} ms | {peer} |");
    }
    Ok(())
}
