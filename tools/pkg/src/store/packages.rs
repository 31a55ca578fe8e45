//! The sources of packages, each version in `packages/NAME/SLUG`.

use std::path::{Path, PathBuf};

use super::{archive, first_that_works, git, place};
use crate::error::About;
use crate::formats::ids::{TreeHash, Uuid};
use crate::formats::manifest::Entry;
use crate::formats::paths::absolute;
use crate::net::{Progress, download, server_url};
use crate::{Result, Settings};

/// Five base-62 digits of a checksum, the lowest first.
fn slug(uuid: Uuid, tree: TreeHash) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    let checksum = crc32c::crc32c_append(crc32c::crc32c(&uuid.0.to_le_bytes()), &tree.0);
    (0..5).map(|place| char::from(DIGITS[(checksum / 62u32.pow(place) % 62) as usize])).collect()
}

fn path_in_depot(name: &str, uuid: Uuid, tree: TreeHash) -> PathBuf {
    ["packages", name, &slug(uuid, tree)].iter().collect()
}

pub fn installed(settings: &Settings, name: &str, uuid: Uuid, tree: TreeHash) -> Option<PathBuf> {
    settings.find_in_depots(path_in_depot(name, uuid, tree))
}

/// Where a package's files are, for a manifest in `home`. A standard package has none, nor one that is not installed.
pub fn source(settings: &Settings, home: &Path, uuid: Uuid, entry: &Entry) -> Option<PathBuf> {
    match &entry.path {
        Some(path) => Some(absolute(home, path)),
        None => installed(settings, &entry.name, uuid, entry.tree?),
    }
}

pub fn destination(settings: &Settings, name: &str, uuid: Uuid, tree: TreeHash) -> Result<PathBuf> {
    Ok(settings.depot()?.join(path_in_depot(name, uuid, tree)))
}

/// Gets a version from the package server, or else from one of `repositories`, which is asked for only then.
pub fn install(
    progress: &Progress,
    uuid: Uuid,
    entry: &Entry,
    tree: TreeHash,
    repositories: impl FnOnce() -> Vec<String>,
) -> Result<()> {
    let context = progress.context;
    let destination = destination(&context.settings, &entry.name, uuid, tree)?;
    let shelf = context.settings.depot()?.join("packages");
    let from_server = |url: String| {
        let file = download(progress, &url)?;
        place(&shelf, &destination, |folder| archive::unpack(context, file, folder)?.check(tree)).about(url)
    };
    let from_repository = |url: String| {
        let copy = git::Copy::of(context, &url)?;
        place(&shelf, &destination, |folder| copy.unpack(tree, folder)).about(url)
    };
    let url = server_url(context, &format!("package/{uuid}/{tree}")).filter(|_| entry.repository.is_none());
    let repositories = std::iter::once_with(repositories).flatten();
    let label = entry.version.as_ref().map_or(entry.name.clone(), |version| format!("{} v{version}", entry.name));
    first_that_works(url.into_iter().map(from_server).chain(repositories.map(from_repository)))
        .about(format!("cannot install {label}"))?;
    context.note("Installed", label);
    Ok(())
}
