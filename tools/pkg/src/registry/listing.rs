//! What a registry says of one package. Its files group facts under the ranges of versions for which they hold.

use std::collections::BTreeMap;

use toml_edit::{Item, Table};

use crate::Result;
use crate::error::About;
use crate::formats::bounds::Bounds;
use crate::formats::ids::{TreeHash, Uuid, checked_name};
use crate::formats::project::{JULIA, Requirement};
use crate::formats::toml;
use crate::formats::version::Version;

pub struct Release {
    pub version: Version,
    pub tree: TreeHash,
    pub is_yanked: bool,
}

type Sections<T> = Vec<(Bounds, Vec<(String, T)>)>;

pub struct Listing {
    pub name: String,
    pub repository: Option<String>,
    pub subfolder: Option<String>,
    pub releases: Vec<Release>,
    deps: Sections<Uuid>,
    weakdeps: Sections<Uuid>,
    compat: Sections<Bounds>,
}

fn sections<T>(file: Table, read: impl Fn(&Item) -> Result<T>) -> Result<Sections<T>> {
    let row = |(name, item)| Ok((checked_name(name)?.to_owned(), read(item).about(name)?));
    let section =
        |(range, rows)| Ok((Bounds::from_ranges([range])?, toml::table(rows)?.iter().map(row).collect::<Result<_>>()?));
    file.iter().map(section).collect()
}

fn rows<'a, T>(sections: &'a Sections<T>, version: &Version) -> impl Iterator<Item = &'a (String, T)> {
    sections.iter().filter(|section| section.0.contains(version)).flat_map(|section| &section.1)
}

impl Listing {
    pub(super) fn read(name: &str, file: impl Fn(&str) -> Result<Table>) -> Result<Self> {
        let release = |(version, item): (&str, &Item)| {
            let table = toml::table(item)?;
            let tree = toml::required(table, "git-tree-sha1")?;
            Ok(Release { version: version.parse()?, tree, is_yanked: toml::flag(table, "yanked") })
        };
        let uuids = |name| sections(file(name)?, |item| toml::string(item)?.parse()).about(name);
        let bounds = |name| sections(file(name)?, |item| Bounds::from_ranges(toml::strings(item)?)).about(name);
        let package = file("Package.toml")?;
        Ok(Self {
            name: checked_name(name)?.to_owned(),
            repository: toml::optional_text(&package, "repo")?,
            subfolder: toml::optional_text(&package, "subdir")?,
            releases: file("Versions.toml")?.iter().map(release).collect::<Result<_>>()?,
            deps: uuids("Deps.toml")?,
            weakdeps: uuids("WeakDeps.toml")?,
            compat: [bounds("Compat.toml")?, bounds("WeakCompat.toml")?].concat(),
        })
    }

    pub fn requirements(&self, version: &Version) -> Vec<Requirement> {
        let mut all = BTreeMap::new();
        let julia = ("julia".to_owned(), JULIA);
        let strong = rows(&self.deps, version).chain([&julia]).map(|row| (row, false));
        // What is listed both ways is weak.
        for ((name, uuid), is_weak) in strong.chain(rows(&self.weakdeps, version).map(|row| (row, true))) {
            all.insert(name, Requirement { name: name.clone(), uuid: *uuid, bounds: Bounds::any(), is_weak });
        }
        for (name, bounds) in rows(&self.compat, version) {
            if let Some(requirement) = all.get_mut(name) {
                requirement.bounds = requirement.bounds.intersection(bounds);
            }
        }
        all.into_values().collect()
    }
}
