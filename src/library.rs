//! The library image: the one that `build.rs` embedded, or, while working on `stdlib/`, one built from a folder.

use std::env;
use std::path::PathBuf;
use std::sync::OnceLock;

use newt_bytecode::library::Library;
use newt_compiler::library::{Cache, Folder};

static EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));
static FROM_FOLDER: OnceLock<Vec<u8>> = OnceLock::new();

pub(crate) fn library() -> Library<'static> {
    let image = FROM_FOLDER.get().map_or(EMBEDDED, Vec::as_slice);
    Library::open(image).expect("the library image was written by this build")
}

/// Differs between builds whose compilers or libraries do.
pub(crate) fn identity() -> u64 {
    static IDENTITY: OnceLock<u64> = OnceLock::new();
    *IDENTITY.get_or_init(|| crate::cache::digest((env!("NEWT_BUILD_IDENTITY"), FROM_FOLDER.get())))
}

pub(crate) fn cache() -> Option<Cache> {
    let directory = PathBuf::from(env::var_os("NEWT_STDLIB_CACHE")?);
    Some(Cache { directory, compiler: env!("NEWT_COMPILER_IDENTITY").to_owned() })
}

/// Makes every later VM of this process use the library in `folder`. Returns the faults in it, one line each.
pub(crate) fn use_folder(folder: &Folder) -> std::io::Result<Vec<String>> {
    let image = folder.build(cache().as_ref())?;
    FROM_FOLDER.get_or_init(|| image.bytes);
    Ok(image.problems.iter().map(ToString::to_string).collect())
}
