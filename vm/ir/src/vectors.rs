//! Loops that do several turns at once, in the lanes of vector registers. Each is one instruction.

use crate::{Binary, Number, Unary};

/// The size of a register, and how many registers' worth of turns go into one pass through the loop.
pub const VECTOR_BYTES: usize = 16;
pub const VECTORS_PER_PASS: usize = 2;

/// The first argument of the instruction is how many bytes each stream has. It is a multiple of a pass, and may be zero.
#[derive(Debug)]
pub struct VectorLoop {
    /// `Single` has four lanes, and the others two.
    pub number: Number,
    /// The streams go from their addresses down.
    pub is_backward: bool,
    /// Each names earlier ones by their positions.
    pub steps: Vec<Lanes>,
    /// One for each result.
    pub reductions: Vec<Reduction>,
    /// The loop ends before a pass in which one of these comparisons of steps holds. If it has any, it neither stores
    /// nor reduces, and its result is how many bytes it has passed.
    pub stops: Vec<(Binary, [usize; 2])>,
}

/// An address: an argument of the instruction, plus bytes.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    pub argument: usize,
    pub offset: i32,
}

#[derive(Clone, Copy, Debug)]
pub enum Lanes {
    /// An argument of the instruction in every lane.
    Broadcast(usize),
    /// One element in every lane. Nothing in the loop writes it.
    BroadcastFrom(Address),
    /// The elements of these turns, from a stream whose first is at this address.
    Load(Address),
    Store(Address, usize),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    MultiplyAdd([usize; 3]),
    Choose(Binary, [usize; 4]),
}

/// Combines an argument of the instruction with a step's value in every turn, by an operation on integers whose order
/// does not matter.
#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    pub op: Binary,
    pub start: usize,
    pub step: usize,
}
