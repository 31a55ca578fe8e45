//! `===` and `objectid`: mutable objects by identity, all else by content. Neither recurses.

use crate::layout::{Cell, Layout};
use crate::object::{BITMAP, Object};
use crate::value::{Tag, Value};
use crate::{BYTES_PER_STEP, Heap, Layouts};
use newt_types::hashing::mix;
use newt_types::{Symbols, TypeId, Types};
use smallvec::{SmallVec, smallvec};
use std::hash::Hasher;

/// `objectid` reads no more than this many objects, so that it is quick on large or shared structures.
const MOST_HASHED_OBJECTS: usize = 4096;
const MOST_HASHED_BYTES: usize = 1 << 16;
/// Past this many pairs `===` remembers them, since parts that are shared could come up exponentially often.
const MOST_PAIRS_UNREMEMBERED: u64 = 1000;

/// The words of an object as values, without their padding.
fn contents(object: Object, layout: &Layout) -> impl Iterator<Item = Value> {
    assert!(object.ty() == layout.ty);
    layout.contents.iter().scan(1, move |next, &cell| {
        let word = std::mem::replace(next, *next + cell.words());
        // SAFETY: the layout says what words the object has, and which are references.
        Some(unsafe {
            match (cell, object.word(word)) {
                (Cell::Raw, bits) => Value::int((bits & layout.masks[word - 1]) as i64),
                (Cell::Pointer, 0) => Value::UNASSIGNED,
                (Cell::Pointer, address) => Value::object(Object::at(address)),
                (Cell::Tagged, tag) => Value { tag: Tag(tag), bits: object.word(word + 1) },
            }
        })
    })
}

impl Layout {
    /// Whether its values are just their words. The `objectid` of one mixes each, with zeros for padding, into
    /// [`Layout::first_id`].
    pub fn is_plain_words(&self) -> bool {
        self.is_inline && self.tag.is_pointer() && !self.holds_references
    }

    /// The words of an instance, with zeros for padding.
    #[inline]
    pub(crate) fn significant_words(&self, object: Object) -> impl Iterator<Item = u64> {
        assert!(object.ty() == self.ty);
        // SAFETY: there is a mask for each word.
        (1..).zip(&self.masks).map(move |(word, mask)| unsafe { object.word(word) & mask })
    }

    pub fn first_id(&self) -> u64 {
        mix(self.ty.0.into())
    }
}

/// What it takes to compare and hash values.
pub struct Comparer<'a> {
    pub layouts: &'a Layouts,
    pub types: &'a mut Types,
    /// The VM's steps, which long work uses up.
    pub fuel: &'a mut i64,
}

impl Comparer<'_> {
    #[inline]
    pub fn is_identical(&mut self, a: Value, b: Value) -> bool {
        a == b || (a.ty() == b.ty() && (a.tag.is_pointer() || a.as_type().is_some()) && self.have_same_content(a, b))
    }

    fn have_same_content(&mut self, a: Value, b: Value) -> bool {
        if let (Some(x), Some(y), TypeId::STRING) = (a.as_object(), b.as_object(), a.ty()) {
            return x.is_same_string(y, self.fuel);
        }
        let mut pending: SmallVec<[(Value, Value); 8]> = smallvec![(a, b)];
        let (mut pairs, mut seen) = (0, rustc_hash::FxHashSet::default());
        while let Some((a, b)) = pending.pop() {
            pairs += 1;
            if pairs > MOST_PAIRS_UNREMEMBERED {
                *self.fuel -= 1;
            }
            if a == b || (pairs > MOST_PAIRS_UNREMEMBERED && !seen.insert((a, b))) {
                continue;
            }
            let same = match (a.as_object(), b.as_object(), a.as_type().zip(b.as_type())) {
                _ if a.ty() != b.ty() => false,
                (_, _, Some((x, y))) => self.types.canonical(x) == self.types.canonical(y),
                (Some(x), Some(y), _) if a.ty() == TypeId::STRING => x.is_same_string(y, self.fuel),
                (Some(x), Some(y), _) => self.layouts.of_struct(a.ty()).is_some_and(|layout| {
                    if !layout.is_mutable {
                        pending.extend(contents(x, layout).zip(contents(y, layout)));
                    }
                    !layout.is_mutable && (x.header() ^ y.header()) & BITMAP == 0
                }),
                _ => false,
            };
            if !same {
                return false;
            }
        }
        true
    }

    pub fn object_id(&mut self, heap: &mut Heap, symbols: &Symbols, value: Value) -> u64 {
        if let Some((object, layout)) = value.as_object().zip(self.layouts.of_struct(value.ty()))
            && layout.is_plain_words()
        {
            return layout.significant_words(object).fold(layout.first_id(), |id, word| mix(id ^ word));
        }
        let mut hasher = rustc_hash::FxHasher::default();
        let mut pending: SmallVec<[Value; 8]> = smallvec![value];
        for visited in 0..MOST_HASHED_OBJECTS {
            let Some(value) = pending.pop() else { break };
            *self.fuel -= i64::from(visited % 8 == 7);
            hasher.write_u32(value.ty().0);
            match (value.as_object(), value.as_type(), self.layouts.of_struct(value.ty())) {
                (_, Some(ty), _) => hasher.write_u32(self.types.canonical(ty).0),
                (None, ..) if value.ty() == TypeId::SYMBOL => {
                    hasher.write(value.as_symbol().map_or("", |symbol| symbols.name(symbol)).as_bytes());
                }
                (None, ..) => hasher.write_u64(value.bits),
                (Some(object), ..) if value.ty() == TypeId::STRING => {
                    let bytes = object.bytes();
                    hasher.write(&bytes[..bytes.len().min(MOST_HASHED_BYTES)]);
                    *self.fuel -= (bytes.len().min(MOST_HASHED_BYTES) / BYTES_PER_STEP) as i64;
                }
                (Some(object), _, Some(layout)) if !layout.is_mutable => {
                    let room = MOST_HASHED_OBJECTS.saturating_sub(pending.len());
                    pending.extend(contents(object, layout).take(room));
                }
                (Some(object), ..) => hasher.write_u64(heap.identity(object)),
            }
        }
        let hash = hasher.finish();
        (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(31)
    }
}
