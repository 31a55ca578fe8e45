//! Lays out the words of instructions, and keeps a listing of them when asked to.

use crate::threaded::typed::{IN_CODE, head};
use crate::threaded::{Handler, halves, handler_word, pack};
use newt_ir::{BlockId, Context};
use smallvec::SmallVec;
use std::cell::Cell;
use std::fmt::{Arguments, Display, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Slot(u16),
    Word(u64),
}

impl Input {
    pub fn is_word(self) -> bool {
        matches!(self, Input::Word(_))
    }

    /// As an operand that is a slot, unless the instruction has the word instead.
    pub fn short(self) -> u16 {
        if let Input::Slot(slot) = self { slot } else { 0 }
    }

    pub fn word(self) -> Option<u64> {
        if let Input::Word(word) = self { Some(word) } else { None }
    }
}

impl Display for Input {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Input::Slot(slot) => write!(f, "s{slot}"),
            Input::Word(word) if (word as i64).unsigned_abs() < 1 << 48 => write!(f, "{}", word as i64),
            Input::Word(word) => write!(f, "{word:#x}"),
        }
    }
}

pub(super) fn is_mixed(inputs: &[Input]) -> bool {
    inputs.iter().any(|input| input.is_word())
}

/// Shows items with commas between them.
pub(super) struct List<'a, T>(pub &'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { ", " }))
    }
}

pub(super) struct Assembler {
    words: Vec<u64>,
    starts: Vec<Option<u32>>,
    /// The instructions whose first two operands are the offset to a block.
    jumps: Vec<(usize, BlockId)>,
    is_aimed_at: Vec<bool>,
    /// Where each run of code with one context starts.
    pub contexts: Vec<(u32, Context)>,
    listing: Option<String>,
}

impl Assembler {
    pub fn new(blocks: usize, lists: bool) -> Assembler {
        let contexts = vec![(0, Context::default())];
        Assembler {
            words: Vec::new(),
            starts: vec![None; blocks],
            jumps: Vec::new(),
            is_aimed_at: vec![false; blocks],
            contexts,
            listing: lists.then(String::new),
        }
    }

    pub fn offset(&self) -> u32 {
        self.words.len() as u32
    }

    pub fn start_of(&self, block: BlockId) -> Option<u32> {
        self.starts[block]
    }

    pub fn start_block(&mut self, block: BlockId) {
        self.starts[block] = Some(self.offset());
        self.listing.iter_mut().for_each(|listing| _ = writeln!(listing, "b{block}:"));
    }

    pub fn set_context(&mut self, context: Context) {
        if self.contexts.last().is_none_or(|&(_, last)| last != context) {
            self.contexts.push((self.offset(), context));
        }
    }

    pub fn lists(&self) -> bool {
        self.listing.is_some()
    }

    /// Adds the line for one instruction to the listing.
    pub fn list(&mut self, text: Arguments) {
        self.listing.iter_mut().for_each(|listing| _ = writeln!(listing, "    {text}"));
    }

    pub fn put(&mut self, handler: Handler, shorts: &[u16], words: &[u64]) {
        self.words.push(handler_word(handler));
        self.words.extend(
            shorts.chunks(4).map(|chunk| pack(std::array::from_fn(|index| chunk.get(index).copied().unwrap_or(0)))),
        );
        self.words.extend_from_slice(words);
    }

    pub fn put_word(&mut self, word: u64) {
        self.words.push(word);
    }

    /// For an instruction whose operands include `inputs` that may be constants, which then go after its other words.
    pub fn put_operands(&mut self, handler: Handler, operands: &[Input], words: &[u64], pool: usize) {
        let mut words: SmallVec<[u64; 8]> = words.into();
        let length = words.len() + pool;
        let mut short = |&operand: &Input| {
            words.extend(operand.word());
            if operand.is_word() { IN_CODE | (head(operands.len()) + words.len() - 1) as u16 } else { operand.short() }
        };
        let shorts: SmallVec<[u16; 12]> = operands.iter().map(&mut short).collect();
        words.resize(length, 0);
        self.put(handler, &shorts, &words);
    }

    /// For an instruction whose last operands are inputs. It is `MIXED` if one of them is a constant.
    pub fn put_inputs(&mut self, handler: Handler, shorts: &[u16], inputs: &[Input], words: &[u64]) {
        let operands: SmallVec<[Input; 12]> =
            shorts.iter().map(|&short| Input::Slot(short)).chain(inputs.iter().copied()).collect();
        self.put_operands(handler, &operands, words, if is_mixed(inputs) { inputs.len() } else { 0 });
    }

    /// Ends an instruction with operands that are read backwards from its end.
    pub fn put_tail(&mut self, backwards: &[u16]) {
        let padding = std::iter::repeat_n(0, backwards.len().next_multiple_of(4) - backwards.len());
        let shorts: SmallVec<[u16; 8]> = padding.chain(backwards.iter().rev().copied()).collect();
        self.words.extend(shorts.chunks_exact(4).map(|chunk| pack([chunk[0], chunk[1], chunk[2], chunk[3]])));
    }

    /// Makes the next instruction jump to a block.
    pub fn aim_at(&mut self, block: BlockId) {
        self.jumps.push((self.words.len(), block));
        self.is_aimed_at[block] = true;
    }

    pub fn is_aimed_at(&self, block: BlockId) -> bool {
        self.is_aimed_at[block]
    }

    pub fn finish(mut self) -> (Box<[Cell<u64>]>, String) {
        for &(from, block) in &self.jumps {
            let [low, high] = halves(self.starts[block].unwrap_or(0) as i32 - from as i32);
            self.words[from + 1] |= pack([low, high, 0, 0]);
        }
        (self.words.into_iter().map(Cell::new).collect(), self.listing.unwrap_or_default())
    }
}
