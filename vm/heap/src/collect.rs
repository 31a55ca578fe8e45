//! The collector. A minor collection evacuates the nursery. A major one first marks and sweeps the old generation, so
//! that the survivors go into the room that this frees.
//!
//! An evacuation cannot stop half done, so room for it is reserved first. Marking needs none, and so a heap that is
//! full can still find out what has died.

use crate::Layouts;
use crate::checked::{IS_CHECKED, POISON, PREFIX_WORDS};
use crate::huge::Spares;
use crate::layout::Shape;
use crate::memory::HEADROOM;
use crate::object::MARKED;
use crate::trace::size_in_words;
use crate::{Heap, NURSERY_BYTES, Object, SMALLEST_MAJOR_THRESHOLD, Tracer, blocks};

const STRESSED_MAJOR_INTERVAL: u64 = 64;
/// The nursery keeps its size while at most one part in this many survives.
const FEW_SURVIVORS: u64 = 4;

/// All the pointers from outside the heap.
pub trait RootSet {
    /// Gives the tracer those that are live in any case. Each pass calls this once.
    fn trace(&mut self, tracer: &mut Tracer);

    /// Marks and follows those that live only as long as some object does, where that has been reached. Says whether it
    /// found any more.
    fn mark_dependents(&mut self, tracer: &mut Tracer) -> bool;

    /// Lets go of the dependents that were not marked. Their objects are about to be freed.
    fn drop_unmarked(&mut self);
}

/// The system has too little memory left for what is live.
#[derive(Debug, PartialEq, Eq)]
pub struct OutOfMemory;

impl Heap {
    /// Collects. After an error the heap is still sound, but the nursery may not have been emptied.
    ///
    /// # Safety
    /// `roots` has every value that will be used afterwards, and the layouts are those of this heap's objects.
    pub unsafe fn collect(
        &mut self,
        layouts: &Layouts,
        full: bool,
        roots: &mut impl RootSet,
    ) -> Result<(), OutOfMemory> {
        if self.counts_objects {
            self.allocation_count(layouts);
        }
        self.collections += 1;
        let is_stressed = self.stressed && self.collections.is_multiple_of(STRESSED_MAJOR_INTERVAL);
        let is_due = full || is_stressed || self.is_starved || self.is_major_due();
        if is_due || !self.reserve_blocks((self.top - self.nursery) as usize, HEADROOM) {
            self.blocks.clear_marks();
            let young_bytes = self.trace(layouts, true, roots);
            roots.drop_unmarked();
            self.sweep(is_due && !full && !self.is_starved);
            self.is_starved = false;
            // A program that has caught the failure of some allocation can go on, though it keeps all that it has.
            if !self.reserve_blocks(young_bytes, HEADROOM / 4 * 3) {
                self.give_up(layouts);
                return Err(OutOfMemory);
            }
        }
        let before = self.blocks.filled_bytes();
        self.trace(layouts, false, roots);
        if self.poisons() {
            // SAFETY: this is the used part of the nursery, and everything live has left it.
            unsafe { (self.nursery as *mut u8).write_bytes(POISON as u8, (self.top - self.nursery) as usize) };
        }
        if (self.blocks.filled_bytes() - before) as u64 > self.nursery_bytes / FEW_SURVIVORS {
            self.nursery_bytes = (2 * self.nursery_bytes).min(*NURSERY_BYTES.end());
        }
        self.empty_nursery();
        if is_due {
            self.live_bytes = self.old_bytes();
        }
        Ok(())
    }

    fn poisons(&self) -> bool {
        self.stressed || IS_CHECKED
    }

    fn reserve_blocks(&mut self, bytes: usize, headroom: usize) -> bool {
        self.blocks.reserve(bytes, true, |block| self.headroom.allows(block, headroom)).is_some()
    }

    /// Makes one pass, and gives the size of the young objects that it marked.
    fn trace(&mut self, layouts: &Layouts, is_marking: bool, roots: &mut impl RootSet) -> usize {
        let mut tracer = Tracer::new(self, &layouts.shapes, is_marking);
        roots.trace(&mut tracer);
        if !is_marking {
            tracer.visit_remembered();
        }
        tracer.follow();
        tracer.settle_weak_tables(roots);
        tracer.young_bytes
    }

    fn sweep(&mut self, keeps_spares: bool) {
        self.forget_dead_slots();
        let dead = self.huge.extract_if(.., |huge| {
            let is_live = huge.object.header() & MARKED != 0;
            huge.object.set_marked(false);
            !is_live
        });
        self.spares.replace(dead, if keeps_spares { Spares::MOST_BYTES.min(self.max_bytes / 8) } else { 0 });
        self.huge_bytes = self.huge.iter().map(|huge| huge.bytes).sum();
        // SAFETY: marking has just ended.
        unsafe { self.blocks.sweep(self.poisons()) };
        self.live_bytes = self.old_bytes();
        self.outside_bytes = 0;
        let growth = (self.live_bytes / 4 * 3).max(SMALLEST_MAJOR_THRESHOLD);
        self.major_threshold =
            self.live_bytes.saturating_add(growth).min(self.max_bytes.max(self.live_bytes + self.live_bytes / 8));
        self.blocks
            .release(2 * self.nursery_bytes as usize + if self.is_starved { 0 } else { growth + blocks::BLOCK_BYTES });
    }

    /// Drops the remembered slots of the objects that marking did not reach.
    fn forget_dead_slots(&mut self) {
        self.huge.sort_by_key(|huge| huge.object.address());
        self.remembered.retain(|entry| {
            let address = entry.address();
            let nearest = self.huge.get(self.huge.partition_point(|huge| huge.addresses().end <= address));
            match nearest.filter(|huge| huge.addresses().contains(&address)) {
                Some(huge) => huge.object.header() & MARKED != 0,
                // SAFETY: a slot of an old object that is not huge lies in a block.
                None => unsafe { blocks::is_marked(address) },
            }
        });
    }

    /// Leaves the nursery as it is, and lets it grow for a while, so that the program can deal with the error.
    fn give_up(&mut self, layouts: &Layouts) {
        // SAFETY: the nursery starts with an object.
        for object in unsafe { self.young_objects(&layouts.shapes, self.nursery) } {
            object.set_marked(false);
        }
        self.limit = match self.spare_nursery() {
            0 => 0,
            spare => self.top + spare / 2,
        };
    }

    /// The objects of the nursery from an address on, dead or alive.
    ///
    /// # Safety
    /// One starts at that address, or it is the top.
    pub(crate) unsafe fn young_objects<'a>(
        &self,
        shapes: &'a [Shape],
        mut from: u64,
    ) -> impl Iterator<Item = Object> + use<'a> {
        let top = self.top;
        std::iter::from_fn(move || {
            // SAFETY: they lie end to end.
            let object = (from < top).then(|| unsafe { Object::at(from + 8 * PREFIX_WORDS as u64) })?;
            from = object.address() + 8 * size_in_words(shapes, object) as u64;
            Some(object)
        })
    }

    /// The bytes allocated so far, and the objects if those are being counted.
    pub fn tally(&mut self, layouts: &Layouts) -> (u64, Option<u64>) {
        (self.allocated_bytes(), self.counts_objects.then(|| self.allocation_count(layouts)))
    }

    /// Leaves what was allocated since `tally` out of the totals.
    pub fn reset_tally(&mut self, layouts: &Layouts, (bytes, objects): (u64, Option<u64>)) {
        self.retired_bytes = self.retired_bytes.wrapping_sub(self.allocated_bytes() - bytes);
        if let Some(objects) = objects {
            self.allocation_count(layouts);
            self.counted_objects = objects;
        }
    }

    /// How many objects were allocated. Counting walks the nursery, so it starts when someone first asks.
    pub fn allocation_count(&mut self, layouts: &Layouts) -> u64 {
        self.counts_objects = true;
        // SAFETY: that address was once the top.
        self.counted_objects += unsafe { self.young_objects(&layouts.shapes, self.counted_to) }.count() as u64;
        self.counted_to = self.top;
        self.counted_objects
    }
}
