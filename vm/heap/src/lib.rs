//! Values, their layouts, and the heap: bump allocation in a nursery, and a generational moving collector.
//!
//! Nothing here knows of code, stacks or exceptions. The VM gives the collector its roots, and sets limits through
//! [`Allocator`].
//!
//! Allocation never collects. It runs on past the nursery's soft limit, and the interpreter collects at its next
//! safepoint. Rust code therefore needs no rooting unless it calls Julia.

mod arrays;
mod checked;
mod collect;
mod identity;
mod large;
mod layout;
mod nursery;
mod object;
mod roots;
mod storage;
mod strings;
mod value;

pub use checked::{POISON, check_access};
pub use collect::Tracer;
pub use identity::Comparer;
pub use layout::{ArrayLayout, Cell, Element, Field, Guard, Layout, Layouts, Storage};
pub use nursery::Nursery;
pub use object::Bytes;
pub use object::{BYTE_LENGTH, BYTES, Object, array, header};
pub use roots::Handle;
pub use roots::{Root, Roots};
pub use storage::Allocator;
pub use strings::{StringWriter, write_string};
pub use value::{Tag, Value};

use bumpalo::Bump;
use checked::PREFIX_WORDS;
use rustc_hash::FxHashMap;

/// How many bytes are copied, filled or compared for one step of the VM's fuel.
pub const BYTES_PER_STEP: usize = 256;
/// How much is allocated between two minor collections. At first it fits in the processor's cache, and it doubles
/// whenever more than a small part survives.
const NURSERY_BYTES: std::ops::RangeInclusive<u64> = 1 << 20..=4 << 20;
/// The nursery's address range. What lies past the soft limit is touched only by code that may not collect.
const NURSERY_RESERVE: u64 = 32 << 20;
const STRESSED_NURSERY_BYTES: u64 = 1 << 10;
const CHUNK_WORDS: usize = 32 << 10;
const LARGE_WORDS: usize = 4 << 10;
/// The old generation may always grow to this size before a major collection.
const SMALLEST_MAJOR_THRESHOLD: usize = 1 << 20;
const MOST_REMEMBERED: usize = 1 << 16;

/// A piece of the old generation, filled from its start.
struct Chunk {
    words: Box<[std::mem::MaybeUninit<u64>]>,
    used: usize,
}

pub struct Heap {
    top: u64,
    /// The interpreter collects once `top` passes this. Zero asks for a collection.
    limit: u64,
    nursery: u64,
    nursery_bytes: u64,
    _nursery_memory: Bump,
    /// Slots outside the nursery that may point into it. An odd entry is a tagged slot.
    remembered: Vec<u64>,
    /// Objects born outside the nursery since the last collection. Their first stores had no barrier.
    born_old: Vec<Object>,
    chunks: Vec<Chunk>,
    spare_chunks: Vec<Chunk>,
    large: Vec<(Object, usize)>,
    old_bytes: usize,
    major_threshold: usize,
    /// The size of the old generation after the last major collection.
    pub live_bytes: usize,
    /// The identities that `objectid` gave out, by address, for the nursery and for the rest.
    identities: [FxHashMap<u64, u64>; 2],
    last_identity: u64,
    /// Pairs of a function and the object whose death it waits for.
    pub finalizers: Vec<(Value, Value)>,
    /// How many of `finalizers` are known to wait for an old object.
    pub old_finalizers: usize,
    pub due_finalizers: Vec<(Value, Value)>,
    /// The objects that weak references name, by identity. The collector drops the dead ones.
    pub weak_targets: FxHashMap<u64, Value>,
    /// Objects with the values that live as long as they do, by identity: the new pairs, then those known to be old.
    pub attachments: [FxHashMap<u64, (Value, Value)>; 2],
    stressed: bool,
    max_bytes: usize,
    /// While this is not zero nothing is collected, because Rust code below holds values.
    pub pauses: u32,
    collections: u64,
    retired_bytes: u64,
    /// How many objects were allocated before the address `counted_to` in the nursery.
    counted_objects: u64,
    counted_to: u64,
    counts_objects: bool,
}

impl Heap {
    pub fn new(stressed: bool, max_bytes: Option<usize>) -> Heap {
        let memory = Bump::new();
        let reserve = std::alloc::Layout::new::<[u64; NURSERY_RESERVE as usize / 8]>();
        let nursery = memory.alloc_layout(reserve).as_ptr() as u64;
        let max_bytes = max_bytes.unwrap_or(usize::MAX);
        let mut heap = Heap {
            top: nursery,
            limit: 0,
            nursery,
            nursery_bytes: *NURSERY_BYTES.start(),
            _nursery_memory: memory,
            remembered: Vec::new(),
            born_old: Vec::new(),
            chunks: Vec::new(),
            spare_chunks: Vec::new(),
            large: Vec::new(),
            old_bytes: 0,
            major_threshold: SMALLEST_MAJOR_THRESHOLD.min(max_bytes),
            live_bytes: 0,
            identities: Default::default(),
            last_identity: 0,
            finalizers: Vec::new(),
            old_finalizers: 0,
            due_finalizers: Vec::new(),
            weak_targets: FxHashMap::default(),
            attachments: Default::default(),
            stressed,
            max_bytes,
            pauses: 0,
            collections: 0,
            retired_bytes: 0,
            counted_objects: 0,
            counted_to: nursery,
            counts_objects: false,
        };
        heap.empty_nursery();
        heap
    }

    fn empty_nursery(&mut self) {
        self.retired_bytes = self.allocated_bytes();
        self.top = self.nursery;
        self.counted_to = self.nursery;
        self.limit = self.nursery + if self.stressed { STRESSED_NURSERY_BYTES } else { self.nursery_bytes };
    }

    /// Allocates uninitialized words, unless it is time to collect. `words` is small enough to fit in the reserve.
    #[inline(always)]
    pub fn bump(&mut self, words: usize) -> Option<Object> {
        let start = self.top;
        if start > self.limit {
            return None;
        }
        self.top = start + 8 * (PREFIX_WORDS + words) as u64;
        debug_assert!(words < LARGE_WORDS && self.top <= self.nursery + NURSERY_RESERVE);
        Some(Object::in_new_memory(start, words))
    }

    #[inline(always)]
    pub fn wants_collection(&self) -> bool {
        self.top > self.limit
    }

    #[inline]
    pub fn request_collection(&mut self) {
        self.limit = 0;
    }

    /// Every collection reads the whole stack, so under a deep one the next waits for as many more bytes.
    pub fn postpone_collection(&mut self, stack_bytes: usize) {
        self.limit += (stack_bytes as u64).min(if self.stressed { 0 } else { NURSERY_RESERVE / 2 });
    }

    /// Lets the interpreter allocate a little more while it may not collect. False when the reserve is used up.
    pub fn extend_nursery(&mut self) -> bool {
        let has_room = self.top + (1 << 20) < self.nursery + NURSERY_RESERVE;
        if has_room {
            self.limit = self.top + STRESSED_NURSERY_BYTES;
        }
        has_room
    }

    /// Allocates an object and writes its header. The caller fills in the rest before the next safepoint.
    #[inline]
    pub fn allocate(&mut self, header: u64, words: usize) -> Object {
        let end = self.top + 8 * (PREFIX_WORDS + words) as u64;
        if words >= LARGE_WORDS || end > self.nursery + NURSERY_RESERVE {
            return self.try_allocate_old(header, words).unwrap_or_else(|| out_of_memory(words));
        }
        let object = Object::in_new_memory(self.top, words);
        self.top = end;
        object.set_word(0, header);
        object
    }

    /// Allocates an object of any size, with all but its header zero.
    #[inline]
    pub fn try_allocate_zeroed(&mut self, header: u64, words: usize) -> Option<Object> {
        if words >= LARGE_WORDS {
            return self.try_allocate_old(header, words);
        }
        let object = self.allocate(header, words);
        object.clear(words);
        Some(object)
    }

    #[cold]
    fn try_allocate_old(&mut self, header: u64, words: usize) -> Option<Object> {
        let object = if words >= LARGE_WORDS {
            let object = large::allocate(words)?;
            object.set_word(0, header | object::LARGE);
            self.large.push((object, words));
            self.old_bytes += 8 * words;
            object
        } else {
            let object = self.allocate_in_chunk(words);
            object.set_word(0, header);
            object
        };
        self.born_old.push(object);
        self.retired_bytes = self.retired_bytes.wrapping_add(8 * words as u64);
        self.counted_objects += 1;
        if self.old_bytes > self.major_threshold {
            self.request_collection();
        }
        Some(object)
    }

    #[inline(always)]
    fn allocate_in_chunk(&mut self, words: usize) -> Object {
        let chunk = match self.chunks.last_mut() {
            Some(chunk) if chunk.used + PREFIX_WORDS + words <= CHUNK_WORDS => chunk,
            _ => self.add_chunk(),
        };
        debug_assert!(words < LARGE_WORDS);
        let object = Object::in_new_memory(chunk.words.as_mut_ptr().wrapping_add(chunk.used) as u64, words);
        chunk.used += PREFIX_WORDS + words;
        object
    }

    #[cold]
    fn add_chunk(&mut self) -> &mut Chunk {
        let words = self.spare_chunks.pop().map_or_else(|| Box::new_uninit_slice(CHUNK_WORDS), |chunk| chunk.words);
        self.old_bytes += 8 * CHUNK_WORDS;
        self.chunks.push_mut(Chunk { words, used: 0 })
    }

    #[inline(always)]
    pub fn is_young(&self, address: u64) -> bool {
        address.wrapping_sub(self.nursery) < NURSERY_RESERVE
    }

    /// Whether a slot lies in the large object that was allocated last, which the next collection scans whole.
    pub fn is_in_newest_old(&self, slot: *mut u64) -> bool {
        let newest = self.large.last().filter(|(object, _)| self.born_old.last() == Some(object));
        newest.is_some_and(|&(object, words)| (object.slot(0)..object.slot(words)).contains(&slot))
    }

    /// Whether storing `pointer` at `slot` has to be remembered.
    #[inline(always)]
    pub fn crosses_generations(&self, slot: *mut u64, pointer: u64) -> bool {
        self.is_young(pointer) && !self.is_young(slot as u64)
    }

    /// The write barrier. `slot` holds a pointer, or if `tagged` a tag that is followed by its payload.
    #[inline(always)]
    pub fn barrier(&mut self, slot: *mut u64, tagged: bool, payload: u64) {
        if self.crosses_generations(slot, payload) {
            self.remember(slot, tagged);
        }
    }

    #[inline(never)]
    pub fn remember(&mut self, slot: *mut u64, tagged: bool) {
        self.remembered.push(slot as u64 | tagged as u64);
        if self.remembered.len() > MOST_REMEMBERED {
            self.request_collection();
        }
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.retired_bytes.wrapping_add(self.top - self.nursery)
    }

    /// The size of the old generation, with what has died since the last major collection.
    #[inline]
    pub fn old_bytes(&self) -> usize {
        self.old_bytes
    }

    /// About how much memory the tables beside the heap take.
    pub fn table_bytes(&self) -> usize {
        let identities = self.identities[0].len() + self.identities[1].len();
        32 * (self.finalizers.len() + self.due_finalizers.len() + self.weak_targets.len() + identities)
            + 48 * (self.attachments[0].len() + self.attachments[1].len())
    }

    /// A number that stays with a mutable object when it moves.
    pub fn identity(&mut self, object: Object) -> u64 {
        let generation = usize::from(!self.is_young(object.address()));
        *self.identities[generation].entry(object.address()).or_insert_with(|| {
            self.last_identity += 1;
            self.last_identity
        })
    }
}

fn out_of_memory(words: usize) -> ! {
    std::alloc::handle_alloc_error(std::alloc::Layout::array::<u64>(words).unwrap_or(std::alloc::Layout::new::<u64>()))
}

impl Drop for Heap {
    fn drop(&mut self) {
        for &(object, words) in &self.large {
            large::free(object, words);
        }
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;
    use newt_types::TypeId;

    fn empty_string(heap: &mut Heap) -> Object {
        heap.try_allocate_zeroed(header(TypeId::STRING), BYTES + 1).unwrap()
    }

    #[test]
    #[should_panic = "outside its object"]
    fn a_word_past_the_end_is_caught() {
        empty_string(&mut Heap::new(false, None)).word(BYTES + 1);
    }

    #[test]
    #[should_panic = "outside its object or buffer"]
    fn a_raw_access_past_the_end_is_caught() {
        check_access(empty_string(&mut Heap::new(false, None)).slot(1), BYTES + 1);
    }

    #[test]
    #[should_panic = "not a live object"]
    fn a_pointer_that_the_collector_was_not_told_of_is_caught() {
        let mut heap = Heap::new(false, None);
        let object = empty_string(&mut heap);
        heap.collect(&Layouts::new(false), false, |_| {});
        object.word(0);
    }
}
