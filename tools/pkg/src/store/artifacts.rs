//! Artifacts: the trees of files that a package's `Artifacts.toml` names, each in `artifacts/HASH`.

use std::collections::HashMap;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use toml_edit::{Table, TableLike};

use super::tree::read_pieces;
use super::{archive, first_that_works, place};
use crate::error::About;
use crate::formats::ids::{TreeHash, Uuid, hex};
use crate::formats::paths::first_file;
use crate::formats::{platform, toml};
use crate::net::{Progress, download, server_url};
use crate::{Result, Settings};

pub struct Artifact {
    pub name: String,
    pub tree: TreeHash,
    /// Addresses, each with the SHA-256 of what is there.
    pub downloads: Vec<(String, Option<String>)>,
}

pub fn file_in(package: &Path) -> Option<PathBuf> {
    Some(first_file(package, &["JuliaArtifacts.toml", "Artifacts.toml"])).filter(|file| file.is_file())
}

fn parse(name: &str, build: &dyn TableLike) -> Result<Artifact> {
    let downloads = build.get("download").map_or(Ok(Vec::new()), toml::tables)?.into_iter();
    let downloads = downloads.map(|table| Ok((toml::text(table, "url")?, Some(toml::text(table, "sha256")?))));
    let (tree, downloads) = (toml::required(build, "git-tree-sha1")?, downloads.collect::<Result<_>>()?);
    Ok(Artifact { name: name.to_owned(), tree, downloads })
}

/// Those that are installed with their package: this machine's builds that have an address and are not lazy.
pub fn eager(artifacts: &Table) -> Result<Vec<Artifact>> {
    let mut chosen = Vec::new();
    for (name, item) in artifacts {
        let builds = toml::tables(item).about(name)?;
        let build = if item.is_table_like() { builds.first().copied() } else { platform::select(&builds) };
        if let Some(build) = build.filter(|build| build.contains_key("download") && !toml::flag(*build, "lazy")) {
            chosen.push(parse(name, build).about(name)?);
        }
    }
    Ok(chosen)
}

/// What the depots' `Overrides.toml` put in the place of artifacts, by hash or by `UUID/name`.
pub struct Overrides(HashMap<String, String>);

impl Overrides {
    pub fn read(settings: &Settings) -> Result<Self> {
        let mut all = HashMap::new();
        let files = settings.depots.iter().rev().map(|depot| depot.join("artifacts/Overrides.toml"));
        for file in files.filter(|file| file.is_file()) {
            for (key, item) in &toml::read(&file)? {
                let key = key.to_lowercase();
                let by_name = item.as_table_like().into_iter().flat_map(|table| table.iter());
                let places = by_name.map(|(name, place)| (format!("{key}/{name}"), place)).chain([(key.clone(), item)]);
                all.extend(places.filter_map(|(key, place)| Some((key, place.as_str()?.to_owned()))));
            }
        }
        // An empty entry undoes that of a later depot.
        all.retain(|_, place| !place.is_empty());
        Ok(Self(all))
    }

    pub fn covers(&self, package: Option<Uuid>, artifact: &Artifact) -> bool {
        self.0.contains_key(&artifact.tree.to_string())
            || package.is_some_and(|package| self.0.contains_key(&format!("{package}/{}", artifact.name)))
    }
}

pub fn is_installed(settings: &Settings, tree: TreeHash) -> bool {
    settings.find_in_depots(format!("artifacts/{tree}")).is_some()
}

fn sha256(content: impl Read) -> Result<String> {
    let mut hasher = Sha256::new();
    read_pieces(content, |piece| {
        hasher.update(piece);
        Ok(())
    })?;
    Ok(hex(&hasher.finalize()))
}

fn check_sum(mut file: &File, expected: &str) -> Result<()> {
    let found = sha256(file)?;
    if !found.eq_ignore_ascii_case(expected) {
        fail!("it has the SHA-256 {found}, and should have {expected}");
    }
    Ok(file.rewind()?)
}

/// Gets an artifact from the package server, if `asks_server`, or else from its own addresses.
pub fn install(progress: &Progress, artifact: &Artifact, asks_server: bool) -> Result<()> {
    let (context, Artifact { name, tree, downloads }) = (progress.context, artifact);
    let shelf = context.settings.depot()?.join("artifacts");
    let attempt = |(url, checksum): &(String, Option<String>)| {
        let file = download(progress, url)?;
        checksum.iter().try_for_each(|expected| check_sum(&file, expected)).about(url)?;
        let unpack = |folder: &Path| archive::unpack(context, file, folder)?.check(*tree);
        place(&shelf, &shelf.join(tree.to_string()), unpack).about(url)
    };
    let on_server = server_url(context, &format!("artifact/{tree}")).filter(|_| asks_server).map(|url| (url, None));
    first_that_works(on_server.iter().chain(downloads).map(attempt))
        .about(format!("cannot install the artifact {name}"))?;
    context.note("Installed", format!("artifact {name}"));
    Ok(())
}
