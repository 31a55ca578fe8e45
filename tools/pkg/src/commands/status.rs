//! Showing a project, and what a command has changed in it, in the layout of Julia's Pkg.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::environment::Environment;
use super::session::Session;
use super::words::Words;
use crate::formats::ids::Uuid;
use crate::formats::manifest::{Entry, Manifest};
use crate::formats::project::{JULIA, Project, Requirement};
use crate::formats::version::Version;
use crate::formats::{standard, toml};
use crate::job::Colour;
use crate::{Event, Result};

/// In the order of showing: ordinary packages, then JLLs, then those that come with Julia.
type Rows = BTreeMap<(bool, bool, String, Uuid), Entry>;

fn rows(entries: impl IntoIterator<Item = (Uuid, Entry)>) -> Rows {
    let key =
        |uuid, name: &String| (standard::PACKAGES.contains_key(&uuid), name.ends_with("_jll"), name.clone(), uuid);
    entries.into_iter().map(|(uuid, entry)| (key(uuid, &entry.name), entry)).collect()
}

fn direct_rows(project: &Project, manifest: &Manifest) -> Rows {
    let entry = |name: &String, uuid| {
        manifest.entries.get(uuid).cloned().unwrap_or(Entry { name: name.clone(), ..Entry::default() })
    };
    rows(project.deps.iter().map(|(name, uuid)| (*uuid, entry(name, uuid))))
}

/// What follows a package's name, with a space before each part.
fn state(entry: &Entry) -> String {
    let repository = entry.repository.as_ref().map(|it| {
        let subfolder = it.subfolder.as_ref().map(|folder| format!(":{folder}")).unwrap_or_default();
        format!(" `{}{subfolder}#{}`", it.url, it.revision.as_deref().unwrap_or_default())
    });
    let version = entry.version.as_ref().map(|version| format!(" v{version}"));
    let path = entry.path.as_ref().map(|path| format!(" `{path}`"));
    [version, repository, path, entry.is_pinned.then(|| " ⚲".to_owned())].into_iter().flatten().collect()
}

fn change(old: Option<&Entry>, new: Option<&Entry>) -> Option<(Colour, String)> {
    match (old, new) {
        (None, Some(new)) => Some((Colour::Green, format!("+ {}{}", new.name, state(new)))),
        (Some(old), None) => Some((Colour::Red, format!("- {}{}", old.name, state(old)))),
        (Some(old), Some(new)) if state(old) != state(new) || old.tree != new.tree => {
            let is_move = old.is_registered() && new.is_registered() && old.version != new.version;
            let sign = if !is_move {
                '~'
            } else if old.version < new.version {
                '↑'
            } else {
                '↓'
            };
            Some((Colour::Yellow, format!("{sign} {}{} ⇒{}", new.name, state(old), state(new))))
        }
        _ => None,
    }
}

fn identity(session: &Session, uuid: Uuid) -> String {
    session.paint(Colour::Grey, &format!("[{}]", uuid.short()))
}

pub fn report_changes(session: &Session, environment: &Environment) {
    let report = |file: &Path, old: Rows, new: Rows| {
        let keys: BTreeSet<_> = old.keys().chain(new.keys()).collect();
        let changes: Vec<_> =
            keys.into_iter().filter_map(|key| Some((key.3, change(old.get(key), new.get(key))?))).collect();
        let file = session.settings.shown(file);
        if changes.is_empty() {
            session.note("No Changes", format!("to {file}"))
        } else {
            session.note("Updating", file)
        }
        for (uuid, (colour, text)) in changes {
            session.send(Event::Note(format!("  {} {}", identity(session, uuid), session.paint(colour, &text))));
        }
    };
    let Environment { project, manifest, saved, .. } = environment;
    report(&environment.project_file, direct_rows(&saved.0, &saved.1), direct_rows(project, manifest));
    report(&environment.manifest_file, rows(saved.1.entries.clone()), rows(manifest.entries.clone()));
}

fn requirements(session: &Session, environment: &Environment, uuid: Uuid, entry: &Entry) -> Result<Vec<Requirement>> {
    match (environment.source(&session.settings, uuid), &entry.version) {
        (_, Some(version)) if entry.is_registered() => {
            Ok(session.listings(uuid)?.iter().flat_map(|it| it.requirements(version)).collect())
        }
        (Some(folder), _) => Ok(Project::read(&Project::file_in(&folder))?.requirements()),
        _ => Ok(Vec::new()),
    }
}

/// The newest version of a package, if the manifest has an older one, and what stands in its way.
fn newer(
    session: &Session,
    environment: &Environment,
    uuid: Uuid,
    entry: &Entry,
) -> Result<Option<(Version, Vec<String>)>> {
    let listings = if entry.is_registered() { session.listings(uuid)? } else { return Ok(None) };
    let releases = listings.iter().flat_map(|listing| listing.releases.iter().map(move |release| (listing, release)));
    let newest = releases
        .filter(|(_, it)| !it.is_yanked && Some(&it.version) > entry.version.as_ref())
        .max_by_key(|it| &it.1.version);
    let Some((listing, version)) = newest.map(|(listing, release)| (listing, release.version.clone())) else {
        return Ok(None);
    };
    let excludes =
        |all: Vec<Requirement>, uuid, version| all.iter().any(|it| it.uuid == uuid && !it.bounds.contains(version));
    let mut obstacles =
        Vec::from_iter((!environment.project.bounds(&entry.name).contains(&version)).then(|| "[compat]".to_owned()));
    for (other, dependent) in environment.manifest.by_name() {
        if excludes(requirements(session, environment, other, dependent)?, uuid, &version) {
            obstacles.push(dependent.name.clone());
        }
    }
    let julia = Version::JULIA;
    obstacles.extend(excludes(listing.requirements(&version), JULIA, &julia).then(|| "julia".to_owned()));
    Ok(Some((version, obstacles)))
}

pub fn status(session: &Session, words: &Words) -> Result<()> {
    if words.has("compat") {
        return show_compat(session);
    }
    let (specs, environment) = (words.specs()?, Environment::active(session)?);
    let Environment { project, manifest, .. } = &environment;
    let (file, kind, mut rows) = match words.has("manifest") {
        true => (&environment.manifest_file, "manifest", rows(manifest.entries.clone())),
        false => (&environment.project_file, "project", direct_rows(project, manifest)),
    };
    if let (Some(name), Some(version)) = (&project.name, &project.version) {
        session.print(format!("{} {name} v{version}", session.paint(Colour::Green, "Project")));
    }
    let remark = if rows.is_empty() { format!(" (empty {kind})") } else { String::new() };
    session.print(format!("{} {}{remark}", session.paint(Colour::Green, "Status"), session.settings.shown(file)));
    rows.retain(|(.., name, uuid), _| specs.is_empty() || specs.iter().any(|spec| spec.names(name, *uuid)));
    let mut lacks_some = false;
    for ((.., name, uuid), entry) in rows {
        let is_missing = match environment.source(&session.settings, uuid) {
            Some(folder) => !folder.exists(),
            None => entry.tree.is_some() || !manifest.entries.contains_key(&uuid),
        };
        let (mark, remark) =
            match words.has("outdated").then(|| newer(session, &environment, uuid, &entry)).transpose()? {
                None => (if is_missing { '→' } else { ' ' }, String::new()),
                Some(None) => continue,
                Some(Some((newest, obstacles))) if obstacles.is_empty() => ('⌃', format!(" (<v{newest})")),
                Some(Some((newest, obstacles))) => ('⌅', format!(" (<v{newest}): {}", obstacles.join(", "))),
            };
        lacks_some |= mark == '→';
        session.print(format!("{mark} {} {name}{}{remark}", identity(session, uuid), state(&entry)));
    }
    if lacks_some {
        session.print("Info Packages marked with → are not downloaded, use `instantiate` to download");
    }
    Ok(())
}

pub fn show_compat(session: &Session) -> Result<()> {
    let Environment { project, project_file, .. } = Environment::active(session)?;
    session.print(format!("{} {}", session.paint(Colour::Green, "Compat"), session.settings.shown(&project_file)));
    let entries = BTreeMap::from_iter(project.table("compat")?);
    for name in ["julia"].into_iter().chain(project.deps.keys().chain(project.weakdeps.keys()).map(String::as_str)) {
        session.print(format!("  {name} {}", entries.get(name).map_or(Ok("none"), |entry| toml::string(entry))?));
    }
    Ok(())
}

/// Prints a shortest way to each package from each of the project's dependencies that needs it.
pub fn why(session: &Session, words: &Words) -> Result<()> {
    let environment = Environment::active(session)?;
    let entries = &environment.manifest.entries;
    for target in environment.find_all(&words.some_specs()?)? {
        for (name, &root) in &environment.project.deps {
            let (mut ways, mut pending) =
                (BTreeMap::from([(root, name.clone())]), std::collections::VecDeque::from([root]));
            while let Some(uuid) = pending.pop_front() {
                for (name, &next) in entries.get(&uuid).into_iter().flat_map(|entry| &entry.deps) {
                    if !ways.contains_key(&next) {
                        ways.insert(next, format!("{} → {name}", ways[&uuid]));
                        pending.push_back(next);
                    }
                }
            }
            ways.get(&target).into_iter().for_each(|way| session.print(format!("  {way}")));
        }
    }
    Ok(())
}

/// Prints the manifest as TOML by UUID, with where each package is, for `Pkg.dependencies`.
pub fn describe(session: &Session, _: &Words) -> Result<()> {
    let environment = Environment::active(session)?;
    for (&uuid, entry) in &environment.manifest.entries {
        let repository = entry.repository.as_ref();
        let texts = [
            ("name", Some(entry.name.clone())),
            ("version", entry.version.as_ref().map(Version::to_string)),
            ("tree", entry.tree.map(|tree| tree.to_string())),
            ("path", entry.path.clone()),
            ("url", repository.map(|it| it.url.clone())),
            ("revision", repository.and_then(|it| it.revision.clone())),
            ("source", environment.source(&session.settings, uuid).map(|folder| folder.display().to_string())),
        ];
        let mut text = format!("[{uuid}]\npinned = {}\n", entry.is_pinned);
        text.extend(texts.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", toml::quoted(value?)))));
        text += &format!("[{uuid}.deps]\n");
        text.extend(entry.deps.iter().map(|(name, uuid)| format!("{} = \"{uuid}\"\n", toml::key(name))));
        session.print(text);
    }
    Ok(())
}
