//! Holds `bytecode-spec.md` to the code, and keeps old `.bc` files running.
//!
//! The `.bc` files in `tests/samples` are never compiled again. To cover a new opcode or library name, add a script
//! there, with its output in a `.txt` file, and compile it once. `assembled.bc` has no source: it was put together from
//! the specification, and uses `THROW`, which the compiler does not emit.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use newt_bytecode::{Constant, GlobalScope, OPCODES, Program};
use newt_compiler::lower::LIBRARY_NAMES;

use crate::{ROOT, newt};

fn specification() -> String {
    fs::read_to_string(format!("{ROOT}/bytecode-spec.md")).unwrap()
}

fn samples() -> Vec<PathBuf> {
    let paths = fs::read_dir(format!("{ROOT}/tests/samples")).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|ending| ending == "bc")).collect()
}

#[test]
fn the_specification_has_the_instruction_table() {
    let rows = OPCODES.iter().map(|opcode| {
        let fields: Vec<_> = opcode.fields.iter().map(|(name, kind)| format!("{name}: {kind}")).collect();
        format!("| {} | `{}` | {} | {} |\n", opcode.code, opcode.mnemonic, fields.join(", "), opcode.meaning)
    });
    let table = format!("| --- |\n{}\n", rows.collect::<String>());
    assert!(specification().contains(&table), "bytecode-spec.md should have this table:\n{table}");
}

#[test]
fn the_specification_states_the_limits() {
    use newt_bytecode::*;
    let statements = [
        format!("format version {FORMAT_VERSION}"),
        format!("`{}`", MAGIC.map(|byte| format!("{byte:02x}")).join(" ")),
        format!("nest at most {MAX_NESTING} deep"),
        format!("nests at most {MAX_CONSTANT_DEPTH} deep, and holds at most {MAX_CONSTANT_SIZE} constants"),
        format!("at most {MAX_REGISTERS} registers"),
        format!("operands has at most {MAX_OPERANDS}."),
    ];
    let text = specification();
    statements.iter().for_each(|statement| assert!(text.contains(statement), "bytecode-spec.md lacks: {statement}"));
}

#[test]
fn the_specification_names_every_library_name() {
    let text = specification();
    let section = text.split_once("## Library names").unwrap().1;
    let is_named = |name: &str| section.contains(&format!("`{name}`")) || section.contains(&format!("`{name}("));
    assert_eq!(LIBRARY_NAMES.iter().filter(|name| !is_named(name)).collect::<Vec<_>>(), [] as [&&str; 0]);
}

#[test]
fn the_samples_use_every_opcode_and_library_name() {
    let mut unused: BTreeSet<_> =
        OPCODES.iter().map(|opcode| opcode.mnemonic).chain(LIBRARY_NAMES.iter().copied()).collect();
    for path in samples() {
        let program = Program::decode(&fs::read(path).unwrap()).unwrap();
        for unit in program.scripts().flat_map(|script| script.units()) {
            let names =
                unit.globals.iter().filter(|global| global.scope == GlobalScope::Library).map(|global| &*global.name);
            let mnemonics = unit.functions.iter().flat_map(|function| &function.code).map(|code| code.mnemonic());
            // A function that compiled code adds a method to is named by a symbol.
            let extends_base = unit.constants.contains(&Constant::Module(vec!["Base".to_owned()]));
            let extended = unit.constants.iter().filter_map(|constant| match constant {
                Constant::Symbol(name) if extends_base => Some(name.as_str()),
                _ => None,
            });
            names.chain(mnemonics).chain(extended).for_each(|used| _ = unused.remove(used));
        }
    }
    assert_eq!(unused, BTreeSet::new());
}

#[test]
fn the_samples_still_run() {
    assert!(!samples().is_empty());
    for path in samples() {
        for tier in ["--tier=generic", "--tier=specialized"] {
            newt(&[tier, path.to_str().unwrap()]).prints(&fs::read_to_string(path.with_extension("txt")).unwrap());
        }
    }
}
