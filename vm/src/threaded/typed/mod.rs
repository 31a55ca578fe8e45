//! The handlers of specialized code, whose slots hold bare words of known types.
//!
//! A comment on a handler lists its 16-bit operands, and after a semicolon its further words. A jump's offset takes the
//! first two. An *input* is a slot or, in an instruction that is `MIXED`, perhaps one of its own words.

/// Gives the handler for a count, where 0 stands for any count that the instruction states.
macro_rules! by_count {
    ($count:expr, $handler:ident $(, $rest:tt)*) => {
        match $count {
            1 => $handler::<1 $(, $rest)*> as $crate::threaded::Handler,
            2 => $handler::<2 $(, $rest)*>,
            3 => $handler::<3 $(, $rest)*>,
            4 => $handler::<4 $(, $rest)*>,
            5 => $handler::<5 $(, $rest)*>,
            6 => $handler::<6 $(, $rest)*>,
            _ => $handler::<0 $(, $rest)*>,
        }
    };
}

/// Evaluates an expression with each flag as a constant.
macro_rules! by_flags {
    (=> $handler:expr) => { $handler as $crate::threaded::Handler };
    ($name:ident = $flag:expr $(, $names:ident = $flags:expr)* => $handler:expr) => {
        if $flag {
            const $name: bool = true;
            by_flags!($($names = $flags),* => $handler)
        } else {
            const $name: bool = false;
            by_flags!($($names = $flags),* => $handler)
        }
    };
}

/// Takes a jump. One that goes back burns fuel, and its target is a safepoint.
macro_rules! take_jump {
    ($ip:ident, $fp:ident, $vm:ident, $is_back:expr) => {{
        let target = $ip.offset($ip.long(0));
        if $is_back {
            $vm.fuel -= 1;
            if $vm.fuel < 0 {
                return $vm.safepoint(target, $fp);
            }
        }
        next!(target, $fp, $vm)
    }};
}

pub(crate) mod arrays;
pub(crate) mod elements;
pub(crate) mod flow;
pub(crate) mod foreign;
pub(crate) mod numbers;
pub(crate) mod objects;
pub(crate) mod routines;

pub(crate) use numbers::can_fuse;

use super::{Fp, Ip};

/// Marks an input as a word of the instruction.
pub(crate) const IN_CODE: u16 = 0x8000;

/// The words of an instruction's handler and its 16-bit operands.
pub(crate) const fn head(shorts: usize) -> usize {
    1 + shorts.div_ceil(4)
}

/// The count of a handler that may have it as a constant, or else in this operand.
#[inline(always)]
unsafe fn count<const N: usize>(ip: Ip, operand: usize) -> usize {
    // SAFETY: such an instruction always has that operand.
    if N == 0 { unsafe { ip.short(operand) } } else { N }
}

/// How many words a `MIXED` instruction keeps for its inputs. It is the most that it could need, so that its length is
/// a constant.
const fn pool<const MIXED: bool>(inputs: usize) -> usize {
    if MIXED { inputs } else { 0 }
}

impl Ip {
    #[inline(always)]
    unsafe fn slot(self, operand: usize, fp: Fp) -> u64 {
        // SAFETY: the operand names a slot of the frame.
        unsafe { fp.get(self.short(operand)) }
    }

    #[inline(always)]
    unsafe fn input<const MIXED: bool>(self, operand: usize, fp: Fp) -> u64 {
        // SAFETY: the operand names a slot of the frame or a word of the instruction.
        unsafe {
            let at = self.short(operand);
            if cfg!(debug_assertions) {
                return if MIXED && at >= IN_CODE.into() { self.word(at - usize::from(IN_CODE)) } else { fp.get(at) };
            }
            let in_code = self.0.cast::<u64>().wrapping_sub(IN_CODE.into());
            *std::hint::select_unpredictable(MIXED && at >= IN_CODE.into(), in_code, fp.0.cast_const()).wrapping_add(at)
        }
    }

    /// An operand that is a slot, or if `IMMEDIATE` this word.
    #[inline(always)]
    unsafe fn slot_or_word<const IMMEDIATE: bool>(self, operand: usize, word: usize, fp: Fp) -> u64 {
        // SAFETY: as the instruction's flag says.
        unsafe { if IMMEDIATE { self.word(word) } else { self.slot(operand, fp) } }
    }
}
