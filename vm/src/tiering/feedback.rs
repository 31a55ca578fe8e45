//! What the generic tier records for the specializer to guess from.

use crate::value::Tag;
use smallvec::SmallVec;
use std::cell::Cell;

const MOST_TYPES_SEEN: usize = 6;

/// The types that the generic tier has seen one result to have.
#[derive(Default)]
pub(crate) struct Feedback {
    tags: [Cell<u32>; MOST_TYPES_SEEN],
    /// Past the length of `tags` once it has seen too many, or a type as a value.
    count: Cell<u8>,
}

impl Feedback {
    #[inline]
    pub fn record(&self, tag: Tag) {
        let count = usize::from(self.count.get());
        if self.tags.get(..count).is_some_and(|seen| !seen.iter().any(|seen| u64::from(seen.get()) == tag.0)) {
            match (self.tags.get(count), u32::try_from(tag.0)) {
                (Some(free), Ok(tag)) => {
                    free.set(tag);
                    self.count.set(count as u8 + 1);
                }
                _ => self.count.set(u8::MAX),
            }
        }
    }

    pub(crate) fn seen(&self) -> Option<SmallVec<[Tag; MOST_TYPES_SEEN]>> {
        Some(self.tags.get(..self.count.get().into())?.iter().map(|tag| Tag(tag.get().into())).collect())
    }
}
