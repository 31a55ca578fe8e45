//! The promise of `class`, tried on random programs. The generator and the property are in the script.

use crate::{ROOT, newt};

#[test]
fn accepted_classes_never_read_an_unset_field() {
    let script = format!("{ROOT}/tests/programs/random_classes.jl");
    for (tier, seed) in [("--tier=generic", "1"), ("--tier=specialized", "2")] {
        newt(&["--strict-init", tier, &script, seed, "150"]).prints("the promise holds\n");
    }
}
