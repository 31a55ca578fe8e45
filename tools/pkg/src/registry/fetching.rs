//! Adding, updating and removing registries.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::{Installed, TREE_INFO, identity};
use crate::error::About;
use crate::formats::ids::{TreeHash, Uuid};
use crate::formats::paths::{Replacement, folder_of, staging_folder};
use crate::job::Context;
use crate::net::{Progress, download, offered_registries, server_url};
use crate::store::archive::{self, Held};
use crate::store::tree::Tree;
use crate::store::{git, lock, move_into_place};
use crate::{ErrorKind, Result};

const GENERAL: Uuid = Uuid(0x23338594_aafe_5451_b93e_139f81909106);
const GENERAL_REPOSITORY: &str = "https://github.com/JuliaRegistries/General.git";
const TIME_TO_GO_STALE: Duration = Duration::from_secs(24 * 60 * 60);

fn shelf(context: &Context) -> Result<PathBuf> {
    Ok(context.settings.depot()?.join("registries"))
}

/// Those in the depot that is written to.
fn own(context: &Context) -> Result<Vec<Installed>> {
    let shelf = shelf(context)?;
    Ok(Installed::all(&context.settings)?.into_iter().filter(|it| it.path.starts_with(&shelf)).collect())
}

/// The file whose time says when a registry was last known to be current.
fn stamp(registry: &Installed) -> PathBuf {
    if registry.archive.is_some() { registry.path.clone() } else { registry.path.join("Registry.toml") }
}

pub fn are_stale(context: &Context) -> bool {
    let age = |it: &Installed| stamp(it).metadata().ok()?.modified().ok()?.elapsed().ok();
    own(context).is_ok_and(|all| all.iter().any(|it| age(it).is_some_and(|age| age > TIME_TO_GO_STALE)))
}

/// Adds every registry that the server has. With no server, that is the General registry from its repository.
pub fn add_defaults(context: &Context) -> Result<()> {
    if context.settings.server().is_none() {
        return add_clone(context, GENERAL_REPOSITORY);
    }
    offered_registries(context)?.into_iter().try_for_each(|(uuid, tree)| add_from_server(context, uuid, tree))
}

/// `source` is `General`, a UUID, `Name=UUID`, an address or a folder.
pub fn add(context: &Context, source: &str) -> Result<()> {
    let uuid =
        if source == "General" { Some(GENERAL) } else { source.rsplit('=').next().and_then(|it| it.parse().ok()) };
    let Some(uuid) = uuid else {
        let folder = context.settings.path(source);
        return match git::is_address(source) {
            true => add_clone(context, source),
            false if folder.join(".git").exists() => add_clone(context, &folder.to_string_lossy()),
            false if folder.is_dir() => add_copy(context, &folder),
            false => Err(error!("`{source}` is not `General`, a UUID, an address or a folder")),
        };
    };
    match offered_registries(context)?.into_iter().find(|offered| offered.0 == uuid) {
        Some((_, tree)) => add_from_server(context, uuid, tree),
        None if uuid == GENERAL && context.settings.server().is_none() => add_clone(context, GENERAL_REPOSITORY),
        None => Err(error!("the package server does not have the registry {source}")),
    }
}

fn add_clone(context: &Context, source: &str) -> Result<()> {
    add_folder(context, |folder| git::clone(context, source, folder, &[]))
}

fn add_copy(context: &Context, original: &Path) -> Result<()> {
    add_folder(context, |folder| {
        Tree::of_folder(original)?.paths().try_for_each(|path| {
            let copy = folder.join(&*path);
            fs::create_dir_all(folder_of(&copy))
                .and_then(|()| fs::copy(original.join(&*path), &copy))
                .map(drop)
                .at(&copy)
        })
    })
}

fn add_folder(context: &Context, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let staging = staging_folder(&shelf(context)?)?;
    let folder = staging.path().join("tree");
    fill(&folder)?;
    let (name, uuid) = identity(&fs::read_to_string(folder.join("Registry.toml")).about("Registry.toml")?)?;
    let _lock = lock(context, &shelf(context)?)?;
    if is_new(context, &name, uuid)? {
        move_into_place(&folder, &shelf(context)?.join(&name))?;
        context.note("Added", format!("registry `{name}`"));
    }
    Ok(())
}

fn is_new(context: &Context, name: &str, uuid: Uuid) -> Result<bool> {
    match own(context)?.iter().find(|it| it.name == name || it.uuid == uuid) {
        Some(same) if same.uuid == uuid => context.note("Found", format!("registry `{name}` in the depot already")),
        Some(other) => fail!("another registry named {name} is at {}", other.path.display()),
        None => return Ok(true),
    }
    Ok(false)
}

/// A registry's archive, checked, and its name.
fn fetch(context: &Context, uuid: Uuid, tree: TreeHash) -> Result<(File, String)> {
    let url = server_url(context, &format!("registry/{uuid}/{tree}")).unwrap_or_default();
    let mut file = download(&Progress::new(context, 1), &url)?;
    let mut found = Tree::default();
    let files = Held::read(context, file.try_clone()?, Some(&mut found)).about(&url)?;
    found.check(tree).about(&url)?;
    let index = String::from_utf8_lossy(files.file("Registry.toml").unwrap_or_default());
    let (name, own_uuid) = identity(&index).about(&url)?;
    if own_uuid != uuid {
        fail!("{url}: it is the registry {own_uuid}");
    }
    file.rewind()?;
    Ok((file, name))
}

fn add_from_server(context: &Context, uuid: Uuid, tree: TreeHash) -> Result<()> {
    let _lock = lock(context, &shelf(context)?)?;
    if own(context)?.iter().any(|it| it.uuid == uuid) {
        return Ok(());
    }
    let (file, name) = fetch(context, uuid, tree)?;
    if is_new(context, &name, uuid)? {
        store(context, file, &name, uuid, tree, context.settings.is_on("JULIA_PKG_UNPACK_REGISTRY"))?;
        context.note("Added", format!("registry `{name}`"));
    }
    Ok(())
}

fn store(context: &Context, mut file: File, name: &str, uuid: Uuid, tree: TreeHash, unpacks: bool) -> Result<()> {
    let shelf = shelf(context)?;
    let staging = staging_folder(&shelf)?;
    let (new, hash_line) = (staging.path().join("new"), format!("git-tree-sha1 = \"{tree}\"\n"));
    if unpacks {
        archive::unpack(context, file, &new)?;
        Replacement::new(&new.join(TREE_INFO), &hash_line)?.apply()?;
        return context.uninterrupted(|| {
            // There may be no old one.
            _ = fs::rename(shelf.join(name), staging.path().join("old"));
            fs::rename(&new, shelf.join(name)).at(&shelf)
        });
    }
    io::copy(&mut file, &mut File::create(&new)?).at(&new)?;
    let archive = format!("{name}.tar.gz");
    let info = format!("{hash_line}uuid = \"{uuid}\"\npath = \"{archive}\"\n");
    let info = Replacement::new(&shelf.join(format!("{name}.toml")), &info)?;
    context.uninterrupted(|| fs::rename(&new, shelf.join(archive)).at(&shelf).and_then(|()| info.apply()))
}

/// The registries of these names or UUIDs, or all.
fn chosen(context: &Context, names: &[String]) -> Result<Vec<Installed>> {
    let all = own(context)?;
    let find = |name: &String| {
        let found = all.iter().find(|it| it.name == *name || name.ends_with(&it.uuid.to_string()));
        found.cloned().ok_or_else(|| error!("the depot has no registry `{name}`"))
    };
    if names.is_empty() { Ok(all) } else { names.iter().map(find).collect() }
}

/// Updates all that it can, and gives the first failure.
pub fn update(context: &Context, names: &[String]) -> Result<()> {
    let _lock = lock(context, &shelf(context)?)?;
    let (mut offered, mut outcome) = (None, Ok(()));
    for registry in chosen(context, names)? {
        let announce = || context.note("Updating", format!("registry at {}", context.settings.shown(&registry.path)));
        let updated = if registry.path.join(".git").exists() {
            announce();
            pull(context, &registry.path)
        } else if registry.tree.is_some() {
            announce();
            offered
                .get_or_insert_with(|| offered_registries(context))
                .clone()
                .and_then(|it| catch_up(context, &registry, &it))
        } else {
            Ok(())
        };
        if updated.is_ok() {
            _ = File::open(stamp(&registry)).and_then(|file| file.set_modified(SystemTime::now()));
        }
        outcome = outcome.and(updated.about(format!("cannot update the registry {}", registry.name)));
    }
    outcome
}

fn pull(context: &Context, folder: &Path) -> Result<()> {
    if context.settings.is_offline() {
        fail!(Unavailable, "not tried in offline mode");
    }
    let pulled = git::run_in(context, folder, &["pull", "--quiet", "--ff-only"]);
    context.check_interrupt()?;
    pulled.map(drop).map_err(|error| crate::Error { kind: ErrorKind::Unavailable, ..error })
}

fn catch_up(context: &Context, registry: &Installed, offered: &[(Uuid, TreeHash)]) -> Result<()> {
    let newer = offered.iter().find(|&&(uuid, tree)| uuid == registry.uuid && Some(tree) != registry.tree);
    let Some(&(uuid, tree)) = newer else { return Ok(()) };
    store(context, fetch(context, uuid, tree)?.0, &registry.name, uuid, tree, registry.archive.is_none())
}

pub fn remove(context: &Context, names: &[String]) -> Result<()> {
    let _lock = lock(context, &shelf(context)?)?;
    for registry in chosen(context, names)? {
        context.note("Removing", format!("registry `{}`", registry.name));
        match &registry.archive {
            Some(archive) => fs::remove_file(&registry.path).and_then(|()| fs::remove_file(archive)),
            None => fs::remove_dir_all(&registry.path),
        }
        .at(&registry.path)?;
    }
    Ok(())
}
