//! Puts an executable's cargo on the disk: once into the user's cache folder, or else for one run into a temporary one.
//! Where neither can be written, the cargo stays in memory.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

use super::executable::Executable;
use super::{archive, cargo, system};
use crate::embed::{Error, Result};
use crate::toplevel::normalize;

/// The cargo of the running executable.
pub struct Unpacked {
    pub folder: PathBuf,
    is_temporary: bool,
}

impl Unpacked {
    /// Also makes the embedded files appear beside the executable. `None` if it has no cargo.
    pub fn of(executable: &Executable) -> Result<Option<Self>> {
        if executable.label.archive_length == 0 {
            return Ok(None);
        }
        let unpacked = Self::find_or_unpack(executable)?;
        let mount = |(number, way)| {
            let place = normalize(&executable.path.with_file_name("").join(way));
            (place, unpacked.folder.join(cargo::embedded_path(number)))
        };
        if !executable.label.embedded.is_empty() {
            system::mount(executable.label.embedded.iter().enumerate().map(mount))
                .map_err(|error| Error::file(&executable.path, error))?;
        }
        Ok(Some(unpacked))
    }

    fn find_or_unpack(executable: &Executable) -> Result<Self> {
        let lasting = shelf().map(|shelf| shelf.join(format!("{:016x}", executable.label.archive_digest)));
        if let Some(folder) = lasting.clone().filter(|folder| folder.is_dir()) {
            return Ok(Self { folder, is_temporary: false });
        }
        let archive = executable.read_archive()?;
        if let Some(folder) = lasting
            && let Ok(fresh) = Self::temporary(&archive, &folder.with_file_name(""))
            // Another run may have been quicker.
            && (fs::rename(&fresh.folder, &folder).is_ok() || folder.is_dir())
        {
            return Ok(Self { folder, is_temporary: false });
        }
        Self::temporary(&archive, &std::env::temp_dir())
            .or_else(|_| Self::in_memory(&archive, &executable.path))
            .map_err(|error| Error::file(&executable.path, error))
    }

    /// The folder lies inside the executable's own path, where nothing else can be.
    fn in_memory(archive: &[u8], executable: &Path) -> io::Result<Self> {
        let folder = executable.join("cargo");
        system::hold(&folder, archive::members(archive).collect::<io::Result<_>>()?)?;
        Ok(Self { folder, is_temporary: false })
    }

    fn temporary(archive: &[u8], parent: &Path) -> io::Result<Self> {
        let name = format!("newt-{:016x}", RandomState::new().hash_one(std::process::id()));
        let folder = std::path::absolute(parent)?.join(name);
        fs::create_dir_all(parent)?;
        system::create_private_folder(&folder)?;
        let unpacked = Self { folder, is_temporary: true };
        archive::extract(archive, &unpacked.folder).map(|()| unpacked)
    }
}

impl Drop for Unpacked {
    fn drop(&mut self) {
        if self.is_temporary {
            _ = fs::remove_dir_all(&self.folder);
        }
    }
}

/// Where the user's executables keep their cargo.
fn shelf() -> Option<PathBuf> {
    let setting = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let home = || setting("HOME").filter(|home| home.is_dir());
    Some(setting("XDG_CACHE_HOME").or_else(|| Some(home()?.join(".cache")))?.join("newt/programs"))
}
