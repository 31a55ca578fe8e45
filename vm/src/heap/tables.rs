//! Searching the arrays of a `Dict`, whose layout is described in `stdlib/base/collections/dict.jl`.
//!
//! Eight slots are tested at once, so that the length of a probe is no branch to predict. A search gives a position
//! from 1, or the negated empty position that ends it. A program can pass any arrays, and where they make no table the
//! answer is 0.

use super::{Object, check_access};
use crate::task::limits::BYTES_PER_STEP;
use crate::vm::Vm;
use newt_types::hashing::{hash_text, mix, short_word};
use std::num::NonZero;

const EMPTY: u8 = 0;
const FILLED: u8 = 0x80;
pub(crate) const GROUP: usize = 8;
const ONES: u64 = u64::from_ne_bytes([1; GROUP]);
const HIGH_BITS: u64 = ONES * FILLED as u64;
/// No search of a real table comes near this. One that does gives up, so that the VM gets to look at its limits.
const MOST_STEPS: i64 = 1 << 24;
/// `dict.jl` has the same number.
const LARGEST_TABLE_IN_JULIAS_ORDER: usize = 1024;

/// The elements of an array that has `per_element` values of type `T` for each.
#[inline(always)]
fn elements<'a, T>(array: Object, per_element: usize) -> &'a [T] {
    let (data, count) = (array.data().cast::<T>(), array.length() * per_element);
    check_access(data, count);
    // SAFETY: the caller knows the array's layout, and nothing collects during a search.
    if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(data, count) } }
}

/// The slots from `offset` on, going round at the end, with the first in the low byte.
#[inline(always)]
fn group_at(slots: &[u8], offset: usize) -> Option<u64> {
    let start = offset.min(slots.len().checked_sub(GROUP)?);
    let load = |at: usize| Some(u128::from(u64::from_le_bytes(*slots.get(at..)?.first_chunk()?)));
    Some(((load(start)? | load(0)? << 64) >> ((8 * (offset - start)) % 64)) as u64)
}

/// Sets the high bit of each byte that is zero, and perhaps of others above the lowest such.
#[inline(always)]
fn zero_bytes(group: u64) -> u64 {
    group.wrapping_sub(ONES) & !group & HIGH_BITS
}

/// What the tag of an integer is taken from, since it costs less than its hash. `dict.jl` has the same factor.
#[inline(always)]
fn scatter(key: u64) -> u64 {
    key.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The groups of slots that a search tests. Only the low bits of `start`, an offset from 0, matter.
#[derive(Clone, Copy)]
struct Path {
    start: usize,
    leap: usize,
}

impl Path {
    #[inline(always)]
    fn linear(start: usize) -> Path {
        Path { start, leap: GROUP }
    }

    /// In a large table an integer starts at its own value, so that neighbours stay neighbours and do not collide.
    /// They then fill long runs, which is why it goes on by leaps.
    #[inline(always)]
    fn of_integer(slots: Object, key: u64) -> Path {
        match slots.length() {
            ..=LARGEST_TABLE_IN_JULIAS_ORDER => Path::linear(mix(key) as usize),
            _ => Path { start: key as usize, leap: scatter(key).swap_bytes() as usize | 1 },
        }
    }

    /// Gives `test` each group and its offset, until it has an answer.
    #[inline(always)]
    fn follow(self, slots: Object, fuel: &mut i64, test: impl Fn(u64, usize, &mut i64) -> Option<i64>) -> i64 {
        let (slots, mut offset) = (elements::<u8>(slots, 1), self.start);
        let least_fuel = *fuel - MOST_STEPS;
        for _ in 0..slots.len() {
            offset &= slots.len() - 1;
            let Some(group) = group_at(slots, offset) else { break };
            if let Some(answer) = test(group, offset, fuel) {
                return answer;
            }
            offset = offset.wrapping_add(self.leap);
            *fuel -= 1;
            if *fuel < least_fuel {
                break;
            }
        }
        0
    }

    /// Looks for a slot with this tag that `is_key` accepts.
    #[inline(always)]
    fn search(self, slots: Object, tag: u8, fuel: &mut i64, is_key: impl Fn(usize, &mut i64) -> bool) -> i64 {
        let mask = slots.length().wrapping_sub(1);
        self.follow(
            slots,
            fuel,
            #[inline(always)]
            |group, offset, fuel| {
                let mut stops = zero_bytes(group) | zero_bytes(group ^ (ONES * u64::from(tag)));
                while stops != 0 {
                    let skipped = stops.trailing_zeros() as usize / 8;
                    let (found, slot) = ((offset + skipped) & mask, (group >> (8 * skipped)) as u8);
                    if slot == EMPTY {
                        return Some(-(found as i64) - 1);
                    }
                    if slot == tag && is_key(found, fuel) {
                        return Some(found as i64 + 1);
                    }
                    stops &= stops - 1;
                }
                None
            },
        )
    }

    /// The first position that is empty or deleted.
    #[inline(always)]
    fn vacancy(self, slots: Object, fuel: &mut i64) -> i64 {
        let mask = slots.length().wrapping_sub(1);
        self.follow(
            slots,
            fuel,
            #[inline(always)]
            |group, offset, _| {
                let skipped = (!group & HIGH_BITS).trailing_zeros() as usize / 8;
                (skipped < GROUP).then_some(((offset + skipped) & mask) as i64 + 1)
            },
        )
    }
}

/// The first slot from `from` on that has this tag.
#[inline(always)]
pub(crate) fn find_slot(slots: Object, tag: u8, from: usize, fuel: &mut i64) -> i64 {
    Path::linear(from).search(slots, tag, fuel, |_, _| true)
}

/// Where a new key with this hash goes.
#[inline(always)]
pub(crate) fn vacancy(slots: Object, code: u64, fuel: &mut i64) -> i64 {
    Path::linear(code as usize).vacancy(slots, fuel)
}

#[inline(always)]
pub(crate) fn vacancy_for_integer(slots: Object, key: u64, fuel: &mut i64) -> i64 {
    Path::of_integer(slots, key).vacancy(slots, fuel)
}

/// The first filled position from `position` on, or 0.
#[inline(always)]
pub(crate) fn next_filled(slots: Object, position: i64, fuel: &mut i64) -> i64 {
    let slots = elements::<u8>(slots, 1);
    let mut offset = (position as usize).wrapping_sub(1);
    while offset < slots.len() {
        let Some(group) = group_at(slots, offset) else { break };
        if group & HIGH_BITS != 0 {
            let found = offset + (group & HIGH_BITS).trailing_zeros() as usize / 8;
            return if found < slots.len() { found as i64 + 1 } else { 0 };
        }
        offset += GROUP;
        *fuel -= 1;
    }
    0
}

/// The arrays of a table. `slots` holds bytes, and each key is `key_words` words.
#[derive(Clone, Copy)]
pub(crate) struct Table {
    pub slots: Object,
    pub keys: Object,
    pub values: Object,
    pub key_words: usize,
    pub value_bytes: usize,
}

/// Starts to load an element that the search will probably lead to, while it still waits for the slots.
#[inline(always)]
fn prefetch(array: Object, offset: usize) {
    let address = array.word(super::array::DATA).wrapping_add(offset as u64) as *const i8;
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch is only a hint, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address)
    };
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

impl Table {
    #[inline(always)]
    fn find(self, path: Path, code: u64, fuel: &mut i64, is_key: impl Fn(&[u64], &mut i64) -> bool) -> i64 {
        let home = path.start & self.slots.length().wrapping_sub(1);
        prefetch(self.keys, home.wrapping_mul(8 * self.key_words));
        prefetch(self.values, home.wrapping_mul(self.value_bytes));
        let keys = elements::<u64>(self.keys, self.key_words);
        path.search(
            self.slots,
            (code >> 57) as u8 | FILLED,
            fuel,
            #[inline(always)]
            |offset, fuel| match keys.get(offset * self.key_words..(offset + 1) * self.key_words) {
                Some(key) => is_key(key, fuel),
                None => false,
            },
        )
    }

    /// For keys of one plain word.
    #[inline(always)]
    pub fn find_integer(self, wanted: u64, fuel: &mut i64) -> i64 {
        self.find(Path::of_integer(self.slots, wanted), scatter(wanted), fuel, |key, _| key[0] == wanted)
    }

    /// As `find_integer`, if the first slot that could end the search does. That nearly always holds, and takes half
    /// the instructions.
    #[inline(always)]
    pub fn find_integer_at_once(self, wanted: u64) -> Option<i64> {
        let slots = elements::<u8>(self.slots, 1);
        let home = Path::of_integer(self.slots, wanted).start & slots.len().wrapping_sub(1);
        prefetch(self.keys, home.wrapping_mul(8));
        prefetch(self.values, home.wrapping_mul(self.value_bytes));
        let (group, tag) =
            (u64::from_le_bytes(*slots.get(home..)?.first_chunk()?), scatter(wanted) >> 57 | u64::from(FILLED));
        let stops = NonZero::new(zero_bytes(group) | zero_bytes(group ^ (ONES * tag)))?;
        let skipped = stops.trailing_zeros() as usize / 8;
        let found = home + skipped;
        if (group >> (8 * skipped)) as u8 == EMPTY {
            return Some(-(found as i64) - 1);
        }
        (*elements::<u64>(self.keys, 1).get(found)? == wanted).then_some(found as i64 + 1)
    }

    /// Copies the entries in one group of slots to another table, and says whether that had room. In both, the three
    /// arrays are equally long, the keys are integers, and the values are the same plain data.
    #[inline(always)]
    pub fn copy_integer_entries(self, group: usize, to: Table, fuel: &mut i64) -> bool {
        let Some(&tags) = elements::<u8>(self.slots, 1).as_chunks::<GROUP>().0.get(group) else { return false };
        let mut filled = u64::from_le_bytes(tags) & HIGH_BITS;
        while filled != 0 {
            let skipped = filled.trailing_zeros() as usize / 8;
            let from = GROUP * group + skipped;
            let key = elements::<u64>(self.keys, 1)[from];
            let Some(place) = (vacancy_for_integer(to.slots, key, fuel) as usize).checked_sub(1) else { return false };
            let element = |array: Object, index: usize, bytes: usize| {
                let start = array.data().cast::<u8>().wrapping_add(index * bytes);
                check_access(start, bytes);
                start
            };
            // SAFETY: `from` and `place` are within their tables, whose elements have these sizes and need no barrier.
            unsafe {
                *element(to.slots, place, 1) = tags[skipped];
                *element(to.keys, place, 8).cast() = key;
                match self.value_bytes {
                    0 => {}
                    8 => *element(to.values, place, 8).cast() = *element(self.values, from, 8).cast::<u64>(),
                    bytes => element(to.values, place, bytes).copy_from(element(self.values, from, bytes), bytes),
                }
            }
            filled &= filled - 1;
        }
        true
    }

    /// For keys with [`ArrayLayout::plain_key_words`]. `wanted` gives each word of the one to find.
    #[inline(always)]
    pub fn find_words(self, code: u64, wanted: impl Fn(usize) -> u64, fuel: &mut i64) -> i64 {
        self.find(Path::linear(code as usize), code, fuel, |key, _| {
            (0..self.key_words).fold(0, |bits, word| bits | (key[word] ^ wanted(word))) == 0
        })
    }

    /// For keys with [`ArrayLayout::text_key_words`].
    #[inline(always)]
    pub fn find_string(self, vm: &mut Vm, wanted: Object) -> i64 {
        let code = vm.string_hash(wanted);
        self.find(
            Path::linear(code as usize),
            code,
            &mut vm.fuel,
            #[inline(always)]
            |key, fuel| match *key {
                [string] => string != 0 && Object::at(string).is_same_string(wanted, fuel),
                _ => is_text(key, &wanted.bytes(), fuel),
            },
        )
    }

    /// As `find_string`, for a part of a string.
    #[inline(always)]
    pub fn find_span(self, string: Object, offset: usize, length: usize, fuel: &mut i64) -> i64 {
        let whole = string.bytes();
        let Some(wanted) = whole.get(offset..).and_then(|rest| rest.get(..length)) else { return 0 };
        *fuel -= (length / BYTES_PER_STEP) as i64;
        let code = hash_text(wanted, 0);
        self.find(
            Path::linear(code as usize),
            code,
            fuel,
            #[inline(always)]
            |key, fuel| is_text(key, wanted, fuel),
        )
    }
}

#[inline(always)]
fn is_text(key: &[u64], wanted: &[u8], fuel: &mut i64) -> bool {
    if key[0] == 0 {
        return false;
    }
    let whole = Object::at(key[0]).bytes();
    *fuel -= (wanted.len() / BYTES_PER_STEP) as i64;
    let text = match *key {
        [_, offset, length] => whole.get(offset as usize..).and_then(|rest| rest.get(..length as usize)),
        _ => Some(&*whole),
    };
    match text {
        Some(text) if text.len() == wanted.len() && text.len() <= 8 => short_word(text) == short_word(wanted),
        text => text == Some(wanted),
    }
}
