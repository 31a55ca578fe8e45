//! The file that holds one package's records.
//!
//! It has a mark, the identity of the build that wrote it, and the checksum of the rest. The rest is the records, each
//! after its key and length. Numbers are little-endian.

use std::io::{self, Write};
use std::ops::{Deref, Range};
use std::path::Path;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::embed::replace_file;

/// Changes with the meaning of a record.
const MARK: [u8; 8] = *b"\x8eNewtPk1";

/// Some of an entry's bytes.
#[derive(Clone)]
pub struct Record {
    bytes: Rc<Vec<u8>>,
    range: Range<usize>,
}

impl From<Vec<u8>> for Record {
    fn from(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len(), bytes: Rc::new(bytes) }
    }
}

impl Deref for Record {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[self.range.clone()]
    }
}

fn header(body: &[u8]) -> Vec<u8> {
    [&MARK[..], &crate::library::identity().to_le_bytes(), &crc32fast::hash(body).to_le_bytes()].concat()
}

/// `None` if the entry is missing, damaged, or from another build.
pub fn read(path: &Path) -> Option<FxHashMap<u64, Record>> {
    let bytes = Rc::new(path.is_file().then(|| std::fs::read(path).ok())??);
    let (found, mut rest) = bytes.split_at_checked(header(&[]).len())?;
    if found != header(rest) {
        return None;
    }
    let mut records = FxHashMap::default();
    while let Some((&key, after)) = rest.split_first_chunk() {
        let (&length, after) = after.split_first_chunk()?;
        rest = after.get(u32::from_le_bytes(length) as usize..)?;
        let range = bytes.len() - after.len()..bytes.len() - rest.len();
        records.insert(u64::from_le_bytes(key), Record { bytes: bytes.clone(), range });
    }
    Some(records)
}

pub fn write(path: &Path, records: &FxHashMap<u64, Record>) -> io::Result<()> {
    let mut body = Vec::new();
    for (key, record) in records {
        body.extend(key.to_le_bytes());
        body.extend(u32::try_from(record.len()).map_err(io::Error::other)?.to_le_bytes());
        body.extend_from_slice(record);
    }
    std::fs::create_dir_all(path.with_file_name(""))?;
    // The checksum shows an entry that a crash has left incomplete, so this does not wait for the disk.
    replace_file(path, |file| file.write_all(&header(&body)).and_then(|()| file.write_all(&body)))
}
