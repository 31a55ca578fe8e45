//! The commands that change or install what a project already has.

use std::collections::{BTreeSet, HashMap};

use super::environment::Environment;
use super::installing::{commit, finish, install};
use super::resolving::{self, Attempt, Preserve, resolve_with};
use super::session::Session;
use super::words::{Spec, Words};
use super::{adding, scripts, status};
use crate::Result;
use crate::formats::bounds::Bounds;
use crate::formats::ids::Uuid;
use crate::formats::project::Requirement;
use crate::formats::standard;
use crate::resolve::Hold;
use crate::store::record_usage;

pub fn remove(session: &Session, words: &Words) -> Result<()> {
    let specs = if words.has("all") { vec![Spec::default()] } else { words.some_specs()? };
    let mut environment = Environment::to_change(session)?;
    let (direct, manifest) = (environment.project.deps.clone(), environment.manifest.clone());
    for spec in &specs {
        let indirect = if words.has("manifest") && !words.has("all") { Some(environment.find(spec)?.0) } else { None };
        let needs_it = |uuid| indirect.is_some_and(|it| manifest.closure([uuid]).contains(&it));
        let doomed: Vec<_> = direct.iter().filter(|&(name, &uuid)| spec.names(name, uuid) || needs_it(uuid)).collect();
        if doomed.is_empty() && indirect.is_none() && !words.has("all") {
            fail!("{} is not in {}", spec.label(), environment.project_file.display());
        }
        doomed.into_iter().for_each(|(name, _)| environment.project.remove(name));
    }
    environment.manifest.keep_only_what_is_needed(&environment.project);
    commit(session, &environment)
}

/// What holds back each package when `chosen` are updated.
fn holds_of_update(environment: &Environment, chosen: &BTreeSet<Uuid>, words: &Words) -> Result<HashMap<Uuid, Hold>> {
    let manifest = &environment.manifest;
    let mut holds = Preserve::All.holds(environment);
    let is_direct = |uuid: &Uuid| environment.project.deps.values().any(|direct| direct == uuid);
    match Preserve::chosen(words)?.as_deref() {
        None | Some([Preserve::All]) => {}
        Some([Preserve::Direct]) => holds.retain(|uuid, _| is_direct(uuid)),
        Some([Preserve::None]) => {
            manifest.closure(chosen.iter().copied()).iter().for_each(|uuid| _ = holds.remove(uuid))
        }
        _ => fail!(Usage, "for `update`, --preserve needs one of all, direct, none"),
    }
    for uuid in chosen.iter().filter(|_| !words.has("fixed")) {
        let places = [("patch", 2), ("minor", 1)].into_iter().find(|level| words.has(level.0));
        match places.zip(manifest.entries[uuid].version.as_ref()) {
            Some(((_, places), version)) => holds.insert(*uuid, Hold::Within(Bounds::series(version, places))),
            None => holds.remove(uuid),
        };
    }
    Ok(holds)
}

pub fn update(session: &Session, words: &Words) -> Result<()> {
    let (specs, mut environment) = (words.specs()?, Environment::to_change(session)?);
    let all = environment.manifest.entries.keys().copied();
    let chosen = if specs.is_empty() { all.collect() } else { BTreeSet::from_iter(environment.find_all(&specs)?) };
    let holds = holds_of_update(&environment, &chosen, words)?;
    session.update_registries()?;
    for uuid in chosen.iter().filter(|_| !session.settings.is_offline() && !words.has("fixed")) {
        let entry = &environment.manifest.entries[uuid];
        if let Some(repository) = entry.repository.clone().filter(|_| !entry.is_pinned) {
            let (_, newest) = adding::fetch(session, &environment, repository)?;
            environment.manifest.entries.insert(*uuid, newest);
        }
    }
    resolve_with(session, &mut environment, &[Attempt { holds, takes_only_installed: false }], &[])?;
    finish(session, environment, words)
}

/// The packages that the words name, or with `--all` those of the manifest that do not come with Julia.
fn named_or_all(environment: &Environment, words: &Words) -> Result<Vec<(Uuid, Spec)>> {
    if words.has("all") {
        let own = environment.manifest.entries.iter().filter(|(_, entry)| entry.tree.is_some() || entry.path.is_some());
        return Ok(own.map(|(&uuid, _)| (uuid, Spec::default())).collect());
    }
    words.some_specs()?.into_iter().map(|spec| Ok((environment.find(&spec)?.0, spec))).collect()
}

pub fn pin(session: &Session, words: &Words) -> Result<()> {
    let mut environment = Environment::to_change(session)?;
    let (chosen, mut wanted) = (named_or_all(&environment, words)?, Vec::new());
    for (uuid, spec) in &chosen {
        let entry = &environment.manifest.entries[uuid];
        if entry.tree.is_none() && entry.path.is_none() {
            fail!("{} comes with Julia, and has only one version", entry.name);
        }
        if let Some(bounds) = spec.bounds.clone() {
            wanted.push(Requirement { name: entry.name.clone(), uuid: *uuid, bounds, is_weak: false });
            environment.manifest.entries.remove(uuid);
        }
    }
    resolving::resolve(session, &mut environment, Preserve::TIERS, &wanted)?;
    for (uuid, _) in chosen {
        environment.manifest.entries.entry(uuid).and_modify(|entry| entry.is_pinned = true);
    }
    finish(session, environment, words)
}

pub fn free(session: &Session, words: &Words) -> Result<()> {
    let mut environment = Environment::to_change(session)?;
    for (uuid, _) in named_or_all(&environment, words)? {
        let Some(entry) = environment.manifest.entries.get_mut(&uuid) else { continue };
        let is_free = entry.path.is_none() && entry.repository.is_none();
        if entry.is_pinned {
            entry.is_pinned = false;
        } else if !is_free && (standard::PACKAGES.contains_key(&uuid) || !session.listings(uuid)?.is_empty()) {
            environment.manifest.entries.remove(&uuid);
        } else if !words.has("all") {
            let reason =
                if is_free { "is not pinned, developed or taken from a repository" } else { "is in no registry" };
            fail!("{} {reason}, so it cannot be freed", entry.name);
        }
    }
    resolving::resolve(session, &mut environment, Preserve::TIERS, &[])?;
    finish(session, environment, words)
}

fn no_operands(words: &Words) -> Result<()> {
    words.operands.first().map_or(Ok(()), |word| Err(error!(Usage, "this command takes no package, and got `{word}`")))
}

pub fn resolve(session: &Session, words: &Words) -> Result<()> {
    no_operands(words)?;
    let mut environment = Environment::to_change(session)?;
    resolving::resolve(session, &mut environment, Preserve::TIERS, &[])?;
    finish(session, environment, words)
}

pub fn instantiate(session: &Session, words: &Words) -> Result<()> {
    no_operands(words)?;
    instantiated(session, words).map(drop)
}

/// The active environment, with all that it needs installed.
pub fn instantiated(session: &Session, words: &Words) -> Result<Environment> {
    let mut environment = Environment::to_change(session)?;
    let lacking = environment.project.deps.iter().find(|(_, uuid)| !environment.manifest.entries.contains_key(uuid));
    let resolves = words.has("project") || (lacking.is_some() && !environment.manifest_file.exists());
    if resolves {
        resolving::resolve(session, &mut environment, Preserve::TIERS, &[])?;
    } else if let Some((name, _)) = lacking {
        fail!(Unavailable, "{name} is in the project and not in its manifest; `resolve` adds it");
    }
    install(session, &mut environment, resolves)?;
    if !words.has("no-build") {
        scripts::build_new_packages(session, &environment)?;
    }
    if resolves {
        commit(session, &environment)?;
    } else if environment.manifest_file.exists() {
        record_usage(session, "manifest_usage.toml", &environment.manifest_file);
    }
    Environment::active(session)
}

pub fn compat(session: &Session, words: &Words) -> Result<()> {
    let Some((name, entry)) = words.operands.split_first() else { return status::show_compat(session) };
    let mut environment = Environment::to_change(session)?;
    let (project, entry) = (&mut environment.project, entry.join(" "));
    if name != "julia" && ![&project.deps, &project.weakdeps, &project.extras].iter().any(|all| all.contains_key(name))
    {
        fail!("{name} is not in the project");
    }
    if entry.is_empty() {
        project.remove_compat(name);
    } else {
        project.set_compat(name, &entry)?;
    }
    environment.save(session)?;
    session.note(
        "Compat",
        if entry.is_empty() { format!("entry removed for {name}") } else { format!("entry set: {name} = {entry:?}") },
    );
    let current =
        environment.project.deps.get(name).and_then(|uuid| environment.manifest.entries.get(uuid)?.version.as_ref());
    if let Some(version) = current.filter(|version| !environment.project.bounds(name).contains(version)) {
        session.warn(format!("the manifest has {name} v{version}, which this does not allow; `resolve` moves it"));
    }
    Ok(())
}
