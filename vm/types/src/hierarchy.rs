//! The declarations directly below each one. The index is made when it is asked for, and catches up from then on.

use super::{NameId, Types};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Hierarchy {
    below: FxHashMap<NameId, Vec<NameId>>,
    /// How many declarations have been looked at.
    seen: u32,
    /// Those among them whose supertype could still change.
    unfinished: Vec<NameId>,
}

impl Types {
    pub fn declarations_below(&mut self, parent: NameId) -> &[NameId] {
        let count = self.names.len() as u32;
        let newer = (std::mem::replace(&mut self.hierarchy.seen, count)..count).map(NameId);
        for id in std::mem::take(&mut self.hierarchy.unfinished).into_iter().chain(newer) {
            if !self.name(id).finished {
                self.hierarchy.unfinished.push(id);
            } else if let Some(above) = self.name_of(self.name(id).supertype).filter(|&above| above != id) {
                self.hierarchy.below.entry(above).or_default().push(id);
            }
        }
        self.hierarchy.below.get(&parent).map_or(&[], Vec::as_slice)
    }
}
