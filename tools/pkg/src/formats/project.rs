//! `Project.toml`. Edits keep its comments, its layout and the keys that Newt does not know.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use toml_edit::{DocumentMut, Item, TableLike};

use super::bounds::Bounds;
use super::ids::{Uuid, checked_name};
use super::paths::{first_file, read_if_present};
use super::toml;
use super::version::Version;
use crate::Result;
use crate::error::About;

pub const FILE_NAMES: [&str; 2] = ["JuliaProject.toml", "Project.toml"];
/// The number under which Julia itself is a dependency.
pub const JULIA: Uuid = Uuid(0x1222c4b2_2114_5bfd_aeef_88e4692bbb3e);

pub type Names = BTreeMap<String, Uuid>;

/// What one package asks of another. A weak requirement holds only if something else brings that one in.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub name: String,
    pub uuid: Uuid,
    pub bounds: Bounds,
    pub is_weak: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Project {
    pub name: Option<String>,
    pub uuid: Option<Uuid>,
    pub version: Option<Version>,
    pub deps: Names,
    pub weakdeps: Names,
    pub extras: Names,
    pub compat: BTreeMap<String, Bounds>,
    /// The path of its manifest, if that is not beside it.
    pub manifest: Option<String>,
    document: DocumentMut,
    has_crlf: bool,
}

pub fn names(table: &dyn TableLike, key: &str) -> Result<Names> {
    let read = |(name, uuid)| Ok((checked_name(name)?.to_owned(), toml::string(uuid)?.parse().about(name)?));
    toml::entries(table, key)?.into_iter().map(read).collect::<Result<_>>().about(key)
}

impl Project {
    pub fn file_in(folder: &Path) -> PathBuf {
        first_file(folder, &FILE_NAMES)
    }

    /// A file that does not exist is an empty project.
    pub fn read(file: &Path) -> Result<Self> {
        Self::parse(&read_if_present(file)?.unwrap_or_default()).at(file)
    }

    fn parse(text: &str) -> Result<Self> {
        let document: DocumentMut = text.parse().map_err(|error| error!("{error}"))?;
        let top = document.as_table();
        let mut compat = BTreeMap::new();
        for (name, entry) in toml::entries(top, "compat")? {
            let bounds = toml::string(entry).and_then(Bounds::from_compat).about(format!("compat of {name}"))?;
            compat.insert(name.to_owned(), bounds);
        }
        let name = toml::optional_text(top, "name")?;
        name.as_deref().map(checked_name).transpose()?;
        let (uuid, version) = (toml::optional(top, "uuid")?, toml::optional(top, "version")?);
        let (mut deps, weakdeps, extras) = (names(top, "deps")?, names(top, "weakdeps")?, names(top, "extras")?);
        // A package lists a weak dependency under both for the sake of Julia before 1.9.
        deps.retain(|name, _| !weakdeps.contains_key(name));
        let (manifest, has_crlf) = (toml::optional_text(top, "manifest")?, text.contains("\r\n"));
        Ok(Self { name, uuid, version, deps, weakdeps, extras, compat, manifest, document, has_crlf })
    }

    pub fn text(&self) -> String {
        let text = self.document.to_string();
        if self.has_crlf { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text }
    }

    /// The table `key` as it is written.
    pub fn table(&self, key: &str) -> Result<Vec<(&str, &Item)>> {
        toml::entries(self.document.as_table(), key)
    }

    pub fn bounds(&self, name: &str) -> Bounds {
        self.compat.get(name).cloned().unwrap_or_else(Bounds::any)
    }

    pub fn requirements(&self) -> Vec<Requirement> {
        let julia = Names::from([("julia".to_owned(), JULIA)]);
        let groups = [(&self.deps, false), (&self.weakdeps, true), (&julia, false)];
        let all = groups.into_iter().flat_map(|(names, is_weak)| names.iter().map(move |entry| (entry, is_weak)));
        all.map(|((name, &uuid), is_weak)| Requirement { name: name.clone(), uuid, bounds: self.bounds(name), is_weak })
            .collect()
    }

    /// What `[targets]` lists for `test` or `build`.
    pub fn target(&self, target: &str) -> Result<Names> {
        let Some((_, listed)) = self.table("targets")?.into_iter().find(|entry| entry.0 == target) else {
            return Ok(Names::new());
        };
        let find = |name: &str| match [&self.extras, &self.weakdeps, &self.deps].iter().find_map(|all| all.get(name)) {
            Some(&uuid) => Ok((name.to_owned(), uuid)),
            None => Err(error!("{name} is in the target `{target}`, but not in [extras], [weakdeps] or [deps]")),
        };
        toml::strings(listed)?.into_iter().map(find).collect()
    }

    pub fn add(&mut self, name: &str, uuid: Uuid) {
        if self.weakdeps.remove(name).is_some() {
            self.unset("weakdeps", name);
        }
        if self.deps.insert(name.to_owned(), uuid) != Some(uuid) {
            self.set("deps", name, &uuid.to_string());
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.deps.remove(name);
        self.unset("deps", name);
        if !self.extras.contains_key(name) {
            self.remove_compat(name);
            let targets = self.document.get_mut("targets").and_then(Item::as_table_like_mut);
            for (_, listed) in targets.into_iter().flat_map(|targets| targets.iter_mut()) {
                listed.as_array_mut().into_iter().for_each(|listed| listed.retain(|it| it.as_str() != Some(name)));
            }
        }
    }

    pub fn set_compat(&mut self, name: &str, entry: &str) -> Result<()> {
        self.compat.insert(name.to_owned(), Bounds::from_compat(entry)?);
        self.set("compat", name, entry);
        Ok(())
    }

    pub fn remove_compat(&mut self, name: &str) {
        self.compat.remove(name);
        self.unset("compat", name);
    }

    /// A table that was in order stays so, and an entry keeps its comments.
    fn set(&mut self, table: &str, key: &str, value: &str) {
        let Some(table) = self.document.entry(table).or_insert(toml_edit::table()).as_table_like_mut() else { return };
        if let Some(old) = table.get_mut(key).and_then(Item::as_value_mut) {
            let comments = old.decor().clone();
            *old = value.into();
            *old.decor_mut() = comments;
            return;
        }
        let was_sorted = table.iter().map(|entry| entry.0).is_sorted();
        table.insert(key, toml_edit::value(value));
        if was_sorted {
            table.sort_values();
        }
    }

    fn unset(&mut self, name: &str, key: &str) {
        let Some(table) = self.document.get_mut(name).and_then(Item::as_table_like_mut) else { return };
        if table.remove(key).is_some() && table.is_empty() {
            self.document.remove(name);
        }
    }
}
