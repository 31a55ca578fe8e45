//! Following pointers, for both passes of the collector: *marking*, which visits every live object and moves none, and
//! *evacuation*, which moves the live objects of the nursery to the old generation. Neither recurses.

use crate::checked::PREFIX_WORDS;
use crate::layout::{Shape, ShapeKind};
use crate::object::{BUFFER, BYTE_LENGTH, BYTES, FORWARDED, HUGE, MARKED, array, words_for_bytes};
use crate::{Heap, Object, Remembered, Value, blocks};

/// A buffer is scanned this many elements at a time, so that they do not all wait at once.
const ELEMENTS_AT_ONCE: usize = 256;
/// The tests of this crate get to see marking run out of memory.
const MOST_UNSCANNED: usize = if cfg!(test) { 8 } else { usize::MAX };

pub struct Tracer<'a> {
    pub(crate) heap: &'a mut Heap,
    shapes: &'a [Shape],
    is_marking: bool,
    unscanned: Vec<Object>,
    /// Buffers that are scanned up to some word.
    half_scanned: Vec<(Object, usize)>,
    /// Some marked object is not scanned, and there was no memory to say which.
    has_lost_track: bool,
    /// The size of what was marked in the nursery.
    pub(crate) young_bytes: usize,
}

#[inline(always)]
pub(crate) fn size_in_words(shapes: &[Shape], object: Object) -> usize {
    let header = object.header();
    let shape = &shapes[(header >> 32) as usize];
    let words = if header & BUFFER != 0 || shape.kind == ShapeKind::Bytes {
        // SAFETY: strings and buffers have that word.
        words_for_bytes(header, unsafe { object.word(BYTE_LENGTH) } as usize)
    } else {
        shape.words as usize
    };
    debug_assert_eq!(words, object.allocated_words(), "an object is not of the size that its type says");
    words
}

#[inline(always)]
fn has_references(shapes: &[Shape], header: u64) -> bool {
    let shape = &shapes[(header >> 32) as usize];
    !shape.references.is_empty() || (shape.kind == ShapeKind::Array && header & BUFFER == 0)
}

impl<'a> Tracer<'a> {
    pub(crate) fn new(heap: &'a mut Heap, shapes: &'a [Shape], is_marking: bool) -> Tracer<'a> {
        let (unscanned, half_scanned, has_lost_track, young_bytes) = Default::default();
        Tracer { heap, shapes, is_marking, unscanned, half_scanned, has_lost_track, young_bytes }
    }

    /// Whether this pass marks. If not it evacuates, and needs to see only the roots that may be young.
    #[inline]
    pub fn is_marking(&self) -> bool {
        self.is_marking
    }

    #[inline]
    pub fn value(&mut self, value: &mut Value) {
        // SAFETY: a value is a tag and its payload.
        unsafe { self.slot(std::ptr::from_mut(value).cast(), true) }
    }

    #[inline]
    pub fn cell(&mut self, cell: &std::cell::Cell<Value>) {
        // SAFETY: as for `value`.
        unsafe { self.slot(cell.as_ptr().cast(), true) }
    }

    /// # Safety
    /// `slot` holds null or a pointer to a live object, or if `tagged` a whole value.
    #[inline]
    pub unsafe fn slot(&mut self, slot: *mut u64, tagged: bool) {
        // SAFETY: by the contract above.
        unsafe {
            let payload = slot.add(tagged as usize);
            if (!tagged || *slot & 1 != 0) && (self.is_marking || self.heap.is_young(*payload)) {
                self.visit_root(payload);
            }
        }
    }

    /// # Safety
    /// As for [`Tracer::visit`].
    #[inline(never)]
    unsafe fn visit_root(&mut self, slot: *mut u64) {
        // SAFETY: by the contract above.
        unsafe { if self.is_marking { self.visit::<true>(slot) } else { self.visit::<false>(slot) } }
    }

    /// # Safety
    /// `slot` holds null or a pointer to a live object.
    #[inline(always)]
    unsafe fn visit<const MARKS: bool>(&mut self, slot: *mut u64) {
        // SAFETY: by the contract above.
        unsafe {
            if MARKS && *slot != 0 {
                self.mark(Object::at(*slot));
            } else if !MARKS && self.heap.is_young(*slot) {
                *slot = self.evacuate(Object::at(*slot));
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, object: Object) {
        let (header, is_young) = (object.header(), self.heap.is_young(object.address()));
        if is_young || header & HUGE != 0 {
            if header & MARKED != 0 {
                return;
            }
            object.set_marked(true);
            if is_young {
                self.young_bytes += 8 * (PREFIX_WORDS + size_in_words(self.shapes, object));
            }
        } else {
            // SAFETY: an object that is neither young nor huge lies in a block.
            unsafe {
                if blocks::is_marked(object.address()) {
                    return;
                }
                blocks::mark(object, size_in_words(self.shapes, object));
            }
        }
        if has_references(self.shapes, header) {
            if self.unscanned.len() < MOST_UNSCANNED && self.unscanned.try_reserve(1).is_ok() {
                self.unscanned.push(object);
            } else {
                self.has_lost_track = true;
            }
        }
    }

    /// Gives the new address of a young object.
    #[inline(always)]
    fn evacuate(&mut self, object: Object) -> u64 {
        let header = object.header();
        if header & FORWARDED != 0 {
            return header & !FORWARDED;
        }
        let words = size_in_words(self.shapes, object);
        let copy = self.heap.blocks.allocate(words).expect("room is reserved before an evacuation");
        // SAFETY: both objects have `words` words, in different spaces. Volatile keeps short copies out of `memcpy`.
        unsafe {
            copy.set_word(0, header & !MARKED);
            if words <= 8 {
                (1..words).for_each(|word| copy.slot(word).write_volatile(object.word(word)));
            } else {
                copy.slot(1).copy_from_nonoverlapping(object.slot(1), words - 1);
            }
            object.set_word(0, copy.address() | FORWARDED);
        }
        if has_references(self.shapes, header) {
            self.unscanned.push(copy);
        }
        copy.address()
    }

    /// Visits what an object points to.
    #[inline(always)]
    fn scan<const MARKS: bool>(&mut self, object: Object) {
        let header = object.header();
        let shape = &self.shapes[(header >> 32) as usize];
        if shape.kind != ShapeKind::Array {
            // SAFETY: the shape is the object's own.
            unsafe { self.scan_references::<MARKS>(object, 0, shape) };
        } else if header & BUFFER == 0 {
            // SAFETY: this is the head of an array, which has a buffer there or null.
            unsafe {
                let offset = object.word(array::DATA).wrapping_sub(object.word(array::BUFFER));
                self.visit::<MARKS>(object.slot(array::BUFFER));
                if !MARKS {
                    object.set_word(array::DATA, object.word(array::BUFFER).wrapping_add(offset));
                }
            }
        } else if !shape.references.is_empty() {
            self.scan_elements::<MARKS>(object, BYTES);
        }
    }

    fn scan_elements<const MARKS: bool>(&mut self, buffer: Object, first: usize) {
        let shape = &self.shapes[buffer.ty().0 as usize];
        let (words, stride) = (size_in_words(self.shapes, buffer), shape.element_words as usize);
        let end = words.min(first + ELEMENTS_AT_ONCE * stride);
        if end < words {
            self.half_scanned.push((buffer, end));
        }
        for start in (first..end).step_by(stride) {
            // SAFETY: an element starts there.
            unsafe { self.scan_references::<MARKS>(buffer, start, shape) };
        }
    }

    /// # Safety
    /// The fields or the element that the shape describes start at that word.
    #[inline(always)]
    unsafe fn scan_references<const MARKS: bool>(&mut self, object: Object, first: usize, shape: &Shape) {
        let base = object.slot(first);
        for &reference in &shape.references {
            // SAFETY: the shape lists the reference slots of this object or element, and unset ones are zero.
            unsafe {
                let slot = base.add(reference as usize >> 1);
                if reference & 1 == 0 || *slot & 1 != 0 {
                    self.visit::<MARKS>(slot.add(reference as usize & 1));
                }
            }
        }
    }

    #[inline(never)]
    fn scan_all<const MARKS: bool>(&mut self) {
        loop {
            while let Some(object) = self.unscanned.pop() {
                self.scan::<MARKS>(object);
            }
            let Some((buffer, first)) = self.half_scanned.pop() else { return };
            self.scan_elements::<MARKS>(buffer, first);
        }
    }

    /// Visits everything that can be reached from what has been visited.
    pub fn follow(&mut self) {
        if !self.is_marking {
            return self.scan_all::<false>();
        }
        self.scan_all::<true>();
        while std::mem::take(&mut self.has_lost_track) {
            self.rescan_marked();
        }
    }

    #[cold]
    fn rescan_marked(&mut self) {
        for index in 0..self.heap.blocks.count() {
            let mut from = 0;
            // SAFETY: `from` is zero, or the end of an object.
            while let Some(object) = unsafe { self.heap.blocks.next_marked(index, from) } {
                from = object.address() + 8 * size_in_words(self.shapes, object) as u64;
                self.rescan(object);
            }
        }
        for index in 0..self.heap.huge.len() {
            self.rescan(self.heap.huge[index].object);
        }
        // SAFETY: the nursery starts with an object.
        unsafe { self.heap.young_objects(self.shapes, self.heap.nursery) }.for_each(|object| self.rescan(object));
    }

    fn rescan(&mut self, object: Object) {
        if self.survivor(object).is_some() {
            self.unscanned.push(object);
            self.scan_all::<true>();
        }
    }

    /// Evacuates what old objects point to.
    pub(crate) fn visit_remembered(&mut self) {
        let mut remembered = std::mem::take(&mut self.heap.remembered);
        for entry in remembered.drain(..) {
            if entry.0 & Remembered::WHOLE != 0 {
                // SAFETY: the object was live when it was recorded, and sweeping forgets dead ones.
                self.unscanned.push(unsafe { Object::at(entry.address()) });
            } else {
                // SAFETY: the barrier recorded a slot of an old object, and sweeping forgets those of dead ones.
                unsafe { self.slot(entry.address() as *mut u64, entry.0 & Remembered::TAGGED != 0) };
            }
        }
        self.heap.remembered = remembered;
    }

    /// Where an object is now, if this pass has reached it or leaves it alone.
    pub(crate) fn survivor(&self, object: Object) -> Option<u64> {
        let address = object.address();
        let (is_young, header) = (self.heap.is_young(address), || object.header());
        match (self.is_marking, is_young) {
            (false, false) => Some(address),
            (false, true) => (header() & FORWARDED != 0).then(|| header() & !FORWARDED),
            _ if is_young || header() & HUGE != 0 => (header() & MARKED != 0).then_some(address),
            // SAFETY: an object that is neither young nor huge lies in a block.
            _ => unsafe { blocks::is_marked(address) }.then_some(address),
        }
    }

    /// Whether a value is known to be live so far. [`Tracer::follow`] brings that up to date.
    pub fn has_reached(&self, value: Value) -> bool {
        value.as_object().is_none_or(|object| self.survivor(object).is_some())
    }
}
