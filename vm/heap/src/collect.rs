//! The collector. A minor collection moves what is live in the nursery to the old generation. A major one moves
//! everything live to new chunks, and sweeps the large objects. Both scan the copies in order, so neither recurses.

use crate::checked::{IS_CHECKED, POISON, PREFIX_WORDS};
use crate::layout::{Layouts, Shape, ShapeKind};
use crate::object::{BUFFER, BYTE_LENGTH, BYTES, FORWARDED, LARGE, MARKED, array, words_for_bytes};
use crate::value::Value;
use crate::{CHUNK_WORDS, Heap, NURSERY_BYTES, Object, SMALLEST_MAJOR_THRESHOLD, large};

const STRESSED_MAJOR_INTERVAL: u64 = 64;
/// The nursery keeps its size while at most one part in this many survives.
const FEW_SURVIVORS: u64 = 4;

pub struct Tracer<'a> {
    heap: &'a mut Heap,
    shapes: &'a [Shape],
    major: bool,
    /// The chunk and word of the first copy that is not scanned yet.
    scanned: (usize, usize),
    unscanned_large: Vec<Object>,
}

#[inline(always)]
fn size_in_words(shapes: &[Shape], object: Object, header: u64) -> usize {
    let shape = &shapes[(header >> 32) as usize];
    let words = if header & BUFFER != 0 || shape.kind == ShapeKind::Bytes {
        words_for_bytes(header, object.word(BYTE_LENGTH) as usize)
    } else {
        shape.words as usize
    };
    debug_assert_eq!(words, object.allocated_words(), "an object is not of the size that its type says");
    words
}

impl Tracer<'_> {
    #[inline(always)]
    fn forward(&mut self, address: u64) -> u64 {
        if if self.major { address == 0 } else { !self.heap.is_young(address) } {
            return address;
        }
        let object = Object::at(address);
        let header = object.word(0);
        if header & FORWARDED != 0 {
            return header & !FORWARDED;
        }
        if header & LARGE != 0 {
            if header & MARKED == 0 {
                object.set_word(0, header | MARKED);
                self.unscanned_large.push(object);
            }
            return address;
        }
        let words = size_in_words(self.shapes, object, header);
        let copy = self.heap.allocate_in_chunk(words);
        // SAFETY: both objects have `words` words, in different spaces. Volatile keeps short copies out of `memcpy`.
        unsafe {
            if words <= 8 {
                (0..words).for_each(|word| copy.slot(word).write_volatile(object.word(word)));
            } else {
                copy.slot(0).copy_from_nonoverlapping(object.slot(0), words);
            }
        }
        object.set_word(0, copy.address() | FORWARDED);
        copy.address()
    }

    #[inline(always)]
    pub fn value(&mut self, value: &mut Value) {
        if value.tag.is_pointer() {
            value.bits = self.forward(value.bits);
        }
    }

    #[inline]
    pub fn cell(&mut self, cell: &std::cell::Cell<Value>) {
        let mut value = cell.get();
        self.value(&mut value);
        cell.set(value);
    }

    pub fn is_major(&self) -> bool {
        self.major
    }

    /// # Safety
    /// `slot` holds null or a pointer to a live object, or if `tagged` a whole value.
    #[inline(always)]
    pub unsafe fn slot(&mut self, slot: *mut u64, tagged: bool) {
        // SAFETY: by the contract above.
        unsafe {
            if !tagged || *slot & 1 != 0 {
                let payload = slot.add(tagged as usize);
                *payload = self.forward(*payload);
            }
        }
    }

    /// Forwards what an object points to, and returns its size.
    #[inline(always)]
    fn scan(&mut self, object: Object) -> usize {
        let header = object.word(0);
        let shapes = self.shapes;
        let shape = &shapes[(header >> 32) as usize];
        let words = size_in_words(shapes, object, header);
        if shape.kind != ShapeKind::Array {
            self.scan_references(object.slot(0), shape);
        } else if header & BUFFER == 0 {
            let buffer = object.word(array::BUFFER);
            let moved = self.forward(buffer);
            object.set_word(array::BUFFER, moved);
            object.set_word(array::DATA, object.word(array::DATA).wrapping_add(moved.wrapping_sub(buffer)));
        } else if !shape.references.is_empty() {
            for start in (BYTES..words).step_by(shape.element_words as usize) {
                self.scan_references(object.slot(start), shape);
            }
        }
        words
    }

    #[inline(always)]
    fn scan_references(&mut self, base: *mut u64, shape: &Shape) {
        for &reference in &shape.references {
            // SAFETY: the shape lists the reference slots of this object or element, and unset ones are zero.
            unsafe { self.slot(base.add(reference as usize >> 1), reference & 1 != 0) };
        }
    }

    fn scan_copies(&mut self) {
        loop {
            let (index, mut word) = self.scanned;
            if let Some(start) = self.heap.chunks.get_mut(index).map(|chunk| chunk.words.as_mut_ptr()) {
                while word < self.heap.chunks[index].used {
                    word += PREFIX_WORDS;
                    word += self.scan(Object::at(start.wrapping_add(word) as u64));
                }
                self.scanned = (index, word);
            }
            if index + 1 < self.heap.chunks.len() {
                self.scanned = (index + 1, 0);
            } else if let Some(object) = self.unscanned_large.pop() {
                self.scan(object);
            } else {
                return;
            }
        }
    }

    fn scan_remembered(&mut self) {
        let (remembered, born_old) =
            (std::mem::take(&mut self.heap.remembered), std::mem::take(&mut self.heap.born_old));
        if !self.major {
            for &entry in &remembered {
                if entry & 2 != 0 {
                    self.scan(Object::at(entry & !2));
                } else {
                    // SAFETY: the barrier recorded a slot of an old object, and only a major collection frees those.
                    unsafe { self.slot((entry & !1) as *mut u64, entry & 1 != 0) };
                }
            }
            for object in born_old {
                self.scan(object);
            }
        }
        self.heap.remembered = remembered;
        self.heap.remembered.clear();
    }

    /// Where an object is after tracing, if it is live.
    fn survivor(&self, address: u64) -> Option<u64> {
        if !self.major && !self.heap.is_young(address) {
            return Some(address);
        }
        let header = Object::at(address).word(0);
        if header & FORWARDED != 0 { Some(header & !FORWARDED) } else { (header & MARKED != 0).then_some(address) }
    }

    /// The attachments whose objects this collection may move or free, about in the order of their making.
    fn take_attachments(&mut self) -> Vec<(u64, (Value, Value))> {
        let tables = &mut self.heap.attachments[..=usize::from(self.major)];
        let mut taken: Vec<_> = tables.iter_mut().flat_map(std::mem::take).collect();
        taken.sort_unstable_by_key(|(_, (object, _))| object.bits);
        taken
    }

    /// Puts back the attachments of live objects, with all that they reach, and leaves the others in `pending`.
    fn trace_attachments(&mut self, pending: &mut Vec<(u64, (Value, Value))>) {
        loop {
            let before = pending.len();
            pending.retain_mut(|(key, (object, value))| {
                let Some(moved) = self.survivor(object.bits) else { return true };
                object.bits = moved;
                self.value(value);
                self.scan_copies();
                self.heap.attachments[1].insert(*key, (*object, *value));
                false
            });
            if pending.len() == before {
                return;
            }
            // A chain of attachments then takes few passes, whichever way it runs.
            pending.reverse();
        }
    }

    fn drop_dead_weak_targets(&mut self) {
        let mut targets = std::mem::take(&mut self.heap.weak_targets);
        targets.retain(|_, target| self.survivor(target.bits).map(|moved| target.bits = moved).is_some());
        self.heap.weak_targets = targets;
    }

    fn first_finalizer_to_check(&self) -> usize {
        if self.major { 0 } else { self.heap.old_finalizers }
    }

    /// Moves the finalizers of dead objects to the due list, and revives those objects for them.
    fn find_due_finalizers(&mut self) {
        let first = self.first_finalizer_to_check();
        let checked = self.heap.finalizers.split_off(first);
        let (mut waiting, dead): (Vec<_>, Vec<_>) = checked
            .into_iter()
            .partition(|(_, object)| !object.tag.is_pointer() || self.survivor(object.bits).is_some());
        let mut due = std::mem::take(&mut self.heap.due_finalizers);
        due.extend(dead);
        for (function, object) in waiting.iter_mut().chain(&mut due) {
            self.value(function);
            self.value(object);
        }
        self.scan_copies();
        self.heap.finalizers.append(&mut waiting);
        self.heap.old_finalizers = self.heap.finalizers.len();
        self.heap.due_finalizers = due;
    }

    fn move_identities(&mut self) {
        let young = std::mem::take(&mut self.heap.identities[0]);
        let old = if self.major { std::mem::take(&mut self.heap.identities[1]) } else { Default::default() };
        for (address, identity) in young.into_iter().chain(old) {
            if let Some(moved) = self.survivor(address) {
                self.heap.identities[1].insert(moved, identity);
            }
        }
    }
}

impl Heap {
    /// Remembers that an array outside the nursery was given a new buffer.
    #[inline]
    pub(crate) fn buffer_barrier(&mut self, array: Object) {
        if self.crosses_generations(array.slot(0), array.word(array::BUFFER)) {
            self.remembered.push(array.address() | 2);
        }
    }

    /// Collects, with `trace_roots` giving every pointer from outside the heap.
    pub fn collect(&mut self, layouts: &Layouts, full: bool, trace_roots: impl FnOnce(&mut Tracer)) {
        if self.counts_objects {
            self.allocation_count(layouts);
        }
        self.collections += 1;
        let stress_major = self.stressed && self.collections.is_multiple_of(STRESSED_MAJOR_INTERVAL);
        let major = full || stress_major || self.old_bytes > self.major_threshold;
        let words_before = self.words_in_chunks();
        let vacated = if major { std::mem::take(&mut self.chunks) } else { Vec::new() };
        let scanned = self.chunks.last().map_or((0, 0), |chunk| (self.chunks.len() - 1, chunk.used));
        let mut tracer = Tracer { heap: self, shapes: &layouts.shapes, major, scanned, unscanned_large: Vec::new() };
        trace_roots(&mut tracer);
        tracer.scan_remembered();
        tracer.scan_copies();
        let mut attachments = tracer.take_attachments();
        tracer.trace_attachments(&mut attachments);
        tracer.drop_dead_weak_targets();
        tracer.find_due_finalizers();
        tracer.trace_attachments(&mut attachments);
        tracer.move_identities();
        if self.stressed || IS_CHECKED {
            // SAFETY: this is the used part of the nursery, and everything live has left it.
            unsafe { (self.nursery as *mut u8).write_bytes(POISON as u8, (self.top - self.nursery) as usize) };
        }
        if !major && 8 * (self.words_in_chunks() - words_before) as u64 > self.nursery_bytes / FEW_SURVIVORS {
            self.nursery_bytes = (2 * self.nursery_bytes).min(*NURSERY_BYTES.end());
        }
        self.empty_nursery();
        if major {
            self.sweep(vacated);
        }
    }

    /// About how much the old generation holds, without its large objects.
    fn words_in_chunks(&self) -> usize {
        self.chunks.last().map_or(0, |last| (self.chunks.len() - 1) * CHUNK_WORDS + last.used)
    }

    fn sweep(&mut self, mut vacated: Vec<super::Chunk>) {
        self.old_bytes = self.chunks.len() * CHUNK_WORDS * 8;
        self.large.retain(|&(object, words)| {
            let header = object.word(0);
            if header & MARKED == 0 {
                large::free(object, words);
                return false;
            }
            object.set_word(0, header & !MARKED);
            self.old_bytes += 8 * words;
            true
        });
        self.live_bytes = self.old_bytes;
        let growth = (self.live_bytes * 3 / 4).max(SMALLEST_MAJOR_THRESHOLD);
        self.major_threshold =
            (self.live_bytes + growth).min(self.max_bytes.max(self.live_bytes + self.live_bytes / 8));
        if self.stressed || IS_CHECKED {
            for chunk in &mut vacated {
                chunk.words[..chunk.used].fill(std::mem::MaybeUninit::new(POISON));
            }
        }
        self.spare_chunks.append(&mut vacated);
        self.spare_chunks.truncate((growth + self.chunks.len() * CHUNK_WORDS * 8) / (CHUNK_WORDS * 8));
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
        while self.counted_to < self.top {
            self.counted_to += 8 * PREFIX_WORDS as u64;
            let object = Object::at(self.counted_to);
            self.counted_to += 8 * size_in_words(&layouts.shapes, object, object.word(0)) as u64;
            self.counted_objects += 1;
        }
        self.counted_objects
    }
}
