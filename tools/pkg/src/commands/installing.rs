//! Puts into the depot all that a manifest needs, and ends a command that changes the project.

use std::collections::BTreeMap;
use std::path::Path;

use super::environment::Environment;
use super::session::Session;
use super::words::Words;
use super::{scripts, status};
use crate::Result;
use crate::error::About;
use crate::formats::ids::Uuid;
use crate::formats::manifest::Entry;
use crate::formats::project::Project;
use crate::formats::toml;
use crate::job::Context;
use crate::net::Progress;
use crate::registry::Registries;
use crate::store::artifacts::{self, Overrides};
use crate::store::{git, packages, record_usage};

/// Downloads those of `entries`, from a manifest in `home`, that no depot has.
pub fn install_sources<'a>(
    context: &Context,
    home: &Path,
    entries: impl IntoIterator<Item = (Uuid, &'a Entry)>,
) -> Result<()> {
    let is_missing = |&(uuid, entry): &(Uuid, &Entry)| packages::source(&context.settings, home, uuid, entry).is_none();
    let missing = entries.into_iter().filter(is_missing).filter_map(|(uuid, entry)| Some((uuid, entry, entry.tree?)));
    let missing: Vec<_> = missing.collect();
    // With a manifest and a server that work, no registry is read.
    let registered = std::sync::OnceLock::new();
    let find_repositories = || {
        let registries = Registries::open(context).unwrap_or_default();
        let addresses = |uuid| {
            registries.listings(uuid).unwrap_or_default().iter().filter_map(|it| it.repository.clone()).collect()
        };
        missing.iter().map(|&(uuid, ..)| (uuid, addresses(uuid))).collect::<BTreeMap<Uuid, Vec<String>>>()
    };
    Progress::for_each(context, &missing, |progress, &(uuid, entry, tree)| {
        packages::install(progress, uuid, entry, tree, || match &entry.repository {
            Some(repository) => vec![git::location(home, &repository.url)],
            None => registered.get_or_init(find_repositories)[&uuid].clone(),
        })
    })
}

fn install_artifacts(session: &Session, environment: &Environment) -> Result<()> {
    let (settings, overrides) = (&session.settings, Overrides::read(&session.settings)?);
    let packages =
        environment.manifest.entries.keys().filter_map(|&uuid| Some((Some(uuid), environment.source(settings, uuid)?)));
    let mut missing = BTreeMap::new();
    for (uuid, folder) in packages.chain([(environment.project.uuid, environment.project_folder().to_owned())]) {
        let Some(file) = artifacts::file_in(&folder) else { continue };
        record_usage(session, "artifact_usage.toml", &file);
        let table =
            scripts::selected_artifacts(session, environment, &folder)?.map_or_else(|| toml::read(&file), Ok)?;
        for artifact in artifacts::eager(&table).at(&file)? {
            if !overrides.covers(uuid, &artifact) && !artifacts::is_installed(settings, artifact.tree) {
                missing.insert(artifact.tree, artifact);
            }
        }
    }
    Progress::for_each(session, &Vec::from_iter(missing.values()), |progress, it| {
        artifacts::install(progress, it, true)
    })
}

/// Installs the packages of the manifest and their artifacts. `is_fresh` says that it has just been resolved, and so
/// lacks the extensions.
pub fn install(session: &Session, environment: &mut Environment, is_fresh: bool) -> Result<()> {
    let home = environment.home().to_owned();
    install_sources(session, &home, environment.manifest.by_name())?;
    for (&uuid, entry) in &mut environment.manifest.entries {
        match packages::source(&session.settings, &home, uuid, entry) {
            Some(folder) if !folder.exists() => fail!("{} should be at {}, and is not", entry.name, folder.display()),
            Some(folder) if is_fresh => {
                entry.take_extensions(&Project::read(&Project::file_in(&folder))?).at(&folder)?
            }
            _ => {}
        }
    }
    install_artifacts(session, environment)
}

/// Writes the project, and says what has changed.
pub fn commit(session: &Session, environment: &Environment) -> Result<()> {
    environment.save(session)?;
    record_usage(session, "manifest_usage.toml", &environment.manifest_file);
    status::report_changes(session, environment);
    Ok(())
}

/// Installs and builds what has been resolved, and then writes the project.
pub fn finish(session: &Session, mut environment: Environment, words: &Words) -> Result<()> {
    if words.has("dry-run") {
        status::report_changes(session, &environment);
        session.note("Stopped", "before installing or writing anything");
        return Ok(());
    }
    install(session, &mut environment, true)?;
    if !words.has("no-build") {
        scripts::build_new_packages(session, &environment)?;
    }
    commit(session, &environment)
}
