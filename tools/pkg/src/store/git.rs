//! Packages and registries from git repositories, through the `git` command, which checks the hashes of what it fetches.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use super::archive;
use crate::error::About;
use crate::formats::ids::TreeHash;
use crate::formats::paths::absolute;
use crate::job::Context;
use crate::{Error, ErrorKind, Result};

/// Overrides the repository's own attributes, so that an archive has exactly the files of the tree.
const PLAIN_ATTRIBUTES: &str = "* -export-ignore -export-subst -text -eol -ident -filter -working-tree-encoding\n";

/// Whether git takes `source` for an address, such as `https://host/path` or `user@host:path`, and not for a path.
pub fn is_address(source: &str) -> bool {
    source.split_once(':').is_some_and(|(before, _)| before.len() > 1 && !before.contains(['/', '\\']))
}

/// An address as it is, or a path as seen from `folder`.
pub fn location(folder: &Path, source: &str) -> String {
    if is_address(source) { source.to_owned() } else { absolute(folder, source).to_string_lossy().into_owned() }
}

fn git(context: &Context) -> Command {
    let mut command = context.command("git");
    // Inside a git hook these name the repository of the hook.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    command
}

pub fn run_in(context: &Context, folder: &Path, arguments: &[&str]) -> Result<String> {
    context.text_of(git(context).arg("-C").arg(folder).args(arguments))
}

pub fn clone(context: &Context, source: &str, destination: &Path, options: &[&str]) -> Result<()> {
    if context.settings.is_offline() && is_address(source) && !source.starts_with("file:") {
        fail!(Unavailable, "{source}: not tried in offline mode");
    }
    context.note("Cloning", format!("git-repo `{source}`"));
    let places = [OsStr::new("--"), source.as_ref(), destination.as_ref()];
    let cloned = context.text_of(git(context).args(["clone", "--quiet"]).args(options).args(places));
    cloned.map(drop).about(source).map_err(|error| match error.kind {
        ErrorKind::Failed => Error { kind: ErrorKind::Unavailable, ..error },
        _ => error,
    })
}

/// A temporary copy of a repository, with no files checked out.
pub struct Copy<'a> {
    context: &'a Context,
    folder: TempDir,
}

impl<'a> Copy<'a> {
    pub fn of(context: &'a Context, source: &str) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        clone(context, source, folder.path(), &["--bare"])?;
        fs::create_dir_all(folder.path().join("info"))?;
        fs::write(folder.path().join("info/attributes"), PLAIN_ATTRIBUTES)?;
        Ok(Self { context, folder })
    }

    fn git(&self, arguments: &[&str]) -> Command {
        let mut command = git(self.context);
        command.arg("--git-dir").arg(self.folder.path()).args(arguments);
        command
    }

    fn ask(&self, arguments: &[&str]) -> Result<String> {
        self.context.text_of(&mut self.git(arguments))
    }

    /// The default branch, or the commit if the repository is on none.
    pub fn head(&self) -> Result<String> {
        self.ask(&["symbolic-ref", "--short", "HEAD"]).or_else(|_| self.ask(&["rev-parse", "HEAD"]))
    }

    pub fn tree_at(&self, revision: &str, subfolder: Option<&str>) -> Result<TreeHash> {
        let subfolder = subfolder.unwrap_or_default();
        let find =
            |revision| self.ask(&["rev-parse", "--verify", "--end-of-options", &format!("{revision}:{subfolder}")]);
        // A clone has only the branches and tags.
        let fetch = |_| self.ask(&["fetch", "--quiet", "--", "origin", revision]).and_then(|_| find("FETCH_HEAD"));
        let found = find(revision).or_else(fetch);
        self.context.check_interrupt()?;
        match found {
            Ok(hash) => hash.parse(),
            Err(_) if subfolder.is_empty() => Err(error!("the repository has no revision `{revision}`")),
            Err(_) => Err(error!("the repository has no folder `{subfolder}` at the revision `{revision}`")),
        }
    }

    /// Writes the files of a tree into a new folder.
    pub fn unpack(&self, tree: TreeHash, folder: &Path) -> Result<()> {
        let archive = self.context.output_of(&mut self.git(&["archive", "--format=tar", &tree.to_string()]))?;
        archive::unpack(self.context, archive, folder).map(drop)
    }
}
