//! The environment variables for working on `stdlib/` without rebuilding Newt.

use std::env;
use std::path::PathBuf;

use newt_compiler::library::{Folder, Lint};
use newt_vm::ModuleId;

use super::{PROGRAM_ERROR, print, print_error};
use crate::embed::{Error, Newt, Result};
use crate::library;

/// Switches to the library in `NEWT_STDLIB`. With `NEWT_STDLIB_LINT`, lists its faults and gives an exit status.
pub fn prepare() -> Result<Option<i32>> {
    let Some(root) = env::var_os("NEWT_STDLIB").map(PathBuf::from) else { return Ok(None) };
    let unreadable = |error| Error::file(&root, error);
    let folder = Folder::scan(&root).map_err(unreadable)?;
    let mut faults = library::use_folder(&folder).map_err(unreadable)?;
    if env::var_os("NEWT_STDLIB_LINT").is_none() {
        faults.iter().for_each(|fault| print_error(&format!("warning: stdlib/{fault}\n")));
        return Ok(None);
    }
    let lint = Lint::run(&folder.compile(library::cache().as_ref()).map_err(unreadable)?);
    faults.extend(lint.duplicates.iter().map(ToString::to_string));
    let mut newt = Newt::new();
    for undefined in lint.undefined {
        if newt.vm.global_owner(ModuleId::BASE, &undefined.name).is_none() {
            let (name, first, others) = (undefined.name, &undefined.uses[0], undefined.uses.len() - 1);
            faults.push(format!("{first}: nothing defines `{name}` (named in {others} more places)"));
        }
    }
    faults.sort();
    print(&faults.iter().map(|fault| format!("stdlib/{fault}\n")).collect::<String>())?;
    Ok(Some(if faults.is_empty() { 0 } else { PROGRAM_ERROR }))
}
