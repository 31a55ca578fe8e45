//! Writes `.bc` files and executables.
//!
//! An executable is a copy of Newt itself, followed by a `.bc` file, its length and a mark.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::embed::{Error, Result};

const MARK: [u8; 8] = *b"\x8eNewtExe";
const TRAILER_LENGTH: u64 = 16;

/// The program that was appended to the running executable, if there is one, and the path of that executable.
pub fn own_program() -> Result<Option<(Vec<u8>, PathBuf)>> {
    let Some((mut file, length, path)) = find_own_program() else { return Ok(None) };
    let mut program = Vec::new();
    let start = SeekFrom::End(-i64::try_from(length.saturating_add(TRAILER_LENGTH)).unwrap_or(i64::MAX));
    let read = file.seek(start).and_then(|_| file.take(length).read_to_end(&mut program));
    read.map_err(|_| Error::Unreadable { path: path.clone(), reason: "the executable is damaged".to_owned() })?;
    Ok(Some((program, path)))
}

fn find_own_program() -> Option<(File, u64, PathBuf)> {
    let path = std::env::current_exe().ok()?;
    let (mut file, mut trailer) = (File::open(&path).ok()?, [[0; 8]; 2]);
    file.seek(SeekFrom::End(-(TRAILER_LENGTH as i64))).ok()?;
    file.read_exact(trailer.as_flattened_mut()).ok()?;
    (trailer[1] == MARK).then(|| (file, u64::from_le_bytes(trailer[0]), path))
}

/// Whether two paths lead to one file, through symbolic links too.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

/// Writes a program so that `path` is at all times either as it was or complete.
pub fn write(path: &Path, program: &[u8], executable: bool) -> Result<()> {
    let fill = |file: &mut File| if executable { write_executable(file, program) } else { file.write_all(program) };
    let outcome = match fs::metadata(path) {
        // A device or a pipe cannot be replaced, and a folder gives the right error.
        Ok(metadata) if !metadata.is_file() => File::create(path).and_then(|mut file| fill(&mut file)),
        _ => {
            let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let unfinished = target.with_file_name(format!(".newt-{}.partial", std::process::id()));
            let outcome = File::create(&unfinished).and_then(|mut file| {
                fill(&mut file)?;
                if executable {
                    file.set_permissions(fs::metadata(std::env::current_exe()?)?.permissions())?;
                }
                file.sync_all()
            });
            outcome.and_then(|()| fs::rename(&unfinished, target)).inspect_err(|_| drop(fs::remove_file(&unfinished)))
        }
    };
    outcome.map_err(|error| Error::file(path, error))
}

fn write_executable(file: &mut File, program: &[u8]) -> io::Result<()> {
    io::copy(&mut File::open(std::env::current_exe()?)?, file)?;
    file.write_all(&[program, &(program.len() as u64).to_le_bytes(), &MARK].concat())
}
