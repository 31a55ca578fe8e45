//! Writes a library image, in the layout that the parent module describes.

use std::ops::Range;

use super::{
    Definition, ENTRY_WORDS, Entry, LibraryMethod, LibraryModule, MAGIC, METHOD_WORDS, MODULE_WORDS, NONE, hash,
};

/// What can be told about a method's signature without running anything. Position 0 is the callee, and it is counted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    pub fewest: u32,
    /// `None` if the method is variadic.
    pub most: Option<u32>,
    pub guards: Vec<Guard>,
}

/// The argument at `position`, if there is one, must have one of `keys`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guard {
    pub position: u32,
    /// So must all later arguments.
    pub onward: bool,
    pub keys: Vec<u32>,
}

/// Takes the callable methods first, then each module followed by its entries.
#[derive(Default)]
pub struct ImageWriter {
    modules: Vec<[u32; MODULE_WORDS]>,
    entries: Vec<[u32; ENTRY_WORDS]>,
    entry_hashes: Vec<u32>,
    methods: Vec<[u32; METHOD_WORDS]>,
    words: Vec<u32>,
    /// Names are kept apart from units, ahead of them, so that looking names up touches few pages.
    names: Vec<u8>,
    bulk: Vec<u8>,
    callable_methods: u32,
}

fn append(section: &mut Vec<u8>, bytes: &[u8]) -> [u32; 2] {
    let start = section.len() as u32;
    section.extend_from_slice(bytes);
    [start, section.len() as u32]
}

impl ImageWriter {
    pub fn new<'a>(callable_methods: impl IntoIterator<Item = (LibraryMethod<'a>, &'a Shape)>) -> Self {
        let mut writer = Self::default();
        writer.callable_methods = writer.add_methods(callable_methods).end;
        writer
    }

    /// Returns the range for the entry of their function.
    pub fn add_methods<'a>(&mut self, methods: impl IntoIterator<Item = (LibraryMethod<'a>, &'a Shape)>) -> Range<u32> {
        let first = self.methods.len() as u32;
        for (method, shape) in methods {
            let [start, end] = append(&mut self.bulk, method.unit);
            let guards = self.words.len() as u32;
            for guard in &shape.guards {
                let last = if guard.onward { NONE } else { guard.position };
                self.words.extend([guard.position, last, guard.keys.len() as u32]);
                self.words.extend(&guard.keys);
            }
            let most = shape.most.unwrap_or(NONE);
            self.methods.push([method.module, start, end, shape.fewest, most, guards, self.words.len() as u32]);
        }
        first..self.methods.len() as u32
    }

    pub fn add_module(&mut self, module: &LibraryModule, entries: &[Entry]) {
        let id = self.modules.len() as u32;
        let [name, name_end] = append(&mut self.names, module.name.as_bytes());
        let (uses, first_entry) = (self.words.len() as u32, self.entries.len() as u32);
        self.words.extend(&module.uses);
        entries.iter().for_each(|entry| self.add_entry(id, entry));
        let parent = module.parent.unwrap_or(NONE);
        let (uses_end, entries_end) = (self.words.len() as u32, self.entries.len() as u32);
        self.modules.push([name, name_end, parent, uses, uses_end, first_entry, entries_end]);
    }

    fn add_entry(&mut self, owner: u32, entry: &Entry) {
        let [name, name_end] = append(&mut self.names, entry.name.as_bytes());
        let [doc, doc_end] = append(&mut self.bulk, entry.documentation.as_bytes());
        let (kind, module, operand) = match entry.definition {
            Definition::Function => (0, 0, &[][..]),
            Definition::Unit(unit) => (1, 0, unit),
            Definition::Alias { module, name } => (2, module, name.as_bytes()),
            Definition::Module(module) => (3, module, &[][..]),
            Definition::Builtin => (4, 0, &[][..]),
        };
        let [start, end] = append(&mut self.bulk, operand);
        let (exported, Range { start: methods, end: methods_end }) = (entry.exported.into(), entry.methods.clone());
        self.entries.push([
            owner,
            name,
            name_end,
            doc,
            doc_end,
            exported,
            kind,
            module,
            start,
            end,
            methods,
            methods_end,
        ]);
        self.entry_hashes.push(hash(owner, entry.name));
    }

    pub fn finish(mut self) -> Vec<u8> {
        let bulk_start = self.names.len() as u32;
        for entry in &mut self.entries {
            [3, 4, 8, 9].into_iter().for_each(|column| entry[column] += bulk_start);
        }
        for method in &mut self.methods {
            [1, 2].into_iter().for_each(|column| method[column] += bulk_start);
        }
        let mut buckets = vec![NONE; (2 * self.entries.len() + 1).next_power_of_two()];
        let mask = buckets.len() - 1;
        for (index, &hash) in self.entry_hashes.iter().enumerate() {
            let mut bucket = hash as usize & mask;
            while buckets[bucket] != NONE {
                bucket = (bucket + 1) & mask;
            }
            buckets[bucket] = index as u32;
        }
        let tables = [
            self.modules.as_flattened(),
            self.entries.as_flattened(),
            &buckets,
            self.methods.as_flattened(),
            &self.words,
        ];
        let lengths = tables.iter().map(|table| 4 * table.len()).chain([self.names.len() + self.bulk.len()]);
        let words = [self.callable_methods].into_iter().chain(lengths.map(|length| length as u32));
        let mut image = MAGIC.to_vec();
        image.extend(words.chain(tables.concat()).flat_map(u32::to_le_bytes));
        image.extend(self.names);
        image.extend(self.bulk);
        image
    }
}
