//! The layout of an executable: a copy of Newt, the archive of its cargo, its label, the label's length and a mark.

use std::fs::{self, File};
use std::hint::black_box;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use newt_bytecode::wire::Wire;
use newt_bytecode::wire_struct;

use super::Cargo;
use crate::cache::digest;
use crate::embed::{Error, Result};

const MARK: [u8; 8] = *b"\x8eNewtExe";
const TRAILER_LENGTH: u64 = 16;

/// The copy of Newt in an executable has `HAS_PROGRAM` as the last of these bytes. Tools such as `strip` drop what was
/// appended to a binary, and keep this.
static KIND: [u8; 20] = *b"\x8eNewt has program: N";
const HAS_PROGRAM: u8 = b'Y';

pub struct Label {
    /// A `.bc` file.
    pub program: Vec<u8>,
    pub(super) embedded: Vec<String>,
    pub(super) archive_length: u64,
    pub(super) archive_digest: u64,
}

wire_struct!(Label { program, embedded, archive_length, archive_digest });

/// The running executable.
pub struct Executable {
    pub path: PathBuf,
    pub label: Label,
    file: File,
    label_start: u64,
}

impl Executable {
    /// `None` if this is plain Newt.
    pub fn own() -> Result<Option<Self>> {
        let Some((mut file, length, path)) = find_trailer() else {
            if black_box(&KIND).last() != Some(&HAS_PROGRAM) {
                return Ok(None);
            }
            let path = std::env::current_exe().unwrap_or_default();
            let reason = "this executable has lost its program or cannot read it, as after `strip` or a cut copy; \
                          make it again with `newt compile --exe`";
            return Err(Error::Unreadable { path, reason: reason.to_owned() });
        };
        let mut bytes = Vec::new();
        let start = SeekFrom::End(-i64::try_from(length.saturating_add(TRAILER_LENGTH)).unwrap_or(i64::MAX));
        let label_start =
            file.seek(start).and_then(|start| (&file).take(length).read_to_end(&mut bytes).map(|_| start));
        match (label_start, Label::from_bytes(&bytes)) {
            (Ok(label_start), Ok(label)) => Ok(Some(Self { path, label, file, label_start })),
            _ => Err(damaged(&path)),
        }
    }

    pub(super) fn read_archive(&self) -> Result<Vec<u8>> {
        let (mut file, mut archive, length) = (&self.file, Vec::new(), self.label.archive_length);
        let start = SeekFrom::Start(self.label_start.saturating_sub(length));
        let read = file.seek(start).and_then(|_| file.take(length).read_to_end(&mut archive));
        if read.is_ok() && digest(&archive) == self.label.archive_digest {
            Ok(archive)
        } else {
            Err(damaged(&self.path))
        }
    }
}

fn damaged(path: &Path) -> Error {
    Error::Unreadable { path: path.to_owned(), reason: "the executable is damaged".to_owned() }
}

fn find_trailer() -> Option<(File, u64, PathBuf)> {
    let path = std::env::current_exe().ok()?;
    let (mut file, mut trailer) = (File::open(&path).ok()?, [[0; 8]; 2]);
    file.seek(SeekFrom::End(-(TRAILER_LENGTH as i64))).ok()?;
    file.read_exact(trailer.as_flattened_mut()).ok()?;
    (trailer[1] == MARK).then(|| (file, u64::from_le_bytes(trailer[0]), path))
}

/// What follows the copy of Newt in the executable `output`.
pub fn attachment(program: Vec<u8>, cargo: &Cargo, output: &Path) -> Result<Vec<u8>> {
    let mut bytes = cargo.pack(output)?;
    let (archive_length, archive_digest) = (bytes.len() as u64, digest(&bytes));
    let label = Label { program, embedded: cargo.embedded.clone(), archive_length, archive_digest }.to_bytes();
    bytes.extend([&label[..], &(label.len() as u64).to_le_bytes(), &MARK].concat());
    Ok(bytes)
}

pub fn write(file: &mut File, attachment: &[u8]) -> io::Result<()> {
    let (mut newt, kind) = (fs::read(std::env::current_exe()?)?, black_box(&KIND));
    // macOS runs no binary that differs from what was signed.
    if let Some(start) = newt.windows(kind.len()).position(|bytes| bytes == kind).filter(|_| !cfg!(target_os = "macos"))
    {
        newt[start + kind.len() - 1] = HAS_PROGRAM;
    }
    file.write_all(&newt)?;
    file.write_all(attachment)
}
