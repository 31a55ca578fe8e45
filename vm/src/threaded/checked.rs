//! What a checked build (one with debug assertions) tests about frames and code. In any other build it is all empty.
//!
//! A checked build never threads, so the interpreter's loop sees every instruction before it runs.

use std::cell::{Cell, RefCell};

const IS_CHECKED: bool = cfg!(debug_assertions);
const STUB_WORDS: usize = 2;

/// The start and the words of a piece of code, and the slots of its frame.
pub(crate) type Extent = (usize, usize, usize);

/// The addresses that the running instruction may use.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    segment: (usize, usize),
    code: (usize, usize),
    /// The size of that code's frame.
    slots: usize,
}

thread_local! {
    static BOUNDS: Cell<Bounds> = const { Cell::new(Bounds { segment: (0, 0), code: (0, 0), slots: 0 }) };
    /// The handlers of the instructions that belong to no code.
    static STUB_HANDLERS: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

impl Bounds {
    /// Clears the bounds for a new run, which may be another VM's, and gives those of the run that it interrupts.
    #[inline(always)]
    pub fn take() -> Bounds {
        if IS_CHECKED { BOUNDS.take() } else { Bounds::default() }
    }

    #[cfg(native)]
    #[inline(always)]
    pub fn current() -> Bounds {
        if IS_CHECKED { BOUNDS.get() } else { Bounds::default() }
    }

    #[inline(always)]
    pub fn restore(self) {
        if IS_CHECKED {
            BOUNDS.set(self);
        }
    }
}

#[inline(always)]
pub(crate) fn note_segment(base: *mut u64, end: *mut u64) {
    if IS_CHECKED {
        BOUNDS.set(Bounds { segment: (base as usize, end as usize), ..BOUNDS.get() });
    }
}

#[inline(always)]
pub(crate) fn note_stub(handler: u64) {
    if IS_CHECKED && !STUB_HANDLERS.with_borrow(|known| known.contains(&handler)) {
        STUB_HANDLERS.with_borrow_mut(|known| known.push(handler));
    }
}

/// Checks that `count` slots at `start` lie in the running segment.
#[inline(always)]
pub(crate) fn check_slots(start: *const u64, count: usize) {
    if IS_CHECKED {
        let (base, end) = BOUNDS.get().segment;
        assert!(base <= start as usize && start as usize + 8 * count <= end, "a slot is outside the stack segment");
    }
}

/// Checks that an operand of the running code's instruction `ip` ends, `bytes` after it, within that code.
#[inline(always)]
pub(crate) fn check_operand(ip: *const Cell<u64>, bytes: usize) {
    if IS_CHECKED {
        let (start, end) = BOUNDS.get().code;
        assert!(start <= ip as usize && ip as usize + bytes <= end, "an operand is outside the running code");
    }
}

/// Checks that the interpreter is about to run an instruction, in a frame that has room for it. `find` looks for the
/// code that holds the instruction.
///
/// # Safety
/// None: reading what may be no instruction is the test.
#[inline(always)]
pub(crate) unsafe fn check_step(ip: *const Cell<u64>, fp: *const u64, find: impl FnOnce() -> Option<Extent>) {
    if !IS_CHECKED {
        return;
    }
    let (mut bounds, address) = (BOUNDS.get(), ip as usize);
    if !(bounds.code.0..bounds.code.1).contains(&address) {
        let (start, words, slots) = find().unwrap_or_else(|| {
            // SAFETY: as above.
            let handler = unsafe { (*ip).get() };
            assert!(STUB_HANDLERS.with_borrow(|known| known.contains(&handler)), "a jump has left all code");
            (address, STUB_WORDS, 0)
        });
        (bounds.code, bounds.slots) = ((start, start + 8 * words), slots);
        BOUNDS.set(bounds);
    }
    check_slots(fp, bounds.slots);
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "outside the stack segment"]
    fn a_slot_past_the_segment_is_caught() {
        let mut memory = [0; 8];
        let segment = memory[..4].as_mut_ptr_range();
        note_segment(segment.start, segment.end);
        check_slots(segment.end, 1);
    }

    #[test]
    #[should_panic = "outside the running code"]
    fn an_operand_past_the_code_is_caught() {
        let words = [0, 0, 0].map(Cell::new);
        let code = words[..2].as_ptr_range();
        Bounds { code: (code.start as usize, code.end as usize), ..Bounds::default() }.restore();
        check_operand(code.start, 18);
    }
}
