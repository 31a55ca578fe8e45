//! Runs the Julia scripts under `tests/lang` and `examples`, and the examples in the README and `docs`.
//!
//! A script runs in six ways, which must all agree with its comments: on each tier, from a `.bc` file, and under
//! stress in the interpreter and in machine code.
//! `cargo test --test language -- FILTER` runs those whose name contains `FILTER`. With
//! `NEWT_JULIA` naming a Julia 1.10, the scripts run on that instead, to find those that expect something else of Newt.
//! With `NEWT_WASM` set, they run on the WebAssembly build.

mod julia;
mod pages;
mod script;
mod wasm;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use libtest_mimic::{Arguments, Trial};
use script::{MODES, Script};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn main() -> ExitCode {
    let root = Path::new(ROOT);
    let mut trials = Vec::new();
    let folders = entries(&root.join("tests/lang")).into_iter().chain([root.join("examples")]);
    let scripts = folders.flat_map(|folder| files(&folder, &["jl", "newt"]));
    if let Ok(julia) = std::env::var("NEWT_JULIA") {
        trials.extend(scripts.map(|path| julia::trial(&julia, &path)));
    } else if std::env::var_os("NEWT_WASM").is_some() {
        trials.extend(scripts.flat_map(|path| wasm::trials(&path)));
    } else {
        trials.extend(scripts.flat_map(|path| script_trials(&name_of(&path), &Script::from_file(&path))));
        for page in files(root, &["md"]).into_iter().chain(files(&root.join("docs"), &["md"])) {
            trials.extend(pages::trials(&page));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn script_trials(name: &str, script: &Script) -> [Trial; MODES.len()] {
    MODES.map(|mode| {
        let script = script.clone();
        Trial::test(format!("{name} [{}]", mode.name()), move || script.check(mode))
    })
}

fn name_of(path: &Path) -> String {
    path.strip_prefix(ROOT).unwrap_or(path).display().to_string()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn files(folder: &Path, endings: &[&str]) -> Vec<PathBuf> {
    let is_wanted =
        |path: &PathBuf| path.extension().is_some_and(|ending| endings.iter().any(|wanted| ending == *wanted));
    entries(folder).into_iter().filter(is_wanted).collect()
}

fn copy_folder(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in entries(from) {
        let copy = to.join(entry.file_name().unwrap_or_default());
        if entry.is_dir() { copy_folder(&entry, &copy)? } else { _ = fs::copy(&entry, copy)? }
    }
    Ok(())
}

/// A command that runs in `folder`, and that the settings of whoever runs the tests do not reach.
fn isolated(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .stdin(Stdio::null())
        .env_remove("JULIA_LOAD_PATH")
        .env_remove("JULIA_PROJECT")
        .env("JULIA_PKG_OFFLINE", "true")
        .env("JULIA_DEPOT_PATH", "/no/depot");
    command
}

/// A description of the first line in which two outputs differ.
fn first_difference(expected: &[String], found: &[String]) -> Option<String> {
    let line = (0..expected.len().max(found.len())).find(|&line| expected.get(line) != found.get(line))?;
    let shown = |lines: &[String]| lines.get(line).cloned().unwrap_or_else(|| "(no more output)".to_owned());
    Some(format!("line {} of the output differs\nexpected: {}\n   found: {}", line + 1, shown(expected), shown(found)))
}

fn lines_of(output: &[u8]) -> Vec<String> {
    String::from_utf8_lossy(output).lines().map(|line| line.trim_end().to_owned()).collect()
}
