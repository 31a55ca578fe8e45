//! Recursion over trees of any depth. A sum of 10,000 terms is a tree 10,000 deep.

use std::cell::Cell;

/// In WebAssembly each call also takes room on the engine's own stack, which can be neither grown nor measured. The
/// limits there are for Node's, of 1 MB, on which lowering takes up to 15 KB for a block and 3 KB for an operator.
pub(crate) const CAN_GROW_STACK: bool = !cfg!(target_family = "wasm");

/// Levels that any thread's stack has room for. Asking for the stack's size is slow, so shallow trees never do.
const UNCHECKED_LEVELS: u32 = 24;
const RED_ZONE_BYTES: usize = 256 * 1024;
const SEGMENT_BYTES: usize = 4 * 1024 * 1024;

thread_local! {
    static LEVEL: Cell<u32> = const { Cell::new(0) };
}

/// Runs one level of a recursion, on a new stack segment if the current one is nearly used up.
pub fn deeper<R>(step: impl FnOnce() -> R) -> R {
    let level = LEVEL.get();
    LEVEL.set(level + 1);
    let result =
        if level < UNCHECKED_LEVELS { step() } else { stacker::maybe_grow(RED_ZONE_BYTES, SEGMENT_BYTES, step) };
    LEVEL.set(level);
    result
}
