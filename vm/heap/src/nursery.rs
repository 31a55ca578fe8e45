//! What machine code has to know in order to allocate, and to tell young objects from old ones, by itself.

use crate::checked::{self, IS_CHECKED};
use crate::{Heap, NURSERY_RESERVE};

/// An object goes at the address in `top`, which then moves past it, unless that is above the one in `limit`.
#[derive(Clone, Copy)]
pub struct Nursery {
    /// These two are addresses in the [`Heap`], and good for as long as that does not move.
    pub top: u64,
    pub limit: u64,
    pub start: u64,
    pub bytes: u64,
}

impl Nursery {
    /// The word that a checked build has before an object of this size.
    pub fn prefix(words: usize) -> Option<u64> {
        IS_CHECKED.then(|| checked::prefix(words))
    }
}

impl Heap {
    pub fn nursery(&mut self) -> Nursery {
        let (top, limit) = (&raw mut self.top as u64, &raw mut self.limit as u64);
        Nursery { top, limit, start: self.nursery, bytes: NURSERY_RESERVE }
    }
}
