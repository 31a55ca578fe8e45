//! The commands. One that changes a project works on a copy in memory, and writes it when all else has succeeded.

mod adding;
mod artifacts;
mod changing;
mod environment;
mod generate;
mod installing;
mod resolving;
mod scripts;
mod session;
mod status;
mod words;

use crate::job::Context;
use crate::registry::{Installed, fetching};
use crate::{Event, Result};
use session::Session;
use words::Words;

type Run = fn(&Session, &Words) -> Result<()>;

/// The names of each command, its options, and what it does. `help.txt` leaves out those that only `Pkg` uses.
const COMMANDS: &[(&[&str], &[&str], Run)] = &[
    (&["add"], &["preserve", "no-build", "dry-run"], adding::add),
    (&["develop", "dev"], &["preserve", "no-build", "local", "shared"], adding::develop),
    (&["rm", "remove"], &["all", "manifest", "project"], changing::remove),
    (
        &["update", "up"],
        &["major", "minor", "patch", "fixed", "preserve", "manifest", "project", "no-build", "dry-run"],
        changing::update,
    ),
    (&["pin"], &["all"], changing::pin),
    (&["free"], &["all"], changing::free),
    (&["resolve"], &["no-build"], changing::resolve),
    (&["instantiate"], &["manifest", "project", "verbose", "no-build"], changing::instantiate),
    (&["compat"], &[], changing::compat),
    (&["status", "st"], &["manifest", "project", "outdated", "compat"], status::status),
    (&["why"], &[], status::why),
    (&["generate"], &[], generate::generate),
    (&["test"], &["coverage", "newt-argument"], scripts::test),
    (&["build"], &["verbose"], scripts::build),
    (&["precompile"], &[], scripts::precompile),
    (&["activate"], &["shared", "temp"], activate),
    (&["registry"], &[], registry),
    (&["help", "?", "--help", "-h"], &[], help),
    (&["describe"], &[], status::describe),
    (&["artifact"], &["no-server"], artifacts::artifact),
];

pub fn run(context: &Context, words: &[String]) -> Result<()> {
    let (name, rest) = words.split_first().map_or(("help", words), |(name, rest)| (name, rest));
    let name = if rest.first().is_some_and(|word| word == "--help" || word == "-h") { "help" } else { name };
    let Some((names, options, run)) = COMMANDS.iter().find(|command| command.0.contains(&name)) else {
        fail!(Usage, "`{name}` is not a package command; `help` lists them");
    };
    run(&Session::new(context), &Words::parse(names[0], if name == "help" { &[] } else { rest }, options)?)
}

fn help(session: &Session, _: &Words) -> Result<()> {
    session.print(include_str!("help.txt").trim_end());
    Ok(())
}

/// A process cannot change its shell's variables, so this prints the line that does.
fn activate(session: &Session, words: &Words) -> Result<()> {
    let project = match &words.operands[..] {
        [] if words.has("temp") => Some(tempfile::tempdir()?.keep().display().to_string()),
        [] => None,
        [name] if words.has("shared") || name.starts_with('@') => Some(format!("@{}", name.trim_start_matches('@'))),
        [folder] => Some(session.settings.path(folder).display().to_string()),
        _ => fail!(Usage, "`activate` takes one folder"),
    };
    let export = |project: String| format!("export JULIA_PROJECT='{}'", project.replace('\'', r"'\''"));
    session.print(project.map_or("unset JULIA_PROJECT".to_owned(), export));
    session.send(Event::Note("For this to take effect, run it as: eval \"$(newt pkg activate ...)\"".to_owned()));
    Ok(())
}

fn registry(session: &Session, words: &Words) -> Result<()> {
    match words.operands.split_first().map(|(action, names)| (action.as_str(), names)) {
        Some(("add", [])) => fetching::add_defaults(session),
        Some(("add", sources)) => sources.iter().try_for_each(|source| fetching::add(session, source)),
        Some(("update" | "up", names)) => fetching::update(session, names),
        Some(("rm" | "remove", names @ [_, ..])) => fetching::remove(session, names),
        Some(("status" | "st", [])) => {
            session.print("Registry Status");
            for Installed { name, uuid, path, .. } in Installed::all(&session.settings)? {
                session.print(format!(" [{}] {name} {}", uuid.short(), session.settings.shown(&path)));
            }
            Ok(())
        }
        _ => Err(error!(
            Usage,
            "`registry` takes `add [REGISTRY...]`, `rm REGISTRY...`, `update [REGISTRY...]` or `status`"
        )),
    }
}
