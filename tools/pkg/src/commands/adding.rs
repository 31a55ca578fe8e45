//! `add` and `develop`.

use std::path::PathBuf;

use super::environment::Environment;
use super::installing::finish;
use super::resolving::{Preserve, package_in, resolve};
use super::session::Session;
use super::words::{Spec, Words};
use crate::Result;
use crate::error::About;
use crate::formats::bounds::Bounds;
use crate::formats::ids::Uuid;
use crate::formats::manifest::{Entry, Repository};
use crate::formats::paths::staging_folder;
use crate::formats::project::Requirement;
use crate::formats::standard;
use crate::registry::fetching;
use crate::store::{git, move_into_place, packages};

/// Installs what a repository has at its revision, or on its default branch.
pub fn fetch(session: &Session, environment: &Environment, mut repository: Repository) -> Result<(Uuid, Entry)> {
    let copy = git::Copy::of(session, &git::location(environment.home(), &repository.url))?;
    let revision = repository.revision.take().map_or_else(|| copy.head(), Ok)?;
    let tree = copy.tree_at(&revision, repository.subfolder.as_deref()).about(&repository.url)?;
    let staging = staging_folder(&session.settings.depot()?.join("packages"))?;
    let folder = staging.path().join("tree");
    copy.unpack(tree, &folder).about(&repository.url)?;
    let not_a_package =
        |error: crate::Error| error!("{}", error.message.replace(&*folder.to_string_lossy(), &repository.url));
    let (_, name, uuid) = package_in(&folder).map_err(not_a_package)?;
    move_into_place(&folder, &packages::destination(&session.settings, &name, uuid, tree)?)?;
    let repository = Some(Repository { revision: Some(revision), ..repository });
    Ok((uuid, Entry { name, tree: Some(tree), repository, ..Entry::default() }))
}

/// The repository of a package that is named: the one that it is taken from now, or the one that a registry gives.
fn repository_of(session: &Session, environment: &Environment, spec: &Spec) -> Result<Repository> {
    let (name, uuid) = session.identify(environment, spec)?;
    let tracked = environment.manifest.entries.get(&uuid).and_then(|entry| entry.repository.clone());
    let (url, subfolder) = match tracked {
        Some(Repository { url, subfolder, .. }) => (url, subfolder),
        None => {
            let listed =
                session.listings(uuid)?.iter().find_map(|it| Some((it.repository.clone()?, it.subfolder.clone())));
            listed.ok_or_else(|| error!("no registry says where the repository of {name} is"))?
        }
    };
    Ok(Repository { url, revision: spec.revision.clone(), subfolder: spec.subfolder.clone().or(subfolder) })
}

/// Makes the package of `spec` a dependency. `entry` is what it is taken from, unless that is a registry.
fn enter(
    environment: &mut Environment,
    spec: &Spec,
    name: String,
    uuid: Uuid,
    entry: Option<Entry>,
) -> Result<Requirement> {
    let (project, current) = (&environment.project, environment.manifest.entries.get(&uuid));
    if spec.name.as_ref().is_some_and(|asked| *asked != name) || spec.uuid.is_some_and(|asked| asked != uuid) {
        fail!("{} was asked for, but the package there is {name} [{}]", spec.label(), uuid.short());
    }
    if project.uuid == Some(uuid) || project.name.as_ref() == Some(&name) {
        fail!("{name} has the name or the UUID of the project itself");
    }
    if let Some((other, id)) = project.deps.iter().find(|&(other, id)| (*other == name) != (*id == uuid)) {
        fail!("the project has {other} as {id}; remove that before adding {name} as {uuid}");
    }
    match entry {
        Some(_) if current.is_some_and(|it| it.is_pinned) => fail!("{name} is pinned; `free` it first"),
        Some(entry) => _ = environment.manifest.entries.insert(uuid, entry),
        // Adding by name means the registered package, and no longer a folder or a repository.
        None if current.is_some_and(|it| !it.is_registered() && !it.is_pinned) => {
            _ = environment.manifest.entries.remove(&uuid)
        }
        None => {}
    }
    environment.project.add(&name, uuid);
    Ok(Requirement { name, uuid, bounds: spec.bounds.clone().unwrap_or_else(Bounds::any), is_weak: false })
}

fn add_one(session: &Session, environment: &mut Environment, spec: &Spec) -> Result<Requirement> {
    let (revision, subfolder) = (spec.revision.clone(), spec.subfolder.clone());
    let repository = match &spec.source {
        Some(url) if git::is_address(url) => Repository { url: url.clone(), revision, subfolder },
        Some(path) if [".git", "HEAD"].iter().any(|mark| session.settings.path(path).join(mark).exists()) => {
            Repository { url: environment.spelling(&session.settings, path), revision, subfolder }
        }
        Some(path) => fail!("there is no git repository at `{path}`; to use a folder as it is, `develop` it"),
        None if revision.is_some() => repository_of(session, environment, spec)?,
        None => {
            let (name, uuid) = session.identify(environment, spec)?;
            let own = environment.manifest.entries.get(&uuid).filter(|it| it.path.is_some() || it.repository.is_some());
            let stays = own.is_some_and(|it| !it.is_pinned) && session.listings(uuid)?.is_empty();
            let entry = own.filter(|_| stays).cloned();
            return enter(environment, spec, name, uuid, entry);
        }
    };
    let (uuid, entry) = fetch(session, environment, repository)?;
    enter(environment, spec, entry.name.clone(), uuid, Some(entry))
}

/// Clones a repository into the folder for development, unless the package is there already. Gives the package's path.
fn check_out(
    session: &Session,
    environment: &Environment,
    repository: Repository,
    name: Option<String>,
    is_local: bool,
) -> Result<String> {
    let shelf = match session.settings.given("JULIA_PKG_DEVDIR") {
        _ if is_local => environment.home().join("dev"),
        Some(folder) => session.settings.path(folder),
        None => session.settings.depot()?.join("dev"),
    };
    let subfolder = repository.subfolder.unwrap_or_default();
    let name = match name.filter(|name| shelf.join(name).is_dir()) {
        Some(name) => name,
        None => {
            let staging = staging_folder(&shelf)?;
            let folder = staging.path().join("tree");
            git::clone(session, &git::location(environment.home(), &repository.url), &folder, &[])?;
            let (_, name, _) = package_in(&folder.join(&subfolder)).about(&repository.url)?;
            move_into_place(&folder, &shelf.join(&name)).map(|()| name)?
        }
    };
    let path: PathBuf = if is_local { "dev".into() } else { shelf }.join(name).join(subfolder).components().collect();
    Ok(path.to_string_lossy().into_owned())
}

fn develop_one(session: &Session, environment: &mut Environment, spec: &Spec, is_local: bool) -> Result<Requirement> {
    if spec.revision.is_some() || spec.bounds.is_some() {
        fail!(Usage, "`develop` takes no version or revision: check out what you want in the folder");
    }
    let developed = environment.find(spec).ok().and_then(|(_, entry)| entry.path.clone());
    let path = match (&spec.source, developed) {
        (Some(url), _) if git::is_address(url) => {
            let repository = Repository { url: url.clone(), revision: None, subfolder: spec.subfolder.clone() };
            check_out(session, environment, repository, None, is_local)?
        }
        (Some(path), _) => {
            environment.spelling(&session.settings, &format!("{path}/{}", spec.subfolder.as_deref().unwrap_or(".")))
        }
        (None, Some(path)) => path,
        (None, None) => {
            let (name, _) = session.identify(environment, spec)?;
            check_out(session, environment, repository_of(session, environment, spec)?, Some(name), is_local)?
        }
    };
    let (_, name, uuid) = package_in(&crate::formats::paths::absolute(environment.home(), &path))?;
    enter(environment, spec, name.clone(), uuid, Some(Entry { name, path: Some(path), ..Entry::default() }))
}

fn bring_in(
    session: &Session,
    words: &Words,
    one: impl Fn(&mut Environment, &Spec) -> Result<Requirement>,
) -> Result<()> {
    let (specs, levels) = (words.some_specs()?, Preserve::chosen(words)?);
    let mut environment = Environment::to_change(session)?;
    let is_registered = |spec: &Spec| spec.name.as_deref().is_some_and(|name| standard::named(name).is_none());
    if specs.iter().any(is_registered) && fetching::are_stale(session) {
        session.update_registries()?;
    }
    let mut wanted = specs.iter().map(|spec| one(&mut environment, spec)).collect::<Result<Vec<_>>>()?;
    // Adding what the manifest has already, in a version that suits, moves it only if something else must move.
    wanted.retain(|wish| wish.bounds != Bounds::any());
    resolve(session, &mut environment, levels.as_deref().unwrap_or(Preserve::TIERS), &wanted)?;
    finish(session, environment, words)
}

pub fn add(session: &Session, words: &Words) -> Result<()> {
    bring_in(session, words, |environment, spec| add_one(session, environment, spec))
}

pub fn develop(session: &Session, words: &Words) -> Result<()> {
    bring_in(session, words, |environment, spec| develop_one(session, environment, spec, words.has("local")))
}
