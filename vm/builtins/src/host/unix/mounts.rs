//! Files that appear where they are not: those that an executable carries, which the program finds beside it.

use super::held::Member;
use super::path;
use crate::host::normalize;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// The file or folder `content`, seen at the absolute path `place`.
pub struct Mount {
    pub place: PathBuf,
    pub content: PathBuf,
}

static MOUNTS: OnceLock<Vec<Mount>> = OnceLock::new();

/// Only the first call in a process counts.
pub fn set_mounts(mounts: Vec<Mount>) {
    _ = MOUNTS.set(mounts);
}

/// A path that the mounts have a say in.
pub(super) struct Mounted {
    pub place: PathBuf,
    /// What is really there, if the path is in a mount.
    pub content: Option<PathBuf>,
    /// The mounts that lie further down.
    below: Vec<&'static Mount>,
}

impl Mounted {
    pub fn at(name: &[u8]) -> Option<Self> {
        let mounts = MOUNTS.get()?;
        let place = normalize(&std::path::absolute(path(name)).ok()?);
        let inside = |mount: &Mount| Some(normalize(&mount.content.join(place.strip_prefix(&mount.place).ok()?)));
        let exists = |path: &PathBuf| Member::at(path).map_or_else(|| path.symlink_metadata().is_ok(), |it| it.is_ok());
        let content = mounts.iter().filter_map(inside).find(exists);
        let below: Vec<_> =
            mounts.iter().filter(|mount| mount.place != place && mount.place.starts_with(&place)).collect();
        (content.is_some() || !below.is_empty()).then_some(Self { place, content, below })
    }

    /// What to read in its stead. A folder on the way to a mount need not exist, and then any other folder will do.
    pub fn stand_in(&self) -> &Path {
        let some_folder = self.below.first().and_then(|mount| mount.content.parent());
        self.content.as_deref().or(some_folder.filter(|_| !self.place.exists())).unwrap_or(&self.place)
    }

    /// The names in this folder that lead to mounts.
    pub fn ways_down(&self) -> impl Iterator<Item = Vec<u8>> {
        let names = self.below.iter().filter_map(|mount| mount.place.strip_prefix(&self.place).ok()?.iter().next());
        names.map(|name| name.as_encoded_bytes().to_vec())
    }
}
