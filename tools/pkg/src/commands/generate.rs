//! `generate`: the files of a new package.

use std::fs;

use super::session::Session;
use super::words::Words;
use crate::error::About;
use crate::formats::ids::Uuid;
use crate::formats::paths::folder_of;
use crate::formats::toml::{list, quoted};
use crate::store::{git, place};
use crate::{Event, Result};

fn author(session: &Session) -> Option<String> {
    let setting = |key: &str, variable: &str| {
        let configured = git::run_in(session, &session.settings.folder, &["config", "--get", key]).ok();
        configured.or_else(|| session.settings.given(variable).map(str::to_owned))
    };
    let name = setting("user.name", "USER")?;
    Some(setting("user.email", "EMAIL").map_or(name.clone(), |email| format!("{name} <{email}>")))
}

pub fn generate(session: &Session, words: &Words) -> Result<()> {
    let [given] = &words.operands[..] else { fail!(Usage, "`generate` takes one folder") };
    let folder = session.settings.path(given);
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".jl").unwrap_or(&name);
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        fail!("{name:?} is not a valid name for a package");
    }
    if folder.symlink_metadata().is_ok() {
        fail!("{} exists already", folder.display());
    }
    let (uuid, authors) = (Uuid::random(), list(&author(session)));
    let files = [
        (
            "Project.toml".to_owned(),
            format!("name = {}\nuuid = \"{uuid}\"\nauthors = {authors}\nversion = \"0.1.0\"\n", quoted(name)),
        ),
        (
            format!("src/{name}.jl"),
            format!("module {name}\n\ngreet() = print(\"Hello World!\")\n\nend # module {name}\n"),
        ),
    ];
    place(folder_of(&folder), &folder, |new| {
        fs::create_dir_all(new.join("src")).at(new)?;
        files.iter().try_for_each(|(file, text)| fs::write(new.join(file), text).at(new))
    })?;
    session.note("Generating", format!("project {name}:"));
    files.iter().for_each(|(file, _)| session.send(Event::Note(format!("    {}/{file}", given.trim_end_matches('/')))));
    Ok(())
}
