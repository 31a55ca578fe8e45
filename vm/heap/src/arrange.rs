//! Puts the fields of a struct in their places, once it is known how each is stored.

use crate::layout::{Cell, Field, Guard, Layout, Leaf, MOST_LEAVES, Storage};
use crate::object::{FIRST_BITMAP_BIT, HEADER_BITMAP_BITS};
use crate::value::Tag;
use newt_types::TypeId;

/// The most words that the leaves of an inline struct take in a frame.
const MOST_INLINE_WORDS: usize = 16;
/// A struct with more levels of inline structs in it is not inline. That bounds all recursion over layouts.
const MOST_INLINE_LEVELS: usize = 32;

/// Where the values of a struct may be kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nature {
    Mutable,
    /// Immutable, and always behind a pointer.
    Node,
    Value,
}

/// Leaves for the first `bytes` of some plain data, a word at a time.
fn word_leaves(bytes: usize) -> Box<[Leaf]> {
    let leaf = |offset: usize| Leaf { offset, bits: 8 * (bytes - offset).min(8) as u32, ..Leaf::whole(Cell::Raw) };
    if bytes > 8 * MOST_LEAVES { Box::default() } else { (0..bytes).step_by(8).map(leaf).collect() }
}

/// Adds the bits that count in a value at this offset.
fn add_masks(masks: &mut [u64], storage: &Storage, offset: usize) {
    let own = match storage {
        Storage::Inline(layout) | Storage::Flat(layout) => &layout.masks[..],
        Storage::Bits(_, leaf) => &[leaf.mask()],
        storage => &[u64::MAX; 2][..storage.size() / 8],
    };
    for (word, &mask) in (offset / 8..).zip(own) {
        let shifted = u128::from(mask) << (offset % 8 * 8);
        masks[word] |= shifted as u64;
        if shifted >> 64 != 0 {
            masks[word + 1] |= (shifted >> 64) as u64;
        }
    }
}

impl Layout {
    pub(crate) fn of_wide_primitive(ty: TypeId, bits: u32) -> Layout {
        let words = bits.div_ceil(64) as usize;
        let mut masks = vec![u64::MAX; words];
        masks[words - 1] >>= 64 * words as u32 - bits;
        Layout {
            ty,
            tag: Tag::pointer(ty),
            fields: Box::default(),
            leaves: word_leaves(bits as usize / 8),
            contents: vec![Cell::Raw; words].into(),
            masks: masks.into(),
            size: 8 * words,
            alignment: 8,
            words: 1 + words,
            always_set: 0,
            is_mutable: false,
            is_inline: words <= MOST_INLINE_WORDS,
            is_plain: true,
            holds_references: false,
            inline_levels: 0,
        }
    }

    /// Gives the fields their offsets, and guards to those after `always_set` that `needs_guard` picks.
    pub(crate) fn of_fields(
        ty: TypeId,
        mut fields: Vec<Field>,
        always_set: usize,
        nature: Nature,
        needs_guard: impl Fn(&Field) -> bool,
    ) -> Layout {
        let (mut size, mut alignment) = (0usize, 1);
        for field in &mut fields {
            field.offset = size.next_multiple_of(field.storage.alignment());
            size = field.offset + field.storage.size();
            alignment = alignment.max(field.storage.alignment());
        }
        size = size.next_multiple_of(alignment);
        let (field_words, mut guards) = (size.div_ceil(8), 0);
        for field in fields.iter_mut().skip(always_set).filter(|field| needs_guard(field)) {
            field.guard = Some(match u32::checked_sub(guards, HEADER_BITMAP_BITS) {
                None => Guard { word: 0, mask: 1 << (FIRST_BITMAP_BIT + guards) },
                Some(spilled) => Guard { word: 1 + field_words + spilled as usize / 64, mask: 1 << (spilled % 64) },
            });
            guards += 1;
        }
        let mut masks = vec![0; field_words];
        masks.resize(field_words + guards.saturating_sub(HEADER_BITMAP_BITS).div_ceil(64) as usize, u64::MAX);
        for field in &fields {
            add_masks(&mut masks, &field.storage, field.offset);
        }
        let leaves = || {
            fields.iter().flat_map(|field| {
                field.storage.leaves().iter().map(|&leaf| Leaf { offset: field.offset + leaf.offset, ..leaf })
            })
        };
        let is_value = nature == Nature::Value && guards == 0;
        let levels = |field: &Field| match &field.storage {
            Storage::Inline(inner) => inner.inline_levels + 1,
            Storage::Flat(_) => usize::MAX,
            _ => 0,
        };
        let inline_levels = fields.iter().map(levels).max().unwrap_or(0);
        let is_inline = is_value
            && inline_levels <= MOST_INLINE_LEVELS
            && leaves().map(|leaf| leaf.cell.words()).sum::<usize>() <= MOST_INLINE_WORDS;
        let is_plain = is_value && fields.iter().all(|field| field.storage.is_plain());
        Layout {
            ty,
            tag: if is_value && size == 0 { Tag::immediate(ty) } else { Tag::pointer(ty) },
            leaves: if is_inline { leaves().collect() } else { word_leaves(if is_plain { size } else { 0 }) },
            contents: contents(leaves(), masks.len()),
            size,
            alignment,
            words: 1 + masks.len(),
            masks: masks.into(),
            always_set: always_set.min(fields.len()),
            is_mutable: nature == Nature::Mutable,
            is_inline,
            is_plain,
            holds_references: fields.iter().any(|field| field.storage.holds_references()),
            inline_levels,
            fields: fields.into(),
        }
    }
}

/// The cells of this many words, which have these leaves in them.
fn contents(leaves: impl Iterator<Item = Leaf>, words: usize) -> Box<[Cell]> {
    let (mut cells, mut word) = (Vec::new(), 0);
    for leaf in leaves.filter(|leaf| leaf.cell != Cell::Raw) {
        cells.extend(std::iter::repeat_n(Cell::Raw, leaf.offset / 8 - word));
        cells.push(leaf.cell);
        word = leaf.offset / 8 + leaf.cell.words();
    }
    cells.extend(std::iter::repeat_n(Cell::Raw, words - word));
    cells.into()
}
