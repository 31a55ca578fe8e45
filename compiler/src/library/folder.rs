//! Compiles a folder of library source, reusing the work of earlier builds.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

use newt_bytecode::wire::Wire;

use super::{CompiledFile, Image};

/// A place for compiled files and images. Any number of processes may share one.
#[derive(Clone, Debug)]
pub struct Cache {
    pub directory: PathBuf,
    /// Differs between any two compilers that could give different output.
    pub compiler: String,
}

/// The source files of a library.
#[derive(Debug)]
pub struct Folder {
    root: PathBuf,
    /// Relative paths, in sorted order.
    files: Vec<String>,
    /// Changes when any file does.
    stamp: u64,
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Folder {
    pub fn scan(root: &Path) -> io::Result<Self> {
        let (mut files, mut pending) = (Vec::new(), vec![String::new()]);
        while let Some(folder) = pending.pop() {
            for entry in fs::read_dir(root.join(&folder))? {
                let entry = entry?;
                let path = format!("{folder}{}", entry.file_name().to_string_lossy());
                // An editor may have removed it since the folder was listed.
                let Ok(metadata) = entry.metadata() else { continue };
                if metadata.is_dir() {
                    pending.push(path + "/");
                } else if path.ends_with(".jl") {
                    files.push((path, metadata.len(), metadata.modified()?));
                }
            }
        }
        files.sort();
        let stamp = hash(&files);
        Ok(Self { root: root.to_owned(), files: files.into_iter().map(|(path, ..)| path).collect(), stamp })
    }

    /// Compiles each file whose content is not in the cache.
    pub fn compile(&self, cache: Option<&Cache>) -> io::Result<Vec<CompiledFile>> {
        let compile = |path: &String| {
            let source = fs::read_to_string(self.root.join(path))?;
            let Some(cache) = cache else { return Ok(CompiledFile::compile(path, &source)) };
            let (slot, stamp) = (cache.slot((&self.root, path)), hash((&cache.compiler, &source)));
            Ok(load(&slot, stamp).unwrap_or_else(|| store(&slot, stamp, CompiledFile::compile(path, &source))))
        };
        cache.map(|cache| fs::create_dir_all(&cache.directory)).transpose()?;
        self.files.iter().map(compile).collect()
    }

    /// Like linking the result of [`Folder::compile`], but reads no source if no size or time of change differs.
    pub fn build(&self, cache: Option<&Cache>) -> io::Result<Image> {
        let Some(cache) = cache else { return Ok(Image::link(&self.compile(None)?)) };
        let (slot, stamp) = (cache.slot(&self.root), hash((&cache.compiler, self.stamp)));
        if let Some(image) = load(&slot, stamp) {
            return Ok(image);
        }
        // Processes that start together take turns, and all but the first find the work done.
        fs::create_dir_all(&cache.directory)?;
        let lock = File::create(slot.with_extension("lock"))?;
        lock.lock()?;
        match load(&slot, stamp) {
            Some(image) => Ok(image),
            None => Ok(store(&slot, stamp, Image::link(&self.compile(Some(cache))?))),
        }
    }
}

newt_bytecode::wire_struct!(Image { bytes, problems });

impl Cache {
    /// Each version of a file replaces the one before it, from whichever compiler, so that the cache does not grow.
    fn slot(&self, subject: impl Hash) -> PathBuf {
        self.directory.join(format!("{:016x}", hash(subject)))
    }
}

fn load<T: Wire>(slot: &Path, stamp: u64) -> Option<T> {
    T::from_bytes(fs::read(slot).ok()?.strip_prefix(&stamp.to_le_bytes())?).ok()
}

/// A failure to store only costs time later, so it is not reported.
fn store<T: Wire>(slot: &Path, stamp: u64, content: T) -> T {
    let bytes = [&stamp.to_le_bytes()[..], &content.to_bytes()].concat();
    let unfinished = slot.with_extension(std::process::id().to_string());
    if fs::write(&unfinished, bytes).and_then(|()| fs::rename(&unfinished, slot)).is_err() {
        let _ = fs::remove_file(&unfinished);
    }
    content
}
