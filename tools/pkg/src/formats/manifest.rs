//! `Manifest.toml`: read in formats 1 and 2, and written in format 2, laid out as Julia does.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use toml_edit::{Item, TableLike};

use super::ids::{TreeHash, Uuid, checked_name};
use super::paths::{first_file, folder_of, read_if_present};
use super::project::{self, Names, Project};
use super::toml::{self, key, list, quoted};
use super::version::Version;
use crate::Result;
use crate::error::About;

const FILE_NAMES: [&str; 4] =
    ["JuliaManifest-v1.10.toml", "Manifest-v1.10.toml", "JuliaManifest.toml", "Manifest.toml"];

/// A git repository that a package is taken from, in place of a registry.
#[derive(Clone, Debug, PartialEq)]
pub struct Repository {
    pub url: String,
    pub revision: Option<String>,
    pub subfolder: Option<String>,
}

/// A package with neither a tree nor a path comes with Julia.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub name: String,
    pub version: Option<Version>,
    pub tree: Option<TreeHash>,
    /// The folder of a package under development, from that of the manifest.
    pub path: Option<String>,
    pub repository: Option<Repository>,
    pub is_pinned: bool,
    pub deps: Names,
    pub weakdeps: Names,
    /// The packages that each extension waits for.
    pub extensions: BTreeMap<String, Vec<String>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Manifest {
    pub entries: BTreeMap<Uuid, Entry>,
}

fn extensions(table: Vec<(&str, &Item)>) -> Result<BTreeMap<String, Vec<String>>> {
    let read = |(name, item): (&str, _)| Ok((name.into(), toml::strings(item)?.into_iter().map(Into::into).collect()));
    table.into_iter().map(read).collect::<Result<_>>().about("extensions")
}

impl Entry {
    pub fn is_registered(&self) -> bool {
        self.tree.is_some() && self.path.is_none() && self.repository.is_none()
    }

    /// Takes from the package's own project file what registries do not record.
    pub fn take_extensions(&mut self, project: &Project) -> Result<()> {
        self.weakdeps = project.weakdeps.clone();
        self.deps.retain(|name, _| !project.weakdeps.contains_key(name));
        self.extensions = extensions(project.table("extensions")?)?;
        Ok(())
    }

    /// `known` has the name and UUID of each entry, since dependencies are mostly given by name alone.
    fn parse(name: &str, table: &dyn TableLike, known: &[(&str, Uuid)]) -> Result<Self> {
        let find = |name: &str| match known.iter().filter(|entry| entry.0 == name).collect::<Vec<_>>()[..] {
            [&(_, uuid)] => Ok((name.to_owned(), uuid)),
            [] => Err(error!("it depends on {name}, which the manifest lacks")),
            _ => Err(error!("it depends on {name}, of which the manifest has several")),
        };
        let names = |key| match table.get(key) {
            Some(item) if item.is_array() => toml::strings(item)?.into_iter().map(find).collect(),
            _ => project::names(table, key),
        };
        let text = |key| toml::optional_text(table, key);
        let (revision, subfolder) = (text("repo-rev")?, text("repo-subdir")?);
        Ok(Self {
            name: checked_name(name)?.to_owned(),
            version: toml::optional(table, "version")?,
            tree: toml::optional(table, "git-tree-sha1")?,
            path: text("path")?,
            repository: text("repo-url")?.map(|url| Repository { url, revision, subfolder }),
            is_pinned: toml::flag(table, "pinned"),
            deps: names("deps")?,
            weakdeps: names("weakdeps")?,
            extensions: extensions(toml::entries(table, "extensions")?)?,
        })
    }
}

impl Manifest {
    pub fn file_beside(project_file: &Path) -> PathBuf {
        let file = first_file(folder_of(project_file), &FILE_NAMES);
        let is_prefixed = !file.is_file() && project_file.ends_with(project::FILE_NAMES[0]);
        if is_prefixed { file.with_file_name("JuliaManifest.toml") } else { file }
    }

    /// A file that does not exist is an empty manifest.
    pub fn read(file: &Path) -> Result<Self> {
        Self::parse(&read_if_present(file)?.unwrap_or_default()).at(file)
    }

    fn parse(text: &str) -> Result<Self> {
        let top = toml::parse(text)?;
        let packages = match toml::optional::<Version>(&top, "manifest_format")? {
            None => top.iter().collect(),
            Some(format) if format.numbers[0] == 2 => toml::entries(&top, "deps")?,
            Some(format) => fail!("the manifest has format {format}, and Newt knows formats 1 and 2"),
        };
        let (mut known, mut tables) = (Vec::new(), Vec::new());
        for (name, item) in packages {
            for table in toml::tables(item).about(name)? {
                known.push((name, toml::required(table, "uuid").about(name)?));
                tables.push(table);
            }
        }
        let entry = |(&(name, uuid), table)| Ok((uuid, Entry::parse(name, table, &known).about(name)?));
        Ok(Self { entries: known.iter().zip(tables).map(entry).collect::<Result<_>>()? })
    }

    pub fn by_name(&self) -> Vec<(Uuid, &Entry)> {
        let mut all: Vec<_> = self.entries.iter().map(|(&uuid, entry)| (uuid, entry)).collect();
        all.sort_by_key(|(_, entry)| &entry.name);
        all
    }

    /// `roots` and all that they depend on, each after its dependencies.
    pub fn closure(&self, roots: impl IntoIterator<Item = Uuid>) -> Vec<Uuid> {
        let (mut order, mut seen) = (Vec::new(), BTreeSet::new());
        let mut pending: Vec<_> = roots.into_iter().map(|uuid| (uuid, false)).collect();
        while let Some((uuid, is_ready)) = pending.pop() {
            if is_ready {
                order.push(uuid);
            } else if let Some(entry) = self.entries.get(&uuid).filter(|_| seen.insert(uuid)) {
                pending.push((uuid, true));
                pending.extend(entry.deps.values().map(|&dependency| (dependency, false)));
            }
        }
        order
    }

    pub fn keep_only_what_is_needed(&mut self, project: &Project) {
        let needed = BTreeSet::from_iter(self.closure(project.deps.values().copied()));
        self.entries.retain(|uuid, _| needed.contains(uuid));
    }

    /// There is no `project_hash`, which is optional and whose recipe is Pkg's own.
    pub fn text(&self) -> String {
        let mut text = "# This file is machine-generated - editing it directly is not advised\n\n".to_owned();
        text += &format!("julia_version = \"{}\"\nmanifest_format = \"2.0\"\n", Version::JULIA);
        if self.entries.is_empty() {
            text += "\n[deps]\n";
        }
        text.extend(self.by_name().into_iter().map(|(uuid, entry)| self.entry_text(uuid, entry)));
        text
    }

    fn entry_text(&self, uuid: Uuid, entry: &Entry) -> String {
        let repository = entry.repository.as_ref();
        let mut values = BTreeMap::from([
            ("git-tree-sha1", entry.tree.map(quoted)),
            ("path", entry.path.as_ref().map(quoted)),
            ("pinned", entry.is_pinned.then(|| "true".to_owned())),
            ("repo-rev", repository.and_then(|it| it.revision.as_ref()).map(quoted)),
            ("repo-subdir", repository.and_then(|it| it.subfolder.as_ref()).map(quoted)),
            ("repo-url", repository.map(|it| quoted(&it.url))),
            ("uuid", Some(quoted(uuid))),
            ("version", entry.version.as_ref().map(quoted)),
        ]);
        let triggers = |names: &Vec<String>| if let [name] = &names[..] { quoted(name) } else { list(names) };
        let extensions: Vec<_> = entry.extensions.iter().map(|(name, names)| (name, triggers(names))).collect();
        let mut tables = BTreeMap::from([("extensions", extensions)]);
        for (field, names) in [("deps", &entry.deps), ("weakdeps", &entry.weakdeps)] {
            if names.iter().all(|(name, &uuid)| self.is_only_one_named(name, uuid)) {
                values.insert(field, (!names.is_empty()).then(|| list(names.keys())));
            } else {
                tables.insert(field, names.iter().map(|(name, uuid)| (name, quoted(uuid))).collect());
            }
        }
        let mut text = format!("\n[[deps.{}]]\n", key(&entry.name));
        text.extend(values.into_iter().filter_map(|(field, value)| Some(format!("{field} = {}\n", value?))));
        for (field, rows) in tables.into_iter().filter(|table| !table.1.is_empty()) {
            text += &format!("\n    [deps.{}.{field}]\n", key(&entry.name));
            text.extend(rows.into_iter().map(|(name, value)| format!("    {} = {value}\n", key(name))));
        }
        text
    }

    fn is_only_one_named(&self, name: &str, uuid: Uuid) -> bool {
        self.entries.iter().filter(|(_, entry)| entry.name == name).map(|(&uuid, _)| uuid).eq([uuid])
    }
}
