//! Writes `.bc` files and executables.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use crate::embed::{Error, Result, replace_file};
use crate::ship;

/// Whether two paths lead to one file, through symbolic links too.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

/// Writes a program, or a copy of Newt with this attachment, so that `path` is at all times either as it was or complete.
pub fn write(path: &Path, program: &[u8], executable: bool) -> Result<()> {
    let fill =
        |file: &mut File| if executable { ship::executable::write(file, program) } else { file.write_all(program) };
    let outcome = match fs::metadata(path) {
        // A device or a pipe cannot be replaced, and a folder gives the right error.
        Ok(metadata) if !metadata.is_file() => File::create(path).and_then(|mut file| fill(&mut file)),
        _ => replace_file(&path.canonicalize().unwrap_or_else(|_| path.to_owned()), |file| {
            fill(file)?;
            if executable {
                file.set_permissions(fs::metadata(std::env::current_exe()?)?.permissions())?;
            }
            file.sync_all()
        }),
    };
    outcome.map_err(|error| Error::file(path, error))
}
