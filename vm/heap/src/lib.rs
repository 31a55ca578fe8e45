//! Values, their layouts, and the heap: bump allocation in a nursery, and an old generation that never moves.
//!
//! Nothing here knows of code, stacks or exceptions. The VM gives the collector its roots, and sets limits through
//! [`Allocator`].
//!
//! Allocation never collects. It runs on past the nursery's soft limit, and the interpreter collects at its next
//! safepoint. Rust code therefore needs no rooting unless it calls Julia.
//!
//! Safe code cannot make a value or an object from an address, and safe accessors check what they are given. What they
//! cannot check is time: that no value is used after a collection that was not told of it, or with another heap. That
//! is the contract of [`Heap::collect`].

mod arrange;
mod arrays;
mod blocks;
mod checked;
mod collect;
mod growth;
mod huge;
mod identity;
mod layout;
mod layouts;
mod memory;
mod nursery;
mod object;
mod plain;
mod roots;
mod storage;
mod strings;
mod tenure;
#[cfg(test)]
mod tests;
mod trace;
mod value;
mod weak;

pub use arrays::Array;
pub use checked::{POISON, check_access};
pub use collect::{OutOfMemory, RootSet};
pub use growth::LONGEST_ARRAY;
pub use identity::Comparer;
pub use layout::{ArrayLayout, Blank, Cell, Element, Field, Guard, Layout, Leaf, MOST_LEAVES, Storage};
pub use layouts::Layouts;
pub use nursery::Nursery;
pub use object::Bytes;
pub use object::{BYTE_LENGTH, BYTES, Object, array, header};
pub use plain::PlainFault;
pub use roots::Handle;
pub use roots::{Root, Roots};
pub use storage::Allocator;
pub use strings::{StringWriter, write_string};
pub use trace::Tracer;
pub use value::{Parts, Tag, Value, to_size};

use blocks::Blocks;
use bumpalo::Bump;
use checked::PREFIX_WORDS;
use huge::{Huge, Spares};
use memory::{HEADROOM, Headroom};
use rustc_hash::FxHashMap;

/// How many bytes are copied, filled or compared for one step of the VM's fuel.
pub const BYTES_PER_STEP: usize = 256;
/// How much is allocated between two minor collections. At first it fits in the processor's cache, and it doubles
/// whenever more than a small part survives.
const NURSERY_BYTES: std::ops::RangeInclusive<u64> = 1 << 20..=4 << 20;
/// The nursery's address range. What lies past the soft limit is touched only by code that may not collect.
const NURSERY_RESERVE: u64 = 32 << 20;
const STRESSED_NURSERY_BYTES: u64 = 1 << 10;
/// The end of the reserve is for what one instruction allocates after it has looked at the limit.
const NURSERY_MARGIN: u64 = 1 << 20;
/// An object of this size is born old.
const LARGE_WORDS: usize = 4 << 10;
/// The old generation may always grow to this size before a major collection.
const SMALLEST_MAJOR_THRESHOLD: usize = 2 << 20;
const MOST_REMEMBERED: usize = 1 << 16;

/// The address of a slot or an object outside the nursery that may point into it, with a flag in its low bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Remembered(u64);

impl Remembered {
    const TAGGED: u64 = 1;
    const WHOLE: u64 = 2;

    fn address(self) -> u64 {
        self.0 & !(Self::TAGGED | Self::WHOLE)
    }
}

pub struct Heap {
    top: u64,
    /// The interpreter collects once `top` passes this. Zero asks for a collection.
    limit: u64,
    nursery: u64,
    nursery_bytes: u64,
    _nursery_memory: Bump,
    remembered: Vec<Remembered>,
    blocks: Blocks,
    huge: Vec<Huge>,
    huge_bytes: usize,
    spares: Spares,
    /// What was taken outside the heap since the last major collection, and another may free.
    outside_bytes: usize,
    headroom: Headroom,
    /// The system has refused memory, and the next collection is to free all that it can.
    is_starved: bool,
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
    pub collections: u64,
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
            blocks: Blocks::new(),
            huge: Vec::new(),
            huge_bytes: 0,
            spares: Spares::default(),
            outside_bytes: 0,
            headroom: Headroom::default(),
            is_starved: false,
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

    /// Allocates uninitialized words, unless it is time to collect.
    ///
    /// # Safety
    /// `words` is less than 4096. The caller fills in the object before the next safepoint, as its header says.
    #[inline(always)]
    pub unsafe fn bump(&mut self, words: usize) -> Option<Object> {
        let start = self.top;
        if start > self.limit {
            return None;
        }
        self.top = start + 8 * (PREFIX_WORDS + words) as u64;
        debug_assert!(words < LARGE_WORDS && self.top <= self.nursery + NURSERY_RESERVE);
        // SAFETY: the reserve has a margin past the limit.
        Some(unsafe { Object::in_new_memory(start, words) })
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
        self.limit += (stack_bytes as u64).min(if self.stressed { 0 } else { self.spare_nursery() / 2 });
    }

    /// Lets the interpreter allocate a little more while it may not collect. False when the reserve is used up.
    pub fn extend_nursery(&mut self) -> bool {
        let has_room = self.spare_nursery() > 0;
        if has_room {
            self.limit = self.top + STRESSED_NURSERY_BYTES;
        }
        has_room
    }

    /// How far the limit may lie beyond what is allocated.
    fn spare_nursery(&self) -> u64 {
        (self.nursery + NURSERY_RESERVE - NURSERY_MARGIN).saturating_sub(self.top)
    }

    /// Allocates an object and writes its header.
    ///
    /// This is for what has a fixed size. Like Rust's own allocations it may use the headroom, and cannot fail.
    ///
    /// # Safety
    /// The caller fills in the object before the next safepoint, as its header says.
    #[inline]
    pub(crate) unsafe fn allocate(&mut self, header: u64, words: usize) -> Object {
        self.try_allocate_young(header, words).unwrap_or_else(|| self.allocate_old(header, words))
    }

    /// Allocates an object of any size, with all but its header zero.
    ///
    /// # Safety
    /// As for [`Heap::allocate`].
    #[inline]
    pub(crate) unsafe fn try_allocate_zeroed(&mut self, header: u64, words: usize) -> Option<Object> {
        let object = self.try_allocate_young(header, words).or_else(|| self.try_allocate_old(header, words, true))?;
        if words <= blocks::MOST_WORDS {
            // SAFETY: the object has that size.
            unsafe { object.clear(words) };
        }
        Some(object)
    }

    #[inline(always)]
    fn try_allocate_young(&mut self, header: u64, words: usize) -> Option<Object> {
        let end = self.top + 8 * (PREFIX_WORDS + words.min(LARGE_WORDS)) as u64;
        if words >= LARGE_WORDS || end > self.nursery + NURSERY_RESERVE {
            return None;
        }
        // SAFETY: the nursery has room, and every object has a header.
        unsafe {
            let object = Object::in_new_memory(self.top, words);
            self.top = end;
            object.set_word(0, header);
            Some(object)
        }
    }

    #[cold]
    fn allocate_old(&mut self, header: u64, words: usize) -> Object {
        let object = self.try_allocate_old(header, words, true).or_else(|| self.try_allocate_old(header, words, false));
        object.unwrap_or_else(|| std::alloc::handle_alloc_error(std::alloc::Layout::new::<u64>()))
    }

    #[cold]
    fn try_allocate_old(&mut self, header: u64, words: usize, leaves_headroom: bool) -> Option<Object> {
        let mut may_take = |bytes| !leaves_headroom || self.headroom.allows(bytes, HEADROOM);
        let is_huge = words > blocks::MOST_WORDS;
        let object = if is_huge {
            let new = || may_take(words.saturating_mul(8)).then(|| Huge::new(words)).flatten();
            self.spares.take(words).or_else(new).map(|huge| {
                self.huge_bytes += huge.bytes;
                self.huge.push_mut(huge).object
            })
        } else {
            self.blocks.allocate(words).or_else(|| {
                self.blocks.reserve(8 * (PREFIX_WORDS + words), words < LARGE_WORDS, may_take)?;
                self.blocks.allocate(words)
            })
        };
        let Some(object) = object else {
            self.starve();
            return None;
        };
        // SAFETY: every object has a header.
        unsafe { object.set_word(0, if is_huge { header | object::HUGE } else { header }) };
        // Its first stores have no barrier.
        self.remember_whole(object);
        self.retired_bytes = self.retired_bytes.wrapping_add(8 * words as u64);
        self.counted_objects += 1;
        if self.is_major_due() {
            self.request_collection();
        }
        Some(object)
    }

    fn is_major_due(&self) -> bool {
        self.old_bytes() + self.outside_bytes > self.major_threshold
    }

    /// Says that the system has refused memory.
    pub fn starve(&mut self) {
        self.is_starved = true;
        self.request_collection();
    }

    /// Whether the system has refused memory since the last collection.
    #[inline]
    pub fn is_starved(&self) -> bool {
        self.is_starved
    }

    /// Whether Rust code can allocate this much without using up the headroom.
    #[inline]
    pub fn has_room_outside(&mut self, bytes: usize) -> bool {
        let has_room = self.headroom.allows(bytes, HEADROOM);
        if !has_room {
            self.starve();
        }
        has_room
    }

    /// Counts memory that was just taken outside the heap and that a collection may free, such as a task's stack.
    pub fn count_outside(&mut self, bytes: usize) {
        self.outside_bytes += bytes;
        if self.is_major_due() {
            self.request_collection();
        }
    }

    #[inline(always)]
    pub fn is_young(&self, address: u64) -> bool {
        address.wrapping_sub(self.nursery) < NURSERY_RESERVE
    }

    /// Whether storing `pointer` at `slot` has to be remembered.
    #[inline(always)]
    pub fn crosses_generations(&self, slot: *mut u64, pointer: u64) -> bool {
        self.is_young(pointer) && !self.is_young(slot as u64)
    }

    /// The write barrier.
    ///
    /// # Safety
    /// `slot` lies in an object, and holds a pointer, or if `tagged` a tag that is followed by its payload.
    #[inline(always)]
    pub unsafe fn barrier(&mut self, slot: *mut u64, tagged: bool, payload: u64) {
        if self.crosses_generations(slot, payload) {
            // SAFETY: by the contract above.
            unsafe { self.remember(slot, tagged) };
        }
    }

    /// # Safety
    /// As for [`Heap::barrier`], and the object is old.
    #[inline(never)]
    pub unsafe fn remember(&mut self, slot: *mut u64, tagged: bool) {
        self.add_remembered(Remembered(slot as u64 | if tagged { Remembered::TAGGED } else { 0 }));
    }

    /// Has the next collection scan all of an old object.
    fn remember_whole(&mut self, object: Object) {
        let entry = Remembered(object.address() | Remembered::WHOLE);
        if self.remembered.last() != Some(&entry) {
            self.add_remembered(entry);
        }
    }

    #[inline]
    fn add_remembered(&mut self, entry: Remembered) {
        self.remembered.push(entry);
        if self.remembered.len() > MOST_REMEMBERED {
            self.request_collection();
            // A loop that only stores may never get to that collection, and the list must not grow with its turns.
            if self.remembered.len() == self.remembered.capacity() {
                self.remembered.sort_unstable();
                self.remembered.dedup();
                self.remembered.reserve(self.remembered.len());
            }
        }
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.retired_bytes.wrapping_add(self.top - self.nursery)
    }

    /// The size of the old generation, with what has died since the last major collection.
    #[inline]
    pub fn old_bytes(&self) -> usize {
        self.blocks.filled_bytes() + self.huge_bytes
    }

    /// As [`Heap::old_bytes`], with the free room between the objects.
    #[inline]
    pub fn footprint(&self) -> usize {
        self.blocks.footprint() + self.huge_bytes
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
