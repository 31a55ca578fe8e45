//! Bytes as a source file: through the parser, the checks and lowering. Some of what gets through is run.
#![no_main]

use bumpalo::Bump;
use libfuzzer_sys::fuzz_target;
use newt::Tier;
use newt_compiler::expand::{NoMacros, expand};
use newt_compiler::tree::{Kind, ModuleRef};
use newt_compiler::{check, lower, source, syntax};
use newt_fuzz::{confined, run};

const FILE: &str = "input";

fuzz_target!(|input: &[u8]| {
    let Ok(text) = source::decode(input) else { return };
    let arena = Bump::new();
    let tree = match syntax::parse_file(&arena, &text, FILE) {
        Ok(tree) => tree,
        Err(error) => return assert!(!error.render(FILE, &text, false).is_empty()),
    };
    let mut diagnostics = check::check(tree);
    check::remove_silenced(&mut diagnostics, &text);
    let mut is_refused = false;
    let Kind::Expr("toplevel", statements) = tree.kind else { panic!("a file is a list of statements") };
    // A statement with one of the library's macros is left to the run.
    for &statement in statements {
        let Ok(expanded) = expand(&arena, statement, &mut NoMacros, ModuleRef::Path(&["Main"])) else { continue };
        match lower::lower(&arena, expanded, &lower::Options::new(FILE, 1)) {
            Ok(unit) => assert_eq!(newt_bytecode::verify(&unit), Ok(())),
            Err(error) => {
                is_refused |= !matches!(expanded.kind, Kind::Expr("module" | "toplevel" | "block", _));
                diagnostics.push(error);
            }
        }
    }
    for diagnostic in diagnostics {
        assert!(!diagnostic.render(FILE, &text, false).is_empty());
    }
    // Running costs far more than compiling, so only some inputs get that far.
    match input.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte)) % 32 {
        0 if !is_refused => run(input, confined(Tier::Specialized)),
        1..4 if !is_refused => run(input, confined(Tier::Automatic)),
        _ => {}
    }
});
