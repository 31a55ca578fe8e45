//! Gathers the files that an executable carries.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::archive::{self, Content};
use super::system;
use crate::embed::{Error, Result};
use crate::toplevel::normalize;

const MOST_BYTES: u64 = 2 << 30;

/// What is to be carried, each with its path in the cargo.
#[derive(Clone, Debug, Default)]
pub struct Cargo {
    trees: Vec<(PathBuf, PathBuf)>,
    /// The folders of the packages, of which `trees` has parts.
    pub packages: Vec<(PathBuf, PathBuf)>,
    texts: Vec<(PathBuf, String)>,
    /// Where each embedded file or folder belongs, from the folder of the program.
    pub(super) embedded: Vec<String>,
}

/// Where the cargo has the embedded file or folder of this number.
pub(super) fn embedded_path(number: usize) -> PathBuf {
    format!("embedded/{number}").into()
}

impl Cargo {
    /// Adds a file or a folder, unless the cargo has that name or a folder above it.
    pub fn add_tree(&mut self, name: PathBuf, source: PathBuf) {
        if self.trees.iter().all(|tree| !name.starts_with(&tree.0)) {
            self.trees.push((name, source));
        }
    }

    pub fn add_text(&mut self, name: &str, text: String) {
        self.texts.push((name.into(), text));
    }

    /// Adds a file or a folder that the executable finds by the same path from `@__DIR__` as `script` does. If it
    /// lies in a package, the package finds it too.
    pub fn embed(&mut self, path: &Path, script: &Path) -> Result<()> {
        let absolute =
            |path| std::path::absolute(path).map(|it| normalize(&it)).map_err(|error| Error::file(path, error));
        fs::metadata(path).map_err(|error| Error::file(path, error))?;
        let (source, home) = (absolute(path)?, absolute(script)?.with_file_name(""));
        let shared = source.iter().zip(&home).take_while(|(ours, theirs)| ours == theirs).count();
        let way: PathBuf = home.iter().skip(shared).map(|_| "..".as_ref()).chain(source.iter().skip(shared)).collect();
        let not_text = || Error::Unreadable { path: path.to_owned(), reason: "the path is not UTF-8".to_owned() };
        for (name, folder) in self.packages.clone() {
            if let Ok(inside) = source.strip_prefix(folder) {
                self.add_tree(name.join(inside), source.clone());
            }
        }
        self.trees.push((embedded_path(self.embedded.len()), source));
        self.embedded.push(way.to_str().ok_or_else(not_text)?.to_owned());
        Ok(())
    }

    pub fn sources(&self) -> impl Iterator<Item = &PathBuf> {
        self.trees.iter().map(|tree| &tree.1)
    }

    /// The archive. `output` is left out of it, since an earlier executable may lie in a folder that is carried.
    pub fn pack(&self, output: &Path) -> Result<Vec<u8>> {
        let mut listing = Listing { output: output.canonicalize().ok(), ..Listing::default() };
        for (name, source) in &self.trees {
            let root = source.canonicalize().map_err(|error| Error::file(source, error))?;
            listing.add(name.clone(), &root, &root)?;
        }
        let mut archive = Vec::new();
        for (name, source, mut content) in listing.members {
            if let Content::File { bytes, .. } = &mut content {
                *bytes = fs::read(&source).map_err(|error| Error::file(&source, error))?;
            }
            archive::append(&mut archive, &name, content);
        }
        for (name, text) in &self.texts {
            archive::append(&mut archive, name, Content::File { bytes: text.clone().into(), is_executable: false });
        }
        Ok(archive)
    }
}

/// All that there is to pack, so that too much is refused before any of it is read.
#[derive(Default)]
struct Listing {
    output: Option<PathBuf>,
    /// Each with its name and its source.
    members: Vec<(PathBuf, PathBuf, Content)>,
    bytes: u64,
    open_folders: Vec<PathBuf>,
}

impl Listing {
    /// A link that stays inside `root` is kept. Any other is followed.
    fn add(&mut self, name: PathBuf, source: &Path, root: &Path) -> Result<()> {
        let failed = |error| Error::file(source, error);
        if let Ok(target) = fs::read_link(source) {
            let reached = normalize(&source.with_file_name("").join(&target));
            if (target.is_relative() && reached.starts_with(root)) || !source.exists() {
                self.members.push((
                    name,
                    source.to_owned(),
                    Content::Link(target.into_os_string().into_encoded_bytes()),
                ));
                return Ok(());
            }
            let real = source.canonicalize().map_err(failed)?;
            return self.add(name, &real, &real);
        }
        let metadata = fs::metadata(source).map_err(failed)?;
        if metadata.is_dir() {
            return self.add_folder(name, source, root);
        }
        if !metadata.is_file() {
            return Err(failed(io::Error::other("only files and folders can be carried")));
        }
        if self.output.as_deref() != Some(source) {
            self.bytes += metadata.len();
            let is_executable = system::is_executable(&metadata);
            self.members.push((name, source.to_owned(), Content::File { bytes: Vec::new(), is_executable }));
        }
        if self.bytes > MOST_BYTES {
            return Err(failed(io::Error::other(format!("an executable carries at most {} GiB", MOST_BYTES >> 30))));
        }
        Ok(())
    }

    fn add_folder(&mut self, name: PathBuf, source: &Path, root: &Path) -> Result<()> {
        if self.open_folders.iter().any(|open| open == source) {
            return Err(Error::file(source, io::Error::other("a link in this folder leads back to it")));
        }
        let entries = fs::read_dir(source).and_then(|entries| entries.map(|it| Ok(it?.file_name())).collect());
        let mut entries: Vec<_> = entries.map_err(|error| Error::file(source, error))?;
        entries.sort();
        self.members.push((name.clone(), source.to_owned(), Content::Folder));
        self.open_folders.push(source.to_owned());
        entries.iter().try_for_each(|entry| self.add(name.join(entry), &source.join(entry), root))?;
        self.open_folders.pop();
        Ok(())
    }
}
