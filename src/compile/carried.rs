//! Finds the packages that an executable carries as files, with all that they need, and describes them to its loader.
//!
//! These are the packages that have a folder and a UUID. Any other is folded into the program, as it is in a `.bc` file.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use bumpalo::Bump;

use super::file::File;
use super::statements;
use crate::embed::{Error, Newt, Result};
use crate::ship::Cargo;

/// What a package's folder holds for its developers alone. Hidden files are left out too.
const UNUSED_FOLDERS: &[&str] = &["benchmark", "benchmarks", "docs", "examples", "test"];
/// All that is taken from the package that the program itself is in, whose folder may hold anything.
const PARTS_OF_OWN_PACKAGE: &[&str] =
    &["Artifacts.toml", "JuliaArtifacts.toml", "JuliaProject.toml", "Project.toml", "README.md", "deps", "ext", "src"];

struct Package {
    name: String,
    uuid: String,
    /// The lines of its `deps` in the manifest.
    dependencies: String,
}

pub struct Carried {
    /// The absolute path of the program.
    program: PathBuf,
    packages: Vec<Package>,
    /// The lines of the project's `deps`.
    roots: String,
    preferences: String,
    cargo: Cargo,
    /// The dependencies that have to be folded in.
    pub to_fold: Vec<String>,
    pub warnings: Vec<String>,
}

impl Carried {
    pub fn new(program: PathBuf) -> Self {
        let (packages, roots, preferences, cargo, to_fold, warnings) = Default::default();
        Self { program, packages, roots, preferences, cargo, to_fold, warnings }
    }

    /// Takes in a package that the program names, and says whether it is one to carry.
    pub fn add_root(&mut self, newt: &mut Newt, name: &str, main: &str) -> Result<bool> {
        let line = self.add(newt, name, main)?;
        if let Some(line) = &line {
            add_line(&mut self.roots, line);
        }
        Ok(line.is_some())
    }

    /// Gives the line by which a project or manifest names the package.
    fn add(&mut self, newt: &mut Newt, name: &str, main: &str) -> Result<Option<String>> {
        let Some(uuid): Option<String> = newt.context().call_base("carried_uuid", (main, name))? else {
            return Ok(None);
        };
        let line = format!("\"{name}\" = \"{uuid}\"");
        if self.packages.iter().any(|package| package.uuid == uuid) {
            return Ok(Some(line));
        }
        let index = self.packages.len();
        self.packages.push(Package { name: name.to_owned(), uuid: uuid.clone(), dependencies: String::new() });
        let sources = Path::new(main).with_file_name("");
        self.add_files(&sources.with_file_name(""), &folder_in_cargo(name, &uuid))?;
        self.preferences += &newt.context().call_base::<String>("carried_preferences", (main, name))?;
        let artifacts: Vec<(String, String, Option<String>)> =
            newt.context().call_base("carried_artifacts", (main, name))?;
        for (artifact, hash, folder) in artifacts {
            match folder {
                Some(folder) => self.cargo.add_tree(Path::new("artifacts").join(hash), folder.into()),
                None => {
                    self.warnings.push(format!("the artifact {artifact} of {name} is not installed, and is left out"))
                }
            }
        }
        let mut imported = Vec::new();
        find_imports(&sources, &mut imported);
        let dependencies: Vec<(String, Option<String>)> =
            newt.context().call_base("carried_dependencies", (main, name, imported))?;
        for (dependency, its_main) in dependencies {
            match its_main.map(|its_main| self.add(newt, &dependency, &its_main)).transpose()? {
                Some(Some(line)) => add_line(&mut self.packages[index].dependencies, &line),
                Some(None) => self.to_fold.push(dependency),
                None => self.warnings.push(format!("package {dependency}, which {name} depends on, was not found")),
            }
        }
        Ok(Some(line))
    }

    fn add_files(&mut self, folder: &Path, place: &str) -> Result<()> {
        self.cargo.packages.push((place.into(), folder.to_owned()));
        let is_own = self.program.starts_with(folder);
        let entries = std::fs::read_dir(folder).map_err(|error| Error::file(folder, error))?;
        let mut names: Vec<_> = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
        names.sort();
        for name in names {
            // A JLL chooses among its artifacts with the code in `.pkg`.
            let is_left_out = (name.starts_with('.') && name != ".pkg") || UNUSED_FOLDERS.contains(&&*name);
            if PARTS_OF_OWN_PACKAGE.contains(&&*name) || !(is_own || is_left_out) {
                self.cargo.add_tree(Path::new(place).join(&name), folder.join(name));
            }
        }
        Ok(())
    }

    /// The cargo is a depot, and a project whose manifest has every package.
    pub fn finish(mut self) -> Cargo {
        let (mut manifest, mut extras) = (String::from("manifest_format = \"2.0\"\n"), String::new());
        for Package { name, uuid, dependencies } in &self.packages {
            let path = folder_in_cargo(name, uuid);
            _ = write!(manifest, "[[deps.\"{name}\"]]\nuuid = \"{uuid}\"\npath = \"{path}\"\n");
            _ = write!(manifest, "[deps.\"{name}\".deps]\n{dependencies}");
            // A project has preferences only for the packages that it names.
            _ = writeln!(extras, "\"{name}-{uuid}\" = \"{uuid}\"");
        }
        if !self.packages.is_empty() {
            self.cargo.add_text("Project.toml", format!("[deps]\n{}[extras]\n{extras}", self.roots));
            self.cargo.add_text("Manifest.toml", manifest);
            self.cargo.add_text("LocalPreferences.toml", self.preferences);
        }
        self.cargo
    }
}

fn folder_in_cargo(name: &str, uuid: &str) -> String {
    format!("packages/{name}/{uuid}")
}

fn add_line(lines: &mut String, line: &str) {
    if !lines.lines().any(|known| known == line) {
        _ = writeln!(lines, "{line}");
    }
}

/// Newt lets a package use one that its project does not list, so the sources have the last word.
fn find_imports(path: &Path, names: &mut Vec<String>) {
    if path.extension().is_some_and(|ending| ending == "jl") && path.is_file() {
        let Ok(file) = File::read(path.to_owned(), path) else { return };
        if let Ok(tree) = file.parse(&Bump::new()) {
            statements::visit(tree, &mut |node| names.extend(statements::imported_packages(node).map(str::to_owned)));
        }
    } else if !path.is_symlink() {
        path.read_dir().into_iter().flatten().flatten().for_each(|entry| find_imports(&entry.path(), names));
    }
}
