//! What a checked build (one with debug assertions) tests about frames and code. In any other build it is all empty.
//!
//! A checked build never threads, so the interpreter's loop sees every instruction before it runs.

use super::code::{Ip, Step};
use crate::vm::Vm;
use std::cell::{Cell, RefCell};

const IS_CHECKED: bool = cfg!(debug_assertions);
const STUB_WORDS: usize = 2;

/// The addresses that the running instruction may use.
#[derive(Clone, Copy, Default)]
pub(super) struct Bounds {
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

    #[inline(always)]
    pub fn restore(self) {
        if IS_CHECKED {
            BOUNDS.set(self);
        }
    }
}

#[inline(always)]
pub(super) fn note_segment(base: *mut u64, end: *mut u64) {
    if IS_CHECKED {
        BOUNDS.set(Bounds { segment: (base as usize, end as usize), ..BOUNDS.get() });
    }
}

#[inline(always)]
pub(super) fn note_stub(handler: u64) {
    if IS_CHECKED && !STUB_HANDLERS.with_borrow(|known| known.contains(&handler)) {
        STUB_HANDLERS.with_borrow_mut(|known| known.push(handler));
    }
}

/// Checks that `count` slots at `start` lie in the running segment.
#[inline(always)]
pub(super) fn check_slots(start: *const u64, count: usize) {
    if IS_CHECKED {
        let (base, end) = BOUNDS.get().segment;
        assert!(base <= start as usize && start as usize + 8 * count <= end, "a slot is outside the stack segment");
    }
}

/// Checks that an operand of the running code's instruction `ip` ends, `bytes` after it, within that code.
#[inline(always)]
pub(super) fn check_operand(ip: Ip, bytes: usize) {
    if IS_CHECKED {
        let (start, end) = BOUNDS.get().code;
        assert!(start <= ip.0 as usize && ip.0 as usize + bytes <= end, "an operand is outside the running code");
    }
}

impl Vm {
    /// Checks that the interpreter is about to run an instruction, in a frame that has room for it.
    #[inline(always)]
    pub(super) fn check_step(&self, Step { ip, fp }: Step) {
        if !IS_CHECKED {
            return;
        }
        let (mut bounds, address) = (BOUNDS.get(), ip.0 as usize);
        if !(bounds.code.0..bounds.code.1).contains(&address) {
            let (start, words, slots) = match self.code.find(ip, None) {
                Some(code) => (code.start().0 as usize, code.words.len(), code.slots),
                None => {
                    // SAFETY: none; reading what may be no instruction is the test.
                    let handler = unsafe { (*ip.0).get() };
                    assert!(STUB_HANDLERS.with_borrow(|known| known.contains(&handler)), "a jump has left all code");
                    (address, STUB_WORDS, 0)
                }
            };
            (bounds.code, bounds.slots) = ((start, start + 8 * words), slots);
            BOUNDS.set(bounds);
        }
        check_slots(fp.0, bounds.slots);
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::super::code::Fp;
    use super::*;

    #[test]
    #[should_panic = "outside the stack segment"]
    fn a_slot_past_the_segment_is_caught() {
        let mut memory = [0; 8];
        let fp = Fp(memory.as_mut_ptr());
        note_segment(fp.0, fp.add(4).0);
        // SAFETY: the memory goes on past the segment.
        unsafe { fp.get(4) };
    }

    #[test]
    #[should_panic = "outside the running code"]
    fn an_operand_past_the_code_is_caught() {
        let words = [0, 0, 0].map(Cell::new);
        let ip = Ip(words.as_ptr());
        Bounds { code: (ip.0 as usize, ip.add(2).0 as usize), ..Bounds::default() }.restore();
        // SAFETY: the memory goes on past the code.
        unsafe { ip.short(4) };
    }
}
