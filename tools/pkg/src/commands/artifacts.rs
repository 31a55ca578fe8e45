//! The work behind `Pkg.Artifacts`.

use super::session::Session;
use super::words::Words;
use crate::Result;
use crate::net::Progress;
use crate::store::artifacts::{self, Artifact};
use crate::store::tree::Tree;
use crate::store::{archive, record_usage};

pub fn artifact(session: &Session, words: &Words) -> Result<()> {
    let path = |given: &str| session.settings.path(given);
    match words.operands.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["hash", folder] => session.print(Tree::of_folder(&path(folder))?.hash().to_string()),
        ["pack", folder, file] => archive::pack(&path(folder), &path(file))?,
        ["use", file] => record_usage(session, "artifact_usage.toml", &path(file)),
        // Each address is followed by its SHA-256, or by an empty word.
        ["install", name, tree, ref downloads @ ..] => {
            let download = |[url, sum]: &[&str; 2]| (url.to_string(), (!sum.is_empty()).then(|| sum.to_string()));
            let downloads = downloads.as_chunks().0.iter().map(download).collect();
            let artifact = Artifact { name: name.to_owned(), tree: tree.parse()?, downloads };
            artifacts::install(&Progress::new(session, 1), &artifact, !words.has("no-server"))?;
        }
        _ => fail!(Usage, "`artifact` takes `hash`, `pack`, `use` or `install`"),
    }
    Ok(())
}
