//! Running a package's Julia code in a child process: its tests, its build script, and its choice of artifacts.
//! Each gets a temporary environment, so the project is not touched.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
use toml_edit::Table;

use super::changing::instantiated;
use super::environment::Environment;
use super::installing::install;
use super::resolving::{Preserve, resolve};
use super::session::Session;
use super::words::Words;
use crate::Result;
use crate::error::About;
use crate::formats::ids::Uuid;
use crate::formats::manifest::Entry;
use crate::formats::paths::folder_of;
use crate::formats::project::Project;
use crate::formats::{platform, standard, toml};

/// Julia's Pkg keeps the logs of builds in its own scratch space.
const LOGS: &str = "scratchspaces/44cfe95a-1eb2-52ea-b672-e2afdf69b78f";

struct Package {
    name: String,
    uuid: Uuid,
    folder: PathBuf,
}

impl Package {
    /// One of the manifest, or the project itself.
    fn of(session: &Session, environment: &Environment, uuid: Uuid) -> Option<Self> {
        if environment.project.uuid == Some(uuid) {
            return Some(Self {
                name: environment.project.name.clone()?,
                uuid,
                folder: environment.project_folder().to_owned(),
            });
        }
        let folder = environment.source(&session.settings, uuid)?;
        Some(Self { name: environment.manifest.entries[&uuid].name.clone(), uuid, folder })
    }
}

/// The packages that the words name.
fn named(environment: &Environment, words: &Words) -> Result<Vec<Uuid>> {
    let own = environment.project.name.as_ref().zip(environment.project.uuid);
    let find = |spec| match own {
        Some((name, uuid)) if super::words::Spec::names(&spec, name, uuid) => Ok(uuid),
        _ => Ok(environment.find(&spec)?.0),
    };
    words.specs()?.into_iter().map(find).collect()
}

/// A `newt` command that sees only the project of `project_file` and the standard library.
fn newt(session: &Session, project_file: &Path) -> Result<Command> {
    let program = session.settings.newt.as_deref().unwrap_or(Path::new("newt"));
    let joined = |paths: &[&Path]| std::env::join_paths(paths).map_err(|error| error!("{error}"));
    let depots: Vec<_> = session.settings.depots.iter().map(PathBuf::as_path).collect();
    let mut command = session.command(program);
    command.env("JULIA_PROJECT", folder_of(project_file)).env("JULIA_DEPOT_PATH", joined(&depots)?);
    command.env("JULIA_LOAD_PATH", joined(&[Path::new("@"), Path::new("@stdlib")])?);
    Ok(command)
}

/// An environment with no dependencies yet, and with the manifest of `parent` and the first preferences in `folders`.
fn temporary(parent: &Environment, folders: &[&Path]) -> Result<(TempDir, Environment)> {
    let folder = tempfile::tempdir()?;
    let mut environment = Environment::read(Project::file_in(folder.path()))?;
    environment.manifest = parent.movable_manifest();
    let names = ["JuliaLocalPreferences.toml", "LocalPreferences.toml"];
    if let Some(file) =
        folders.iter().flat_map(|folder| names.map(|name| folder.join(name))).find(|file| file.is_file())
    {
        fs::write(folder.path().join(names[1]), fs::read(&file).at(&file)?)?;
    }
    Ok((folder, environment))
}

/// The environment for the script in a package's `subfolder`. It has the package, and what the subfolder's own project
/// lists, or else the package's dependencies and those of its `target`.
fn environment_for(
    session: &Session,
    parent: &Environment,
    package: &Package,
    subfolder: &str,
    target: &str,
) -> Result<(TempDir, Environment)> {
    let home = package.folder.join(subfolder);
    let (folder, mut environment) = temporary(parent, &[&home, parent.project_folder()])?;
    let (own, listed) =
        (Project::read(&Project::file_in(&package.folder))?, Environment::read(Project::file_in(&home))?);
    let (project, deps) = match listed.project_file.is_file() {
        true => (&listed.project, listed.project.deps.clone()),
        false => (&own, own.deps.clone().into_iter().chain(own.target(target)?).collect()),
    };
    for (name, uuid) in deps {
        environment.project.add(&name, uuid);
        environment.project.compat.insert(name.clone(), project.bounds(&name));
    }
    environment.project.add(&package.name, package.uuid);
    let entries = &mut environment.manifest.entries;
    listed.movable_manifest().entries.into_iter().for_each(|(uuid, entry)| _ = entries.entry(uuid).or_insert(entry));
    if Project::file_in(&package.folder).is_file() {
        let path = Some(package.folder.to_string_lossy().into_owned());
        entries.insert(package.uuid, Entry { name: package.name.clone(), path, ..Entry::default() });
    }
    resolve(session, &mut environment, Preserve::TIERS, &[])?;
    install(session, &mut environment, true)?;
    environment.save(session)?;
    Ok((folder, environment))
}

pub fn test(session: &Session, words: &Words) -> Result<()> {
    let parent = instantiated(session, words)?;
    let mut chosen = named(&parent, words)?;
    if chosen.is_empty() {
        let not_a_package =
            || error!("{} is not of a package; name one to test, or give --project", parent.project_file.display());
        chosen.push(parent.project.uuid.ok_or_else(not_a_package)?);
    }
    let mut failed = Vec::new();
    for uuid in chosen {
        let package = Package::of(session, &parent, uuid)
            .ok_or_else(|| error!("Newt does not have the tests of standard packages"))?;
        let script = package.folder.join("test/runtests.jl");
        if !script.is_file() {
            fail!("Package {} did not provide a `test/runtests.jl` file", package.name);
        }
        session.note("Testing", &package.name);
        let (_folder, environment) = environment_for(session, &parent, &package, "test", "test")?;
        build_new_packages(session, &environment)?;
        session.note("Testing", "Running tests...");
        let mut command = newt(session, &environment.project_file)?;
        command.current_dir(folder_of(&script)).arg("--depwarn=yes").args(words.values("newt-argument"));
        let status = session.run(command.arg(&script).args(&words.passed_on))?;
        session.check_interrupt()?;
        if status.success() {
            session.note("Testing", format!("{} tests passed", package.name))
        } else {
            failed.push(package.name)
        }
    }
    match &failed[..] {
        [] => Ok(()),
        [name] => Err(error!("Package {name} errored during testing")),
        names => Err(error!("Packages errored during testing: {}", names.join(", "))),
    }
}

/// Where the log of an installed version's build is, from a depot. Only a build that succeeded leaves it.
fn log_in_depot(environment: &Environment, uuid: Uuid) -> Option<PathBuf> {
    Some(Path::new(LOGS).join(environment.manifest.entries.get(&uuid)?.tree?.to_string()).join("build.log"))
}

fn build_one(session: &Session, parent: &Environment, uuid: Uuid, is_verbose: bool) -> Result<()> {
    let Some(package) = Package::of(session, parent, uuid).filter(|it| it.folder.join("deps/build.jl").is_file())
    else {
        return Ok(());
    };
    let home = package.folder.join("deps");
    let log = match log_in_depot(parent, uuid) {
        Some(log) => session.settings.depot()?.join(log),
        None => home.join("build.log"),
    };
    session.note("Building", format!("{} → {}", package.name, session.settings.shown(&log)));
    let (folder, environment) = environment_for(session, parent, &package, "deps", "build")?;
    let (mut command, output_file) = (newt(session, &environment.project_file)?, folder.path().join("output"));
    let output = fs::File::create(&output_file)?;
    command.current_dir(&home).arg(home.join("build.jl")).stdin(Stdio::null());
    if !is_verbose {
        command.stdout(output.try_clone()?).stderr(output);
    }
    let (status, output) = (session.run(&mut command)?, fs::read(output_file)?);
    session.check_interrupt()?;
    if !status.success() {
        fail!("Error building `{}`:\n{}", package.name, String::from_utf8_lossy(&output).trim_end());
    }
    fs::create_dir_all(folder_of(&log)).and_then(|()| fs::write(&log, output)).at(&log)
}

/// Builds the installed versions that have a build script and have not been built.
pub fn build_new_packages(session: &Session, environment: &Environment) -> Result<()> {
    let is_new = |&uuid: &Uuid| {
        log_in_depot(environment, uuid).is_some_and(|log| session.settings.find_in_depots(log).is_none())
    };
    let all = environment.manifest.closure(environment.project.deps.values().copied());
    let built = all.into_iter().filter(is_new).try_for_each(|uuid| build_one(session, environment, uuid, false));
    built.map_err(|error| crate::Error {
        message: format!("{error}\nWith --no-build it is installed unbuilt."),
        ..error
    })
}

pub fn build(session: &Session, words: &Words) -> Result<()> {
    let environment = instantiated(session, &Words::parse("build", &["--no-build".to_owned()], &["no-build"])?)?;
    let (project, mut roots) = (&environment.project, named(&environment, words)?);
    let own = project.uuid.filter(|uuid| roots.is_empty() || roots.contains(uuid));
    if roots.is_empty() || own.is_some() {
        roots.extend(project.deps.values());
    }
    let mut all = environment.manifest.closure(roots).into_iter().chain(own);
    all.try_for_each(|uuid| build_one(session, &environment, uuid, words.has("verbose")))
}

/// Loading a package is what fills the cache.
pub fn precompile(session: &Session, words: &Words) -> Result<()> {
    let environment = instantiated(session, words)?;
    let mut chosen = named(&environment, words)?;
    if chosen.is_empty() {
        chosen.extend(environment.project.deps.values().copied().chain(environment.project.uuid));
    }
    chosen.retain(|uuid| !standard::PACKAGES.contains_key(uuid));
    let packages = chosen.into_iter().filter_map(|uuid| Package::of(session, &environment, uuid));
    for Package { name, uuid, .. } in packages.filter(|it| it.folder.join("src").is_dir()) {
        session.note("Precompiling", &name);
        let mut command = newt(session, &environment.project_file)?;
        let code = "Base.require(Base.PkgId(Base.UUID(ARGS[1]), ARGS[2]))";
        session
            .output_of(command.args(["-e", code, &uuid.to_string(), &name]))
            .about(format!("{name} does not load"))?;
    }
    Ok(())
}

/// What the package in `folder` chooses with its `.pkg/select_artifacts.jl`, if it has one.
pub fn selected_artifacts(session: &Session, parent: &Environment, folder: &Path) -> Result<Option<Table>> {
    let script = folder.join(".pkg/select_artifacts.jl");
    if !script.is_file() {
        return Ok(None);
    }
    let (_folder, mut environment) = temporary(parent, &[parent.project_folder()])?;
    let own = Project::read(&Project::file_in(folder))?;
    let itself = own.name.as_ref().zip(own.uuid.as_ref());
    own.deps.iter().chain(itself).for_each(|(name, &uuid)| environment.project.add(name, uuid));
    environment.save(session)?;
    let mut command = newt(session, &environment.project_file)?;
    toml::parse(&session.text_of(command.arg(&script).arg(platform::host_triplet())).at(&script)?).map(Some).at(&script)
}
