//! The library image: Base and the standard modules, compiled and indexed by name.
//!
//! An image is read in place, so opening it costs the same however large the library is. It is private to one build
//! of Newt, and unlike a `.bc` file it is trusted: only its header is checked.
//!
//! It is a header and eight sections. All but the last two are tables of little-endian 32-bit words:
//!
//! | section | one row |
//! | --- | --- |
//! | modules | name, parent, range of `words` with the used modules, range of `entries` |
//! | entries | name, documentation, exported, kind of definition, its two operands, range of `methods` |
//! | buckets | an index into `entries`, or `NONE`; open addressing, by module and name |
//! | methods | module, unit, and where its shape starts in `words` |
//! | words | lists of modules, and shapes, each of which is written once |
//! | bounds | where a string starts in `text` |
//! | text | the strings of the tables and the units, each written once |
//! | items | encoded units and docstrings, which the tables refer to by where they start |
//!
//! A shape is the fewest and most arguments, the length of its guards, and the guards. A guard is its first and last
//! position, a count, and that many keys.

mod writer;

use std::ops::Range;

pub use writer::{Guard, ImageWriter, MethodSource, Shape};

use crate::strings::Strings;
use crate::wire::{Reader, Wire};
use crate::{DecodeError, Unit};

const MAGIC: [u8; 4] = *b"NwL2";
const SECTIONS: usize = 8;
const MODULE_WORDS: usize = 6;
const ENTRY_WORDS: usize = 8;
const METHOD_WORDS: usize = 3;
const NONE: u32 = u32::MAX;

type Word = [u8; 4];

#[derive(Clone, Copy)]
pub struct Library<'a> {
    modules: &'a [[Word; MODULE_WORDS]],
    entries: &'a [[Word; ENTRY_WORDS]],
    buckets: &'a [Word],
    methods: &'a [[Word; METHOD_WORDS]],
    words: &'a [Word],
    strings: Strings<'a>,
    items: &'a [u8],
    callable_methods: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryModule<'a> {
    pub name: &'a str,
    pub parent: Option<u32>,
    /// The modules that it is `using`.
    pub uses: Vec<u32>,
}

/// A name in a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry<'a> {
    pub name: &'a str,
    pub exported: bool,
    pub definition: Definition<'a>,
    /// The methods of a function, wherever in the library they are written.
    pub methods: Range<u32>,
    /// Its docstrings, with blank lines between them.
    pub documentation: Option<StoredText>,
}

/// A unit in the image, which [`Library::unit`] decodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredUnit(u32);

/// A text in the image, which [`Library::text`] decodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StoredText(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition<'a> {
    /// A function or macro. The VM makes the function object.
    Function,
    /// A type, constant or global: running this unit in the module binds the name.
    Unit(StoredUnit),
    /// The same binding as `name` in `module`.
    Alias {
        module: u32,
        name: &'a str,
    },
    Module(u32),
    /// The VM defines it, and the library only exports or documents it.
    Builtin,
}

/// Running `unit` in `module` defines the method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LibraryMethod {
    pub module: u32,
    pub unit: StoredUnit,
}

const fn hash(seed: u32, text: &str) -> u32 {
    let (bytes, mut hash, mut index) = (text.as_bytes(), 0x811c_9dc5 ^ seed.wrapping_mul(0x9e37_79b9), 0);
    while index < bytes.len() {
        hash = (hash ^ bytes[index] as u32).wrapping_mul(0x0100_0193);
        index += 1;
    }
    hash ^ hash >> 15
}

/// The key of an argument whose type, or one of its supertypes, has this name.
pub const fn instance_key(type_name: &str) -> u32 {
    hash(0, type_name)
}

/// The key of an argument that is a type which has this name, or has a supertype of this name.
pub const fn type_key(type_name: &str) -> u32 {
    hash(1, type_name)
}

impl<'a> Library<'a> {
    pub fn open(image: &'a [u8]) -> Result<Self, DecodeError> {
        let (header, mut rest) = image.split_at_checked(4 * (2 + SECTIONS)).ok_or(DecodeError::Truncated)?;
        let header = header.as_chunks().0;
        if header[0] != MAGIC {
            return Err(DecodeError::Invalid("library header"));
        }
        let mut sections = [&image[..0]; SECTIONS];
        for (section, &length) in sections.iter_mut().zip(&header[2..]) {
            *section = rest.split_off(..u32::from_le_bytes(length) as usize).ok_or(DecodeError::Truncated)?;
        }
        let table = |index: usize| -> &'a [Word] { sections[index].as_chunks().0 };
        Ok(Self {
            modules: table(0).as_chunks().0,
            entries: table(1).as_chunks().0,
            buckets: table(2),
            methods: table(3).as_chunks().0,
            words: table(4),
            strings: Strings { bounds: table(5), text: sections[6] },
            items: sections[7],
            callable_methods: u32::from_le_bytes(header[1]),
        })
    }

    pub fn module_count(&self) -> u32 {
        self.modules.len() as u32
    }

    /// Module 0 is Base. A module comes after its parent.
    pub fn module(&self, module: u32) -> LibraryModule<'a> {
        let [name, parent, uses, uses_end, ..] = self.modules[module as usize].map(u32::from_le_bytes);
        LibraryModule {
            name: self.name(name),
            parent: (parent != NONE).then_some(parent),
            uses: self.words[uses as usize..uses_end as usize].iter().map(|&word| u32::from_le_bytes(word)).collect(),
        }
    }

    pub fn find(&self, module: u32, name: &str) -> Option<Entry<'a>> {
        let mask = self.buckets.len() - 1;
        let (mut bucket, own) = (hash(module, name) as usize, self.entry_range(module));
        loop {
            let index = u32::from_le_bytes(self.buckets[bucket & mask]);
            let [found, ..] = *self.entries.get(index as usize)?;
            if own.contains(&index) && self.strings.get(u32::from_le_bytes(found)) == Some(name.as_bytes()) {
                return Some(self.entry(index));
            }
            bucket += 1;
        }
    }

    /// The names of a module, in sorted order.
    pub fn entries(&self, module: u32) -> impl Iterator<Item = Entry<'a>> + use<'a> {
        let library = *self;
        self.entry_range(module).map(move |index| library.entry(index))
    }

    /// All outer constructors, and all methods of callable objects.
    pub fn callable_methods(&self) -> Range<u32> {
        0..self.callable_methods
    }

    pub fn method_count(&self) -> u32 {
        self.methods.len() as u32
    }

    pub fn method(&self, id: u32) -> LibraryMethod {
        let [module, unit, _] = self.methods[id as usize].map(u32::from_le_bytes);
        LibraryMethod { module, unit: StoredUnit(unit) }
    }

    pub fn unit(&self, StoredUnit(start): StoredUnit) -> Result<Unit, DecodeError> {
        Unit::read(&mut Reader::sharing(&self.items[start as usize..], self.strings))
    }

    pub fn text(&self, StoredText(start): StoredText) -> Result<String, DecodeError> {
        String::read(&mut Reader::new(&self.items[start as usize..]))
    }

    /// False only if the method cannot apply to a call.
    ///
    /// `args` starts with the callee. Each is given as the [`instance_key`]s of its type and supertypes and, if it is a
    /// type itself, the [`type_key`]s of that type and its supertypes. A type that is a union under its `where`s must
    /// have the instance key of `Union`. An argument with no keys may be anything.
    #[inline]
    pub fn may_apply(&self, id: u32, args: &[&[u32]]) -> bool {
        let word = |bytes| u32::from_le_bytes(bytes) as usize;
        let [.., shape] = self.methods[id as usize];
        let Some((&[fewest, most, length], guards)) = self.words[word(shape)..].split_first_chunk() else {
            return true;
        };
        if args.len() < word(fewest) || args.len() > word(most) {
            return false;
        }
        let mut guards = &guards[..word(length)];
        while let Some((&[first, last, count], rest)) = guards.split_first_chunk() {
            let (first, last, count) = (word(first), word(last), word(count));
            let keys;
            (keys, guards) = rest.split_at(count);
            let passes = |argument: &&[u32]| {
                argument.is_empty() || keys.iter().any(|&key| argument.contains(&u32::from_le_bytes(key)))
            };
            if !args.iter().take(last.saturating_add(1)).skip(first).all(passes) {
                return false;
            }
        }
        true
    }

    /// The first argument that [`Library::may_apply`] looks at, and the keys of which it has to have one.
    pub fn first_guard(&self, id: u32) -> Option<(usize, impl Iterator<Item = u32>)> {
        let word = |bytes| u32::from_le_bytes(bytes) as usize;
        let [.., shape] = self.methods[id as usize];
        let (&[_, _, length], guards) = self.words[word(shape)..].split_first_chunk()?;
        let (&[first, _, count], keys) = guards[..word(length)].split_first_chunk()?;
        Some((word(first), keys[..word(count)].iter().copied().map(u32::from_le_bytes)))
    }

    fn entry_range(&self, module: u32) -> Range<u32> {
        let [.., first, end] = self.modules[module as usize];
        u32::from_le_bytes(first)..u32::from_le_bytes(end)
    }

    fn entry(&self, index: u32) -> Entry<'a> {
        let [name, documentation, exported, kind, module, operand, methods, methods_end] =
            self.entries[index as usize].map(u32::from_le_bytes);
        let definition = match kind {
            0 => Definition::Function,
            1 => Definition::Unit(StoredUnit(operand)),
            2 => Definition::Alias { module, name: self.name(operand) },
            3 => Definition::Module(module),
            _ => Definition::Builtin,
        };
        Entry {
            name: self.name(name),
            exported: exported != 0,
            definition,
            methods: methods..methods_end,
            documentation: (documentation != NONE).then_some(StoredText(documentation)),
        }
    }

    fn name(&self, number: u32) -> &'a str {
        self.strings.get(number).and_then(|name| str::from_utf8(name).ok()).unwrap_or_default()
    }
}
