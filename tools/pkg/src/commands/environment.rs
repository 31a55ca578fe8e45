//! A project with its manifest, in memory, and writing them back.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::words::Spec;
use crate::formats::ids::Uuid;
use crate::formats::manifest::{Entry, Manifest};
use crate::formats::paths::{Replacement, absolute, folder_of, read_if_present, relative};
use crate::formats::project::Project;
use crate::job::Context;
use crate::store::{self, git, packages};
use crate::{Result, Settings};

pub struct Environment {
    pub project_file: PathBuf,
    pub manifest_file: PathBuf,
    pub project: Project,
    pub manifest: Manifest,
    /// What the files hold.
    pub saved: (Project, Manifest),
    _lock: Option<File>,
}

impl Environment {
    pub fn read(project_file: PathBuf) -> Result<Self> {
        let project = Project::read(&project_file)?;
        let named = project.manifest.as_ref().map(|path| absolute(folder_of(&project_file), path));
        let manifest_file = named.unwrap_or_else(|| Manifest::file_beside(&project_file));
        let manifest = Manifest::read(&manifest_file)?;
        let saved = (project.clone(), manifest.clone());
        Ok(Self { project_file, manifest_file, project, manifest, saved, _lock: None })
    }

    pub fn active(context: &Context) -> Result<Self> {
        Self::read(context.settings.project_file()?)
    }

    /// The active environment, which no other command changes while this lives.
    pub fn to_change(context: &Context) -> Result<Self> {
        let file = context.settings.project_file()?;
        let _lock = store::lock(context, folder_of(&file))?;
        Ok(Self { _lock, ..Self::read(file)? })
    }

    /// What the manifest's paths start from.
    pub fn home(&self) -> &Path {
        folder_of(&self.manifest_file)
    }

    pub fn project_folder(&self) -> &Path {
        folder_of(&self.project_file)
    }

    pub fn source(&self, settings: &Settings, uuid: Uuid) -> Option<PathBuf> {
        packages::source(settings, self.home(), uuid, self.manifest.entries.get(&uuid)?)
    }

    /// How the manifest spells a path that the user gave: relative if they gave it so.
    pub fn spelling(&self, settings: &Settings, given: &str) -> String {
        let path = settings.path(given);
        let is_absolute = Path::new(given).is_absolute() || given.starts_with('~');
        if is_absolute { path } else { relative(self.home(), &path) }.to_string_lossy().into_owned()
    }

    /// The manifest, such that it means the same in any folder.
    pub fn movable_manifest(&self) -> Manifest {
        let mut manifest = self.manifest.clone();
        for entry in manifest.entries.values_mut() {
            entry.path = entry.path.take().map(|path| absolute(self.home(), path).to_string_lossy().into_owned());
            entry.repository.iter_mut().for_each(|it| it.url = git::location(self.home(), &it.url));
        }
        manifest
    }

    /// The package of the manifest that `spec` names. One that the project names too comes first.
    pub fn find(&self, spec: &Spec) -> Result<(Uuid, &Entry)> {
        let all = self.manifest.entries.iter().filter(|&(&uuid, entry)| spec.names(&entry.name, uuid));
        let found = all.max_by_key(|&(uuid, entry)| self.project.deps.get(&entry.name) == Some(uuid));
        let (&uuid, entry) =
            found.ok_or_else(|| error!("{} is not in {}", spec.label(), self.manifest_file.display()))?;
        Ok((uuid, entry))
    }

    pub fn find_all(&self, specs: &[Spec]) -> Result<Vec<Uuid>> {
        specs.iter().map(|spec| Ok(self.find(spec)?.0)).collect()
    }

    /// Writes the files that have changed: both, or neither.
    pub fn save(&self, context: &Context) -> Result<()> {
        let replacement = |is_due: bool, file, text: String| is_due.then(|| Replacement::new(file, &text)).transpose();
        let project_text = self.project.text();
        let had_manifest = self.manifest_file.exists();
        // A manifest that Julia wrote has a hash of the project's dependencies, which must not stay when they change.
        let is_outdated = self.manifest != self.saved.1 || (had_manifest && self.project.deps != self.saved.0.deps);
        let manifest = replacement(is_outdated, &self.manifest_file, self.manifest.text())?;
        let project = replacement(project_text != self.saved.0.text(), &self.project_file, project_text)?;
        let undo = read_if_present(&self.manifest_file)?.filter(|_| manifest.is_some() && project.is_some());
        let undo = undo.map(|text| Replacement::new(&self.manifest_file, &text)).transpose()?;
        context.uninterrupted(|| {
            manifest.map_or(Ok(()), Replacement::apply)?;
            project.map_or(Ok(()), Replacement::apply).inspect_err(|_| match undo {
                Some(undo) => _ = undo.apply(),
                None if !had_manifest => _ = fs::remove_file(&self.manifest_file),
                None => {}
            })
        })
    }
}
