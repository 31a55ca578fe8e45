//! The examples in Markdown pages. The words after a block's opening fence say what it is.
//!
//! | fence | meaning |
//! | --- | --- |
//! | `julia` | a script |
//! | `julia continued` | a script that starts with the one before it |
//! | `julia file=NAME` | a file for the blocks after it, in any language; it is not run by itself |
//! | `julia-repl` | a REPL session; an error is compared by its first line |
//! | `console` | shell commands after `$ `, with their output; they may use `examples/` |
//!
//! In a session, a line `...` stands for any number of lines.

use std::fs::{self, File};
use std::path::Path;

use libtest_mimic::{Failed, Trial};

use crate::script::{Script, write_files};
use crate::{ROOT, copy_folder, isolated, lines_of, name_of, script_trials};

/// An input, and the lines that it prints.
type Entry = (String, Vec<String>);

pub fn trials(page: &Path) -> Vec<Trial> {
    let text = fs::read_to_string(page).unwrap();
    let (mut trials, mut files, mut previous) = (Vec::new(), Vec::new(), String::new());
    let mut lines = (1..).zip(text.lines());
    while let Some((number, fence)) = lines.find(|(_, line)| line.starts_with("```")) {
        let body = lines.by_ref().map(|(_, line)| line).take_while(|line| !line.starts_with("```"));
        let body: String = body.flat_map(|line| [line, "\n"]).collect();
        let (name, companions) = (format!("{}:{number}", name_of(page)), files.clone());
        match fence[3..].split_whitespace().collect::<Vec<_>>()[..] {
            [_, file] if file.starts_with("file=") => files.push((file["file=".len()..].to_owned(), body)),
            ["julia", ref rest @ ..] => {
                previous = if rest == ["continued"] { previous + &body } else { body };
                trials.extend(script_trials(
                    &name,
                    &Script { text: previous.clone(), path: None, companions, is_example: true },
                ));
            }
            ["julia-repl"] => trials.push(Trial::test(name, move || check_repl(&body, &companions))),
            ["console"] if cfg!(unix) => trials.push(Trial::test(name, move || check_console(&body, &companions))),
            _ => {}
        }
    }
    trials
}

fn split_session(session: &str, prompt: &str) -> Vec<Entry> {
    let indent = " ".repeat(prompt.len());
    let mut entries: Vec<Entry> = Vec::new();
    for line in session.lines() {
        match (line.strip_prefix(prompt), entries.last_mut()) {
            (Some(input), _) => entries.push((input.to_owned(), Vec::new())),
            (None, Some((input, output))) if output.is_empty() && prompt != "$ " && line.starts_with(&indent) => {
                input.extend(["\n", &line[indent.len()..]]);
            }
            (None, Some((_, output))) => output.push(line.trim_end().to_owned()),
            (None, None) => {}
        }
    }
    entries
}

fn fits(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["...", rest @ ..] => (0..=found.len()).any(|skipped| fits(rest, &found[skipped..])),
        [first, rest @ ..] => found.first() == Some(first) && fits(rest, &found[1..]),
    }
}

fn compare(input: &str, expected: &[String], found: &[String]) -> Result<(), Failed> {
    let (expected, found) = (expected.join("\n"), found.join("\n"));
    let (expected, found) = (expected.trim_matches('\n'), found.trim_matches('\n'));
    if fits(&expected.lines().collect::<Vec<_>>(), &found.lines().collect::<Vec<_>>()) {
        return Ok(());
    }
    Err(format!("{input}\n-- expected\n{expected}\n-- found\n{found}").into())
}

/// Runs a program with its two outputs going to one place, as they do on a terminal.
fn combined_output(command: &mut std::process::Command) -> std::io::Result<Vec<String>> {
    let log = tempfile::NamedTempFile::new()?;
    command.stdout(log.as_file().try_clone()?).stderr(log.as_file().try_clone()?).status()?;
    Ok(lines_of(&fs::read(log.path())?))
}

fn check_repl(session: &str, files: &[(String, String)]) -> Result<(), Failed> {
    const MARK: &str = "<<entry ends>>";
    let (folder, entries) = (tempfile::tempdir()?, split_session(session, "julia> "));
    write_files(folder.path(), files)?;
    let inputs = entries.iter().flat_map(|(input, _)| [input, "\nprintln(\"\\n", MARK, "\"); ans;\n"]);
    fs::write(folder.path().join("input"), inputs.collect::<String>())?;
    let mut repl = isolated(env!("CARGO_BIN_EXE_newt"), folder.path());
    let output = combined_output(repl.args(["repl", "--timeout=600"]).stdin(File::open(folder.path().join("input"))?))?;
    let mut printed = output.split(|line| line == MARK);
    let through_error = |lines: &[String]| {
        lines[..lines.iter().position(|line| line.starts_with("ERROR:")).map_or(lines.len(), |line| line + 1)].to_vec()
    };
    entries.iter().try_for_each(|(input, expected)| {
        compare(input, &through_error(expected), &through_error(printed.next().unwrap_or_default()))
    })
}

fn check_console(session: &str, files: &[(String, String)]) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    write_files(folder.path(), files)?;
    copy_folder(&Path::new(ROOT).join("examples"), &folder.path().join("examples"))?;
    let binaries = Path::new(env!("CARGO_BIN_EXE_newt")).with_file_name("");
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH")?);
    split_session(session, "$ ").iter().try_for_each(|(command, expected)| {
        let found = combined_output(isolated("sh", folder.path()).args(["-c", command]).env("PATH", &search_path))?;
        compare(command, expected, &found)
    })
}
