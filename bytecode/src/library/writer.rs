//! Writes a library image, in the layout that the parent module describes.

use std::collections::HashMap;
use std::ops::Range;

use super::{
    Definition, ENTRY_WORDS, Entry, LibraryModule, MAGIC, METHOD_WORDS, MODULE_WORDS, NONE, StoredText, StoredUnit,
    hash,
};
use crate::Unit;
use crate::strings::StringsWriter;
use crate::wire::{Wire, Writer};

/// Running `unit` in `module` defines a method of this shape.
#[derive(Clone, Debug)]
pub struct MethodSource<'a> {
    pub module: u32,
    pub unit: &'a Unit,
    pub shape: Shape,
}

/// What can be told about a method's signature without running anything. Position 0 is the callee, and it is counted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    pub fewest: u32,
    /// `None` if the method is variadic.
    pub most: Option<u32>,
    pub guards: Vec<Guard>,
}

/// The argument at `position`, if there is one, must have one of `keys`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guard {
    pub position: u32,
    /// So must all later arguments.
    pub onward: bool,
    pub keys: Vec<u32>,
}

/// Takes the callable methods first, then each module after the methods of its entries.
#[derive(Default)]
pub struct ImageWriter {
    modules: Vec<[u32; MODULE_WORDS]>,
    entries: Vec<[u32; ENTRY_WORDS]>,
    entry_hashes: Vec<u32>,
    methods: Vec<[u32; METHOD_WORDS]>,
    words: Vec<u32>,
    shape_starts: HashMap<Shape, u32>,
    strings: StringsWriter,
    items: Vec<u8>,
    callable_methods: u32,
}

impl ImageWriter {
    pub fn new<'a>(callable_methods: impl IntoIterator<Item = MethodSource<'a>>) -> Self {
        let mut writer = Self::default();
        writer.callable_methods = writer.add_methods(callable_methods).end;
        writer
    }

    pub fn add_unit(&mut self, unit: &Unit) -> StoredUnit {
        let start = self.items.len() as u32;
        unit.write(&mut Writer::sharing(&mut self.items, &mut self.strings));
        StoredUnit(start)
    }

    /// Keeps a long text out of the table of strings, so that looking names up touches few pages.
    pub fn add_text(&mut self, text: String) -> StoredText {
        let start = self.items.len() as u32;
        self.items.extend(text.to_bytes());
        StoredText(start)
    }

    /// Returns the range for the entry of their function.
    pub fn add_methods<'a>(&mut self, methods: impl IntoIterator<Item = MethodSource<'a>>) -> Range<u32> {
        let first = self.methods.len() as u32;
        for MethodSource { module, unit, shape } in methods {
            let row = [module, self.add_unit(unit).0, self.add_shape(shape)];
            self.methods.push(row);
        }
        first..self.methods.len() as u32
    }

    fn add_shape(&mut self, shape: Shape) -> u32 {
        *self.shape_starts.entry(shape).or_insert_with_key(|shape| {
            let (start, mut guards) = (self.words.len() as u32, Vec::new());
            for guard in &shape.guards {
                let last = if guard.onward { NONE } else { guard.position };
                guards.extend([guard.position, last, guard.keys.len() as u32]);
                guards.extend(&guard.keys);
            }
            self.words.extend([shape.fewest, shape.most.unwrap_or(NONE), guards.len() as u32]);
            self.words.extend(guards);
            start
        })
    }

    pub fn add_module(&mut self, module: &LibraryModule, entries: &[Entry]) {
        let (id, name) = (self.modules.len() as u32, self.strings.number(module.name.as_bytes()));
        let (uses, first_entry) = (self.words.len() as u32, self.entries.len() as u32);
        self.words.extend(&module.uses);
        entries.iter().for_each(|entry| self.add_entry(id, entry));
        let (uses_end, entries_end) = (self.words.len() as u32, self.entries.len() as u32);
        self.modules.push([name, module.parent.unwrap_or(NONE), uses, uses_end, first_entry, entries_end]);
    }

    fn add_entry(&mut self, owner: u32, entry: &Entry) {
        let (kind, module, operand) = match entry.definition {
            Definition::Function => (0, 0, 0),
            Definition::Unit(StoredUnit(start)) => (1, 0, start),
            Definition::Alias { module, name } => (2, module, self.strings.number(name.as_bytes())),
            Definition::Module(module) => (3, module, 0),
            Definition::Builtin => (4, 0, 0),
        };
        let name = self.strings.number(entry.name.as_bytes());
        let documentation = entry.documentation.map_or(NONE, |text| text.0);
        let Range { start, end } = entry.methods;
        self.entries.push([name, documentation, entry.exported.into(), kind, module, operand, start, end]);
        self.entry_hashes.push(hash(owner, entry.name));
    }

    pub fn finish(self) -> Vec<u8> {
        let mut buckets = vec![NONE; (2 * self.entries.len() + 1).next_power_of_two()];
        let mask = buckets.len() - 1;
        for (index, &hash) in self.entry_hashes.iter().enumerate() {
            let mut bucket = hash as usize & mask;
            while buckets[bucket] != NONE {
                bucket = (bucket + 1) & mask;
            }
            buckets[bucket] = index as u32;
        }
        let (bounds, text) = self.strings.finish();
        let (modules, entries) = (self.modules.as_flattened(), self.entries.as_flattened());
        let tables = [modules, entries, &buckets, self.methods.as_flattened(), &self.words, &bounds];
        let lengths = tables.iter().map(|table| 4 * table.len()).chain([text.len(), self.items.len()]);
        let words = [self.callable_methods].into_iter().chain(lengths.map(|length| length as u32));
        let mut image = MAGIC.to_vec();
        image.extend(words.chain(tables.concat()).flat_map(u32::to_le_bytes));
        image.extend(text);
        image.extend(self.items);
        image
    }
}
