//! Puts an environment to the resolver, holding on to as much of its manifest as the command asks.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use super::environment::Environment;
use super::installing::install_sources;
use super::session::Session;
use super::words::Words;
use crate::formats::bounds::Bounds;
use crate::formats::ids::Uuid;
use crate::formats::manifest::{Entry, Manifest};
use crate::formats::paths::relative;
use crate::formats::project::{JULIA, Project, Requirement};
use crate::formats::version::Version;
use crate::resolve::{Fixed, Hold, Problem};
use crate::store::packages;
use crate::{ErrorKind, Result};

/// What stays as it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Preserve {
    /// All, and nothing is downloaded.
    Installed,
    All,
    Direct,
    /// The project's own dependencies make no breaking change.
    Semver,
    None,
}

impl Preserve {
    pub const TIERS: &[Self] = &[Self::All, Self::Direct, Self::Semver, Self::None];

    /// The levels that `--preserve` says to try in turn.
    pub fn chosen(words: &Words) -> Result<Option<Vec<Self>>> {
        let Some(level) = words.values("preserve").last() else { return Ok(None) };
        Ok(Some(match level.as_str() {
            "installed" | "all_installed" => vec![Self::Installed],
            "all" => vec![Self::All],
            "direct" => vec![Self::Direct],
            "semver" => vec![Self::Semver],
            "none" => vec![Self::None],
            "tiered" => Self::TIERS.to_vec(),
            "tiered_installed" => [&[Self::Installed], Self::TIERS].concat(),
            _ => fail!(Usage, "--preserve needs one of installed, all, direct, semver, none, tiered, tiered_installed"),
        }))
    }

    pub fn holds(self, environment: &Environment) -> HashMap<Uuid, Hold> {
        let hold =
            |(&uuid, entry): (&Uuid, &Entry)| match (self, environment.project.deps.get(&entry.name) == Some(&uuid)) {
                (Self::Installed | Self::All, _) | (Self::Direct, true) => Some((uuid, Hold::Current)),
                (Self::Semver, true) => Some((uuid, Hold::Within(Bounds::compatible_with(entry.version.as_ref()?)))),
                _ => None,
            };
        environment.manifest.entries.iter().filter_map(hold).collect()
    }
}

/// The project of the package in `folder`, with its name and UUID.
pub fn package_in(folder: &Path) -> Result<(Project, String, Uuid)> {
    let file = Project::file_in(folder);
    let project = Project::read(&file)?;
    match (project.name.clone(), project.uuid) {
        _ if !folder.is_dir() => Err(error!("there is no folder {}", folder.display())),
        _ if !file.is_file() => Err(error!("{} has no Project.toml", folder.display())),
        (Some(name), Some(uuid)) => Ok((project, name, uuid)),
        _ => Err(error!("{} is not of a package: it lacks `name` or `uuid`", file.display())),
    }
}

/// The packages that are not taken from a registry. One under development brings in those that its own manifest has.
fn fixed_packages(session: &Session, environment: &Environment) -> Result<BTreeMap<Uuid, Fixed>> {
    let is_fixed = |entry: &Entry| entry.path.is_some() || entry.repository.is_some();
    let (mut fixed, home) = (BTreeMap::new(), environment.home());
    let mut pending: Vec<_> = environment.manifest.entries.clone().into_iter().filter(|it| is_fixed(&it.1)).collect();
    while let Some((uuid, mut entry)) = pending.pop() {
        install_sources(session, home, [(uuid, &entry)])?;
        let folder = packages::source(&session.settings, home, uuid, &entry).unwrap_or_default();
        let (project, _, found) = package_in(&folder).map_err(|error| error!("{}: {error}", entry.name))?;
        if found != uuid {
            fail!("the manifest has {} as {uuid}, but {} holds {found}", entry.name, folder.display());
        }
        if let (Some(_), Ok(own)) = (&entry.path, Environment::read(Project::file_in(&folder))) {
            let is_new = |uuid: &Uuid| !environment.manifest.entries.contains_key(uuid) && !fixed.contains_key(uuid);
            let inherited = own.movable_manifest().entries.into_iter();
            pending.extend(
                inherited
                    .filter(|(other, it)| is_fixed(it) && is_new(other) && project.deps.get(&it.name) == Some(other)),
            );
        }
        entry.version.clone_from(&project.version);
        fixed.insert(uuid, Fixed { entry, requirements: project.requirements() });
    }
    // Something that the project needs may need the project.
    if let Project { name: Some(name), uuid: Some(uuid), version, .. } = &environment.project {
        let path = Some(relative(home, environment.project_folder()).to_string_lossy().into_owned());
        let entry = Entry { name: name.clone(), version: version.clone(), path, ..Entry::default() };
        fixed.insert(*uuid, Fixed { entry, requirements: own_requirements(&environment.project) });
    }
    Ok(fixed)
}

/// The project's bound on Julia is not among them: no choice of versions could meet it.
fn own_requirements(project: &Project) -> Vec<Requirement> {
    project.requirements().into_iter().filter(|requirement| requirement.uuid != JULIA).collect()
}

/// One way to resolve.
pub struct Attempt {
    pub holds: HashMap<Uuid, Hold>,
    pub takes_only_installed: bool,
}

/// Gives the environment a manifest by the first attempt that has a solution. `wanted` bounds some packages further.
pub fn resolve_with(
    session: &Session,
    environment: &mut Environment,
    attempts: &[Attempt],
    wanted: &[Requirement],
) -> Result<()> {
    session.note("Resolving", "package versions...");
    let project = &environment.project;
    if !project.bounds("julia").contains(&Version::JULIA) {
        session.warn(format!("the project asks for julia {}, and Newt is {}", project.bounds("julia"), Version::JULIA));
    }
    let mut roots = own_requirements(project);
    for wish in wanted {
        let (name, allowed) = (&wish.name, project.bounds(&wish.name));
        let bounds = wish.bounds.intersection(&allowed);
        if bounds.is_empty() {
            fail!("{name} {} was asked for, but the project's [compat] allows only {allowed}", wish.bounds);
        }
        roots.retain(|root| root.uuid != wish.uuid);
        roots.push(Requirement { bounds, ..wish.clone() });
    }
    let fixed = fixed_packages(session, environment)?;
    let solve = |attempt: &Attempt| {
        let problem = Problem {
            context: session,
            listings: &|uuid| session.listings(uuid),
            roots: &roots,
            fixed: &fixed,
            current: &environment.manifest,
            holds: &attempt.holds,
            takes_only_installed: attempt.takes_only_installed || session.settings.is_offline(),
        };
        problem.solve()
    };
    let manifest: Manifest = session.with_current_registries(|| {
        let mut outcome = solve(&attempts[0]);
        for attempt in &attempts[1..] {
            if outcome.as_ref().is_err_and(|error| error.kind == ErrorKind::Conflict) {
                outcome = solve(attempt);
            }
        }
        outcome
    })?;
    if let Some((name, uuid)) =
        project.deps.iter().find(|(name, uuid)| manifest.entries.get(uuid).is_none_or(|it| it.name != **name))
    {
        fail!("the package with the UUID {uuid} is not named {name}");
    }
    environment.manifest = manifest;
    environment.manifest.keep_only_what_is_needed(&environment.project);
    Ok(())
}

/// Tries each level in turn. The `wanted` packages are held by none.
pub fn resolve(
    session: &Session,
    environment: &mut Environment,
    levels: &[Preserve],
    wanted: &[Requirement],
) -> Result<()> {
    let attempt = |&level: &Preserve| {
        let mut holds = level.holds(environment);
        holds.retain(|uuid, _| wanted.iter().all(|wish| wish.uuid != *uuid));
        Attempt { holds, takes_only_installed: level == Preserve::Installed }
    };
    let attempts: Vec<_> = levels.iter().map(attempt).collect();
    resolve_with(session, environment, &attempts, wanted)
}
