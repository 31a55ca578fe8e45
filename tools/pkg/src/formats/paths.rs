//! Paths by their spelling, as Julia treats them, and files that are replaced whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempDir};

use crate::Result;
use crate::error::About;

/// `path` as seen from `base`, without `.` and `..`.
pub fn absolute(base: &Path, path: impl AsRef<Path>) -> PathBuf {
    path_clean::clean(base.join(path))
}

/// The way from `base` to `path`. Both are absolute.
pub fn relative(base: &Path, path: &Path) -> PathBuf {
    let shared = base.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    let up = base.components().skip(shared).map(|_| Component::ParentDir);
    let way: PathBuf = up.chain(path.components().skip(shared)).collect();
    if way == Path::new("") { ".".into() } else { way }
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// The first of `names` that `folder` has, or else the last.
pub fn first_file(folder: &Path, names: &[&str]) -> PathBuf {
    let last = names.last().copied().unwrap_or_default();
    folder.join(names.iter().copied().find(|name| folder.join(name).is_file()).unwrap_or(last))
}

pub fn read_if_present(path: &Path) -> Result<Option<String>> {
    match fs::read_to_string(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) if error.kind() == io::ErrorKind::InvalidData => {
            fail!("{} is in UTF-16 or a legacy code page; save it as UTF-8", path.display())
        }
        read => read.map(Some).at(path),
    }
}

/// A hidden folder in `parent`, from which things can be renamed into it.
pub fn staging_folder(parent: &Path) -> Result<TempDir> {
    fs::create_dir_all(parent).and_then(|()| Builder::new().prefix(".newt-").tempdir_in(parent)).at(parent)
}

/// The next content of a file, written beside it.
pub struct Replacement {
    content: NamedTempFile,
    path: PathBuf,
}

impl Replacement {
    pub fn new(path: &Path, text: &str) -> Result<Self> {
        // A link stays a link, and what it leads to is replaced.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let write = || {
            fs::create_dir_all(folder_of(&path))?;
            let mut content =
                Builder::new().prefix(".newt-").make_in(folder_of(&path), |path| fs::File::create_new(path))?;
            if let Ok(old) = fs::metadata(&path) {
                if old.permissions().readonly() {
                    return Err(io::ErrorKind::PermissionDenied.into());
                }
                content.as_file().set_permissions(old.permissions())?;
            }
            content.write_all(text.as_bytes())?;
            content.as_file().sync_all().map(|()| content)
        };
        Ok(Self { content: write().at(&path)?, path })
    }

    pub fn apply(self) -> Result<()> {
        self.content.persist(&self.path).map(drop).map_err(|failure| failure.error).at(&self.path)
    }
}
