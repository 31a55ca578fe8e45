//! The old generation, apart from its huge objects. Nothing here ever moves.
//!
//! It is made of *blocks*, each aligned to its size and starting with a bit for each of its words. Marking an object
//! sets the bits of all its words, so sweeping reads only the bits: each stretch of zeros is a free *run*, and
//! allocation bumps a pointer through one run after another.

use crate::checked::{POISON, PREFIX_WORDS};
use crate::memory::{self, HUGE_PAGE};
use crate::{LARGE_WORDS, Object};

pub(crate) const BLOCK_BYTES: usize = HUGE_PAGE;
const BLOCK_WORDS: usize = BLOCK_BYTES / 8;
const BITMAP_WORDS: usize = BLOCK_WORDS / 64;
/// What a block is sure to take: its last run may be too short for the next young object.
const SURE_WORDS: usize = BLOCK_WORDS - BITMAP_WORDS - LARGE_WORDS - PREFIX_WORDS;
/// The size of the largest object in a block.
pub(crate) const MOST_WORDS: usize = SURE_WORDS - PREFIX_WORDS;
/// A shorter gap is not worth filling. It waits for a neighbour to die.
const SHORTEST_RUN: usize = 16;
const CLASSES: usize = BLOCK_WORDS.ilog2() as usize;
/// A heap of more blocks than this gets huge pages.
const BLOCKS_IN_SMALL_PAGES: usize = 4;

type Bitmap = [u64; BITMAP_WORDS];

struct Block(*mut u64);

impl Block {
    fn bitmap(&self) -> &Bitmap {
        // SAFETY: a block starts with its bitmap, which only marking writes.
        unsafe { &*self.0.cast() }
    }

    /// The first word from `word` on that is marked, or that is not. The block's end if there is none.
    fn next(&self, word: usize, is_marked: bool) -> usize {
        let flip = if is_marked { 0 } else { u64::MAX };
        let mut wanted = u64::MAX << (word % 64);
        for (index, bits) in self.bitmap().iter().enumerate().skip(word / 64) {
            if (bits ^ flip) & wanted != 0 {
                return 64 * index + ((bits ^ flip) & wanted).trailing_zeros() as usize;
            }
            wanted = u64::MAX;
        }
        BLOCK_WORDS
    }

    fn address(&self, word: usize) -> u64 {
        self.0.wrapping_add(word) as u64
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: a block is dropped when it is empty, or with its heap.
        unsafe { memory::unmap(self.0.cast(), BLOCK_BYTES) }
    }
}

/// The word of the bitmap for an address in a block, and the number of its bit there.
#[inline(always)]
fn mark_of(address: u64) -> (*mut u64, usize) {
    let offset = address as usize % BLOCK_BYTES;
    (((address as usize - offset) as *mut u64).wrapping_add(offset / 8 / 64), offset / 8 % 64)
}

/// # Safety
/// The address lies in a block.
#[inline(always)]
pub(crate) unsafe fn is_marked(address: u64) -> bool {
    let (bits, first) = mark_of(address);
    // SAFETY: by the contract above.
    unsafe { *bits >> first & 1 != 0 }
}

/// # Safety
/// The object lies in a block, and has this many words.
#[inline(always)]
pub(crate) unsafe fn mark(object: Object, words: usize) {
    let (mut bits, mut first) = mark_of(object.address() - 8 * PREFIX_WORDS as u64);
    let mut count = PREFIX_WORDS + words;
    // SAFETY: by the contract above, each of the words has a bit.
    unsafe {
        while first + count > 64 {
            *bits |= u64::MAX << first;
            (bits, count, first) = (bits.add(1), first + count - 64, 0);
        }
        *bits |= u64::MAX >> (64 - count) << first;
    }
}

/// The start of a free run.
struct Run {
    next: *mut Run,
    words: usize,
}

pub(crate) struct Blocks {
    /// What is left of the run that is being filled.
    top: u64,
    end: u64,
    /// Lists of the other runs, by the logarithm of their lengths.
    runs: [*mut Run; CLASSES],
    used: Vec<Block>,
    /// Those that have never been touched come first, and are used last.
    empty: Vec<Block>,
    /// All that is not free in the used blocks, with what is left of the current run.
    taken_bytes: usize,
}

impl Blocks {
    pub fn new() -> Blocks {
        let (used, empty) = Default::default();
        Blocks { top: 0, end: 0, runs: [std::ptr::null_mut(); CLASSES], used, empty, taken_bytes: 0 }
    }

    #[inline]
    pub fn filled_bytes(&self) -> usize {
        self.taken_bytes - (self.end - self.top) as usize
    }

    /// The size of the blocks that hold anything.
    #[inline]
    pub fn footprint(&self) -> usize {
        self.used.len() * BLOCK_BYTES
    }

    /// Allocates uninitialized words, at most [`MOST_WORDS`], unless that takes another block.
    #[inline(always)]
    pub fn allocate(&mut self, words: usize) -> Option<Object> {
        let bytes = 8 * (PREFIX_WORDS + words) as u64;
        if self.top + bytes > self.end {
            self.change_run(PREFIX_WORDS + words)?;
        }
        self.top += bytes;
        // SAFETY: the words were free.
        Some(unsafe { Object::in_new_memory(self.top - bytes, words) })
    }

    /// Goes on to a run of at least this many words. Short runs come first, which keeps long ones for long objects.
    #[inline(never)]
    fn change_run(&mut self, words: usize) -> Option<()> {
        let (rest, rest_words) = (self.top, (self.end - self.top) as usize / 8);
        // SAFETY: the lists link only runs, which nothing else uses.
        let fits = |first: &&mut *mut Run| unsafe { first.as_ref() }.is_some_and(|run| run.words >= words);
        let (start, length) = match self.runs[words.ilog2() as usize..].iter_mut().find(fits) {
            Some(first) => {
                // SAFETY: as above.
                let run = unsafe { first.read() };
                (std::mem::replace(first, run.next) as u64, run.words)
            }
            None => (self.used.push_mut(self.empty.pop()?).address(BITMAP_WORDS), BLOCK_WORDS - BITMAP_WORDS),
        };
        (self.top, self.end) = (start, start + 8 * length as u64);
        self.taken_bytes += 8 * length;
        // SAFETY: nothing was allocated in the rest of the last run.
        unsafe { self.free(rest, rest_words) };
        Some(())
    }

    /// # Safety
    /// These words lie in a used block, and nothing points to them.
    unsafe fn free(&mut self, start: u64, words: usize) {
        if words >= SHORTEST_RUN {
            let (run, first) = (start as *mut Run, &mut self.runs[words.ilog2() as usize]);
            // SAFETY: by the contract above.
            unsafe { run.write(Run { next: std::mem::replace(first, run), words }) };
            self.taken_bytes -= 8 * words;
        }
    }

    /// Makes sure that one object, or young ones, of this many bytes can be allocated. Small objects will fill a
    /// block, and so may have huge pages. `may_take` is asked for each new block.
    pub fn reserve(&mut self, bytes: usize, are_small: bool, mut may_take: impl FnMut(usize) -> bool) -> Option<()> {
        let needed = if bytes <= (self.end - self.top) as usize { 0 } else { bytes.div_ceil(8 * SURE_WORDS) };
        while self.empty.len() < needed {
            let huge_bytes = if are_small && self.used.len() > BLOCKS_IN_SMALL_PAGES { BLOCK_BYTES } else { 0 };
            let start = may_take(BLOCK_BYTES).then(|| memory::map(BLOCK_BYTES, huge_bytes))??;
            self.empty.insert(0, Block(start.cast()));
        }
        Some(())
    }

    /// Gives empty blocks back to the system, but for about this many bytes.
    pub fn release(&mut self, kept_bytes: usize) {
        self.empty.drain(..self.empty.len().saturating_sub(kept_bytes.div_ceil(BLOCK_BYTES)));
    }

    pub fn clear_marks(&mut self) {
        // SAFETY: a block starts with its bitmap.
        self.used.iter().for_each(|block| unsafe { block.0.write_bytes(0, BITMAP_WORDS) });
    }

    pub fn count(&self) -> usize {
        self.used.len()
    }

    /// The first marked object of block number `index`, from the address `from` on.
    ///
    /// # Safety
    /// That address is not inside a marked object.
    pub unsafe fn next_marked(&self, index: usize, from: u64) -> Option<Object> {
        let block = &self.used[index];
        let word = block.next(from.saturating_sub(block.address(0)) as usize / 8, true);
        // SAFETY: objects are marked whole, so one starts there.
        (word < BLOCK_WORDS).then(|| unsafe { Object::at(block.address(word + PREFIX_WORDS)) })
    }

    /// # Safety
    /// Every object that anything points to is marked.
    pub unsafe fn sweep(&mut self, poisons: bool) {
        (self.top, self.end, self.runs, self.taken_bytes) = (0, 0, [std::ptr::null_mut(); CLASSES], 0);
        for block in std::mem::take(&mut self.used) {
            let is_empty = block.next(BITMAP_WORDS, true) == BLOCK_WORDS;
            self.taken_bytes += if is_empty { 0 } else { 8 * (BLOCK_WORDS - BITMAP_WORDS) };
            let mut start = block.next(BITMAP_WORDS, false);
            while start < BLOCK_WORDS {
                let end = block.next(start, true);
                // SAFETY: by the contract above, unmarked words are free.
                unsafe {
                    if poisons {
                        block.0.add(start).write_bytes(POISON as u8, end - start);
                    }
                    if !is_empty {
                        self.free(block.address(start), end - start);
                    }
                }
                start = block.next(end, false);
            }
            if is_empty { &mut self.empty } else { &mut self.used }.push(block);
        }
    }
}
