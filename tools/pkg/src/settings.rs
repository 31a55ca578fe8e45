//! What a job is told of its surroundings. A VM has its own copy of the environment, so a job never reads the process's.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::Result;
use crate::formats::paths::absolute;
use crate::formats::project::{self, Project};

const PUBLIC_SERVER: &str = "https://pkg.julialang.org";
const DEFAULT_ENVIRONMENT: &str = "v1.10";

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub variables: BTreeMap<OsString, OsString>,
    /// New things go into the first.
    pub depots: Vec<PathBuf>,
    /// What `--project` says: a folder, a project file, `@.` or `@name`.
    pub project: Option<PathBuf>,
    /// What relative paths start from.
    pub folder: PathBuf,
    /// The `newt` command, which runs tests and build scripts, unless it is to be found in `PATH`.
    pub newt: Option<PathBuf>,
    pub colour: bool,
}

impl Settings {
    /// The settings of a process with these environment variables, in `folder`.
    pub fn new(variables: impl IntoIterator<Item = (OsString, OsString)>, folder: PathBuf) -> Self {
        let mut settings = Self { variables: variables.into_iter().collect(), folder, ..Self::default() };
        let default = settings.home().map(|home| home.join(".julia"));
        let listed = std::env::split_paths(settings.variable("JULIA_DEPOT_PATH").unwrap_or_default());
        let depot = |entry: PathBuf| if entry == Path::new("") { default.clone() } else { Some(settings.path(entry)) };
        let is_empty = settings.variable("JULIA_DEPOT_PATH") == Some("");
        settings.depots = listed.filter(|_| !is_empty).filter_map(depot).collect();
        settings
    }

    pub(crate) fn variable(&self, name: &str) -> Option<&str> {
        self.variables.get(OsStr::new(name))?.to_str()
    }

    /// The value of a variable that is set and not empty.
    pub(crate) fn given(&self, name: &str) -> Option<&str> {
        self.variable(name).filter(|value| !value.is_empty())
    }

    pub(crate) fn is_on(&self, name: &str) -> bool {
        self.variable(name).is_some_and(|value| ["true", "t", "yes", "y", "1"].contains(&&*value.to_lowercase()))
    }

    pub(crate) fn is_offline(&self) -> bool {
        self.is_on("JULIA_PKG_OFFLINE")
    }

    /// The address of the package server, unless an empty `JULIA_PKG_SERVER` says to use none.
    pub(crate) fn server(&self) -> Option<String> {
        match self.variable("JULIA_PKG_SERVER").unwrap_or(PUBLIC_SERVER).trim_end_matches('/') {
            "" => None,
            url if url.contains("://") => Some(url.to_owned()),
            host => Some(format!("https://{host}")),
        }
    }

    fn home(&self) -> Option<&Path> {
        self.given("HOME").or(self.given("USERPROFILE")).map(Path::new)
    }

    /// A path that the user gave, made absolute.
    pub(crate) fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        match (path.as_ref().strip_prefix("~"), self.home()) {
            (Ok(rest), Some(home)) => absolute(home, rest),
            _ => absolute(&self.folder, path),
        }
    }

    /// A path as messages show it.
    pub(crate) fn shown(&self, path: &Path) -> String {
        match self.home().and_then(|home| path.strip_prefix(home).ok()) {
            Some(rest) => format!("`~/{}`", rest.display()),
            None => format!("`{}`", path.display()),
        }
    }

    /// The depot to write to.
    pub(crate) fn depot(&self) -> Result<&Path> {
        let first = self.depots.first().map(PathBuf::as_path);
        first.ok_or_else(|| error!(Unavailable, "there is no depot: set HOME or JULIA_DEPOT_PATH"))
    }

    /// The path in the first depot that has it.
    pub(crate) fn find_in_depots(&self, path: impl AsRef<Path>) -> Option<PathBuf> {
        self.depots.iter().map(|depot| depot.join(&path)).find(|path| path.exists())
    }

    /// The project file that commands work on. It need not exist.
    pub(crate) fn project_file(&self) -> Result<PathBuf> {
        let chosen = self.project.as_deref().or(self.given("JULIA_PROJECT").map(Path::new));
        let load_path: Vec<_> = std::env::split_paths(self.variable("JULIA_LOAD_PATH").unwrap_or_default()).collect();
        let is_project = |entry: &&Path| match entry.to_str() {
            Some("@" | "@stdlib") => false,
            Some(name) if name.is_empty() || name.starts_with('@') => true,
            _ => self.path(entry).is_file() || Project::file_in(&self.path(entry)).is_file(),
        };
        for entry in chosen.into_iter().chain(load_path.iter().map(PathBuf::as_path).filter(is_project)) {
            if let Some(file) = self.project_named(entry)? {
                return Ok(file);
            }
        }
        self.shared_project(DEFAULT_ENVIRONMENT)
    }

    fn project_named(&self, entry: &Path) -> Result<Option<PathBuf>> {
        Ok(Some(match entry.to_str() {
            Some("@.") => return Ok(self.folder.ancestors().map(Project::file_in).find(|file| file.is_file())),
            Some("" | "@" | "@v#.#") => self.shared_project(DEFAULT_ENVIRONMENT)?,
            Some(name) if name.starts_with('@') => self.shared_project(&name[1..])?,
            _ if project::FILE_NAMES.iter().any(|name| entry.ends_with(name)) => self.path(entry),
            _ => Project::file_in(&self.path(entry)),
        }))
    }

    fn shared_project(&self, name: &str) -> Result<PathBuf> {
        let folder = Path::new("environments").join(name);
        Ok(Project::file_in(&self.find_in_depots(&folder).unwrap_or(self.depot()?.join(folder))))
    }
}
