//! Writes the image: an entry for each name, and for each method the guards that spare the VM loading it in vain.

use newt_bytecode::library::{
    Definition, Entry, Guard, ImageWriter, LibraryModule, MethodSource, Shape, instance_key, type_key,
};

use super::Image;
use super::item::{Callee, Pattern};
use super::names::{Binding, MAX_ALIAS_DEPTH, Meaning, Method, Names};

/// The types of types that are unions, the empty one included. Such a type has no name to make a key from.
const UNION_KINDS: [u32; 2] = [instance_key("Union"), instance_key("TypeofBottom")];
const OTHER_KINDS: [u32; 2] = [instance_key("DataType"), instance_key("UnionAll")];

pub fn link(names: &Names) -> Image {
    let mut writer = ImageWriter::new(names.callable_methods.iter().map(|method| source(names, method, true)));
    for module in &names.modules {
        let mut entries = Vec::new();
        for (name, binding) in &module.bindings {
            let methods = writer.add_methods(binding.methods.iter().map(|method| source(names, method, false)));
            let docstrings = &binding.documentation;
            entries.push(Entry {
                name,
                exported: binding.exported,
                definition: definition(binding, &mut writer),
                methods,
                documentation: (!docstrings.is_empty()).then(|| writer.add_text(docstrings.join("\n\n"))),
            });
        }
        let description = LibraryModule {
            name: module.path[module.path.len() - 1],
            parent: module.parent.map(|parent| parent as u32),
            uses: module.uses.iter().map(|&used| used as u32).collect(),
        };
        writer.add_module(&description, &entries);
    }
    Image { bytes: writer.finish(), problems: names.problems.clone() }
}

fn source<'a>(names: &Names, method: &Method<'a>, guard_callee: bool) -> MethodSource<'a> {
    MethodSource { module: method.place.module as u32, unit: method.unit, shape: shape(names, method, guard_callee) }
}

fn definition<'a>(binding: &Binding<'a>, writer: &mut ImageWriter) -> Definition<'a> {
    match binding.meaning {
        Meaning::Function => Definition::Function,
        Meaning::Type(unit) | Meaning::Variable(_, unit) => Definition::Unit(writer.add_unit(unit)),
        Meaning::Alias(module, name) => Definition::Alias { module: module as u32, name },
        Meaning::Module(module) => Definition::Module(module as u32),
        Meaning::BuiltinType | Meaning::Builtin => Definition::Builtin,
    }
}

/// The methods of a function are found through its entry, so only those of other callees need a guard on the callee.
fn shape(names: &Names, method: &Method, guard_callee: bool) -> Shape {
    let signature = method.signature;
    let keys = |pattern: &Pattern| Keys { names, module: method.place.module, depth: 0, of_types: false }.of(pattern);
    let callee = match &signature.callee {
        Callee::Object(pattern) => keys(pattern),
        Callee::Named(path) if guard_callee => {
            keys(&Pattern::Type { exact: true, bounds: vec![Pattern::Named(path.clone())] })
        }
        Callee::Named(_) => None,
    };
    let count = signature.parameters.len() as u32;
    let positions = [callee].into_iter().chain(signature.parameters.iter().map(|parameter| keys(&parameter.pattern)));
    let guards = (0..).zip(positions).filter_map(|(position, keys)| {
        let mut keys = keys?;
        keys.sort_unstable();
        keys.dedup();
        Some(Guard { position, onward: signature.variadic && position == count, keys })
    });
    Shape { fewest: 1 + signature.required, most: (!signature.variadic).then_some(1 + count), guards: guards.collect() }
}

/// Finds keys of which every argument that fits a pattern has one. `None` means that any argument might fit.
#[derive(Clone, Copy)]
struct Keys<'a> {
    names: &'a Names<'a>,
    module: usize,
    depth: u32,
    /// The argument is itself a type that fits the pattern, rather than an instance.
    of_types: bool,
}

impl Keys<'_> {
    fn of(self, pattern: &Pattern) -> Option<Vec<u32>> {
        match pattern {
            Pattern::Unknown => None,
            Pattern::Named(path) => {
                let (module, name) = self.names.resolve(self.module, path)?;
                match (self.names.binding((module, name))?.meaning, name) {
                    (Meaning::Variable(aliased, _), _) if self.depth < MAX_ALIAS_DEPTH => {
                        Self { module, depth: self.depth + 1, ..self }.of(aliased)
                    }
                    (Meaning::BuiltinType, "Any") => None,
                    (Meaning::BuiltinType, "Type") => {
                        self.of(&Pattern::Type { exact: false, bounds: vec![Pattern::Unknown] })
                    }
                    (Meaning::BuiltinType, "Int") => Some(vec![self.key("Int64")]),
                    (Meaning::BuiltinType, "UInt") => Some(vec![self.key("UInt64")]),
                    (Meaning::BuiltinType | Meaning::Type(_), _) => Some(vec![self.key(name)]),
                    _ => None,
                }
            }
            Pattern::Union(members) if self.of_types => Some([self.of_any(members)?, UNION_KINDS.to_vec()].concat()),
            Pattern::Union(members) => self.of_any(members),
            Pattern::Type { .. } | Pattern::TypeOf(_) if self.of_types => None,
            Pattern::Type { exact, bounds } => Some(match (Self { of_types: true, ..self }).of_any(bounds) {
                Some(keys) if *exact => keys,
                Some(keys) => [&keys[..], &UNION_KINDS].concat(),
                None => [UNION_KINDS, OTHER_KINDS].concat(),
            }),
            Pattern::TypeOf(path) => {
                let name = self.names.resolve(self.module, path)?;
                let is_function = matches!(self.names.binding(name)?.meaning, Meaning::Function);
                is_function.then(|| vec![instance_key(&format!("#{}", name.1))])
            }
        }
    }

    fn of_any(self, patterns: &[Pattern]) -> Option<Vec<u32>> {
        Some(patterns.iter().map(|pattern| self.of(pattern)).collect::<Option<Vec<_>>>()?.concat())
    }

    fn key(self, type_name: &str) -> u32 {
        if self.of_types { type_key(type_name) } else { instance_key(type_name) }
    }
}
