//! Keeps, in the depot, what the compiler made of each package.
//!
//! The cache holds the results of pure steps and nothing else: a record is found by a digest of all that went into it.
//! A package's top-level code runs on every load, so what it reads of its dependencies, preferences, files and
//! environment is never out of date. `toplevel::cached` says what the records are.

mod entry;
pub mod syntax;

use std::cell::{Cell, RefCell};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

pub use entry::Record;

/// Where the entries are in a depot. Julia does not look there.
const FOLDER: &str = concat!("newt/compiled/v", env!("CARGO_PKG_VERSION"));

/// The same in every run of one build.
pub fn digest(what: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    what.hash(&mut hasher);
    hasher.finish()
}

/// The entry of one package, while that is being loaded.
pub struct PackageCache {
    path: PathBuf,
    /// Tells this package's keys from those of any other.
    seed: u64,
    old: FxHashMap<u64, Record>,
    /// What this load has used or made, which is what the entry will hold if it is written again.
    current: RefCell<FxHashMap<u64, Record>>,
    /// How often each digest has been given a key.
    occurrences: RefCell<FxHashMap<u64, u32>>,
    added: Cell<usize>,
    is_outdated: Cell<bool>,
}

impl PackageCache {
    /// `main` is the package's main file. `None` if there is no such depot.
    pub fn open(depot: &Path, main: &Path) -> Option<Self> {
        let seed = digest(main);
        let name = format!("{}-{seed:016x}", main.file_stem()?.to_string_lossy());
        // The package may change the working directory.
        let path = std::path::absolute(depot).ok().filter(|depot| depot.is_dir())?.join(FOLDER).join(name);
        let old = entry::read(&path).unwrap_or_default();
        let (current, occurrences, added, is_outdated) = Default::default();
        Some(Self { path, seed, old, current, occurrences, added, is_outdated })
    }

    /// A key that this load has not used, and that the next load gives for the same thing at the same point.
    pub fn next_key(&self, what: impl Hash) -> u64 {
        let (found, mut occurrences) = (digest((self.seed, what)), self.occurrences.borrow_mut());
        let count = occurrences.entry(found).or_default();
        *count += 1;
        digest((found, *count))
    }

    /// The record stays in the entry, unless another is added in its place.
    pub fn find(&self, key: u64) -> Option<Record> {
        let record = self.old.get(&key)?;
        self.current.borrow_mut().insert(key, record.clone());
        Some(record.clone())
    }

    pub fn add(&self, key: u64, bytes: Vec<u8>) {
        self.added.update(|count| count + 1);
        self.current.borrow_mut().insert(key, bytes.into());
    }

    pub fn remove(&self, key: u64) {
        self.current.borrow_mut().remove(&key);
        self.mark_outdated();
    }

    pub fn mark_outdated(&self) {
        self.is_outdated.set(true);
    }

    /// Writes the entry again if that pays. A few statements may differ in every run, and are not worth it.
    pub fn save(&self) {
        let current = self.current.borrow();
        if self.is_outdated.get() || self.added.get() * 16 > current.len() {
            // A depot that cannot be written only makes the next load slower.
            _ = entry::write(&self.path, &current);
        }
    }

    pub fn delete(&self) {
        _ = std::fs::remove_file(&self.path);
    }
}
