//! The packages that come with Julia. They are never downloaded, and have one version each.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::ids::Uuid;
use super::manifest::Entry;

pub static PACKAGES: LazyLock<BTreeMap<Uuid, Entry>> = LazyLock::new(|| {
    let list = include_str!("standard_packages.jl").split(r#"""""#).nth(1).expect("the list is a long string");
    let rows: Vec<Vec<&str>> = list.trim().lines().map(|row| row.split(' ').collect()).collect();
    let uuids: BTreeMap<&str, Uuid> = rows.iter().map(|row| (row[0], row[1].parse().expect("a UUID"))).collect();
    let entry = |row: &Vec<&str>| Entry {
        name: row[0].to_owned(),
        version: row[2].parse().ok(),
        deps: row[3..].iter().map(|&name| (name.to_owned(), uuids[name])).collect(),
        ..Entry::default()
    };
    rows.iter().map(|row| (uuids[row[0]], entry(row))).collect()
});

pub fn named(name: &str) -> Option<Uuid> {
    PACKAGES.iter().find(|(_, entry)| entry.name == name).map(|(&uuid, _)| uuid)
}

/// Whether Julia 1.10 takes the package from a registry, if one has it.
pub fn is_upgradable(entry: &Entry) -> bool {
    entry.name == "DelimitedFiles"
}
