//! Finds the source of a package, from project files and manifests, as `using` would.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use crate::workspace::normalize;

const PROJECT_FILES: [&str; 2] = ["JuliaProject.toml", "Project.toml"];
const MANIFEST_FILES: [&str; 4] =
    ["JuliaManifest-v1.10.toml", "Manifest-v1.10.toml", "JuliaManifest.toml", "Manifest.toml"];

/// Where packages are looked for, after the projects that a file lies in.
#[derive(Default)]
pub struct Environment {
    /// Projects, and folders of packages.
    pub load_path: Vec<PathBuf>,
    pub depots: Vec<PathBuf>,
}

/// The nearest folder, from this one up, that has a project file.
pub(crate) fn project_folder(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| PROJECT_FILES.iter().any(|name| folder.join(name).is_file()))
}

fn read_first(folder: &Path, names: &[&str]) -> Option<String> {
    fs::read_to_string(names.iter().map(|name| folder.join(name)).find(|path| path.is_file())?).ok()
}

fn text<'t>(table: &'t DeTable<'_>, key: &str) -> Option<&'t str> {
    table.get(key)?.get_ref().as_str()
}

#[derive(Default)]
struct Project {
    name: Option<String>,
    dependencies: Vec<String>,
}

impl Project {
    /// A project file that does not parse names nothing.
    fn of(folder: &Path) -> Option<Self> {
        let content = read_first(folder, &PROJECT_FILES)?;
        let Ok(top) = DeTable::parse(&content).map(|top| top.into_inner()) else { return Some(Self::default()) };
        let tables = ["deps", "weakdeps", "extras"].into_iter().filter_map(|key| top.get(key)?.get_ref().as_table());
        let dependencies = tables.flat_map(|table| table.keys()).map(|name| name.get_ref().to_string()).collect();
        Some(Self { name: text(&top, "name").map(str::to_owned), dependencies })
    }
}

/// The folder in which a depot keeps one version of a package.
fn slug(uuid: &str, tree: &str) -> Option<String> {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    let uuid = u128::from_str_radix(&uuid.replace('-', ""), 16).ok()?;
    let tree = (0..20).map(|index| u8::from_str_radix(tree.get(2 * index..2 * index + 2)?, 16).ok());
    let checksum = crc32c::crc32c_append(crc32c::crc32c(&uuid.to_le_bytes()), &tree.collect::<Option<Vec<_>>>()?);
    Some((0..5).map(|place| char::from(DIGITS[(checksum / 62u32.pow(place) % 62) as usize])).collect())
}

impl Environment {
    /// From `--project`, `JULIA_PROJECT`, `JULIA_LOAD_PATH` and `JULIA_DEPOT_PATH`.
    pub fn of_process(project: Option<PathBuf>) -> Self {
        let home = env::home_dir().unwrap_or_default();
        let list = |name, default: &Path| -> Vec<PathBuf> {
            let entry = |path: PathBuf| match path.strip_prefix("~") {
                Ok(rest) => home.join(rest),
                Err(_) if path.as_os_str().is_empty() => default.to_owned(),
                Err(_) => path,
            };
            env::split_paths(&env::var_os(name).unwrap_or_default()).map(entry).collect()
        };
        let depots = list("JULIA_DEPOT_PATH", &home.join(".julia"));
        let project = project.or_else(|| env::var_os("JULIA_PROJECT").map(PathBuf::from));
        let folder = |entry: PathBuf| match entry.to_str().and_then(|text| text.strip_prefix('@')) {
            Some(".") => project_folder(&env::current_dir().ok()?).map(Path::to_owned),
            Some(name) => {
                let shared = Path::new("environments").join(name.replace("#.#", "1.10"));
                depots.iter().map(|depot| depot.join(&shared)).find(|folder| folder.is_dir())
            }
            None if entry.is_file() => Some(normalize(&entry.join(".."))),
            None => Some(normalize(&entry)),
        };
        let entries = project.into_iter().chain(list("JULIA_LOAD_PATH", Path::new("@v#.#")));
        Self { load_path: entries.filter_map(folder).collect(), depots }
    }

    /// Where a program that starts at the file `root` looks for packages.
    fn places<'p>(&'p self, root: &'p Path) -> impl Iterator<Item = &'p Path> {
        let own = root.ancestors().skip(1).filter(|&folder| project_folder(folder) == Some(folder));
        own.chain(self.load_path.iter().map(PathBuf::as_path))
    }

    pub(crate) fn names(&self, root: &Path) -> Vec<String> {
        let projects = self.places(root).filter_map(Project::of);
        projects.flat_map(|project| project.name.into_iter().chain(project.dependencies)).collect()
    }

    /// The main file of the package that `name` means there.
    pub(crate) fn locate(&self, name: &str, root: &Path) -> Option<PathBuf> {
        self.places(root).find_map(|folder| self.locate_in(folder, name))
    }

    fn locate_in(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let (main, project) = (format!("src/{name}.jl"), Project::of(folder));
        let from_manifest = self.in_manifest(folder, name).map(|package| package.join(&main));
        let loose = [main.clone(), format!("{name}/{main}"), format!("{name}.jl/{main}")].map(|path| folder.join(path));
        // Beside a project file, `Name.jl` is a script.
        let single = project.is_none().then(|| folder.join(format!("{name}.jl")));
        // A project's own file may be named after a dependency, and is not that package.
        let is_dependency = project.is_some_and(|project| project.dependencies.iter().any(|other| other == name));
        let loose = single.into_iter().chain(loose).filter(|_| !is_dependency);
        from_manifest.into_iter().chain(loose).find(|path| path.is_file()).map(|path| normalize(&path))
    }

    fn in_manifest(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let manifest = read_first(folder, &MANIFEST_FILES)?;
        let manifest = DeTable::parse(&manifest).ok()?.into_inner();
        let packages = manifest.get("deps").and_then(|deps| deps.get_ref().as_table()).unwrap_or(&manifest);
        // Of two packages with one name, either could be meant.
        let DeValue::Array(entries) = packages.get(name)?.get_ref() else { return None };
        let [entry] = &entries[..] else { return None };
        let entry = entry.get_ref().as_table()?;
        if let Some(path) = text(entry, "path") {
            return Some(folder.join(path));
        }
        let version = Path::new("packages").join(name).join(slug(text(entry, "uuid")?, text(entry, "git-tree-sha1")?)?);
        self.depots.iter().map(|depot| depot.join(&version)).find(|folder| folder.is_dir())
    }
}
