//! Names in the library's image.

use newt_bytecode::Constant;
use newt_bytecode::library::{Definition, Entry, Library};
use rustc_hash::FxHashSet;

use crate::resolve::Meaning;

pub const BASE: u32 = 0;

/// What every module sees, though the library does not export it.
const LANGUAGE_NAMES: &str = "begin end eval include ccall cglobal cdecl stdcall fastcall thiscall llvmcall";

/// Modules that export much more in Julia than here.
const PARTIAL_MODULES: [&str; 5] = ["Filesystem", "Intrinsics", "REPL", "Sys", "Types"];

/// What other modules export only in Julia, beyond the names that the library lists as missing.
const UNLISTED_EXPORTS: [(&str, &str); 6] = [
    ("Broadcast", "broadcast_axes"),
    ("Checked", "checked_length"),
    ("Distributed", "check_same_host launch manage"),
    ("Docs", "@var"),
    ("InteractiveUtils", "edit less"),
    ("LinearAlgebra", "copy_transpose!"),
];

/// Aliases are followed this far.
const MOST_ALIASES: usize = 16;

pub(crate) fn is_language_name(name: &str) -> bool {
    LANGUAGE_NAMES.split(' ').any(|known| known == name)
}

/// The modules that `using` finds without a package.
pub fn standard_modules(library: Library<'static>) -> impl Iterator<Item = (&'static str, u32)> {
    let modules = (0..library.module_count()).map(move |number| (library.module(number), number));
    modules.filter(|(module, _)| module.parent.is_none()).map(|(module, number)| (module.name, number))
}

pub(crate) fn standard_module(library: Library<'static>, name: &str) -> Option<u32> {
    let name = if name == "Core" { "Base" } else { name };
    standard_modules(library).find(|module| module.0 == name).map(|module| module.1)
}

pub(crate) fn exported(library: Library<'static>, module: u32, name: &str) -> Option<Meaning> {
    library.find(module, name).filter(|entry| entry.exported).map(|entry| meaning(library, module, entry))
}

/// What `using` of a module makes of the name, here or in Julia.
pub(crate) fn brought_in(library: Library<'static>, module: u32, name: &str) -> Option<Meaning> {
    let lists_it = |&(owner, names): &(&str, &str)| {
        names.split(' ').any(|listed| listed == name) && owner == library.module(module).name
    };
    exported(library, module, name).or_else(|| UNLISTED_EXPORTS.iter().any(lists_it).then_some(Meaning::Unknown))
}

pub(crate) fn is_partial(library: Library<'static>, module: u32) -> bool {
    PARTIAL_MODULES.contains(&library.module(module).name)
}

/// What `Module.name` means.
pub(crate) fn member(library: Library<'static>, module: u32, name: &str) -> Option<Meaning> {
    let own = |module| library.find(module, name).map(|entry| meaning(library, module, entry));
    let used = || library.module(module).uses.into_iter().find_map(|used| exported(library, used, name));
    own(module).or_else(used).or_else(|| own(BASE))
}

pub(crate) fn meaning(library: Library<'static>, mut module: u32, mut entry: Entry<'static>) -> Meaning {
    for _ in 0..MOST_ALIASES {
        let Definition::Alias { module: other, name } = entry.definition else { break };
        let Some(original) = library.find(other, name) else { break };
        (module, entry) = (other, original);
    }
    match entry.definition {
        Definition::Module(module) => Meaning::LibraryModule(module),
        _ => Meaning::Library(module, entry),
    }
}

/// The names that the library lists as ones that Julia has and Newt lacks.
pub(crate) fn lacking_names(library: Library<'static>) -> FxHashSet<String> {
    let unit = match library.find(BASE, "MISSING_JULIA_NAMES") {
        Some(Entry { definition: Definition::Unit(unit), .. }) => library.unit(unit).ok(),
        _ => None,
    };
    let lists = unit.iter().flat_map(|unit| &unit.constants).filter_map(|constant| match constant {
        Constant::String(list) => str::from_utf8(list).ok(),
        _ => None,
    });
    lists.flat_map(str::split_ascii_whitespace).map(str::to_owned).collect()
}
