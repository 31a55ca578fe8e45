//! The library's modules and what each name in them stands for, worked out from the compiled files.

use std::collections::BTreeMap;

use newt_bytecode::Unit;

use super::item::{Callee, CompiledFile, Item, ItemKind, Path, Pattern, Problem, Signature};

/// The types that the VM defines in Base.
#[rustfmt::skip]
pub const BUILTIN_TYPES: &[&str] = &[
    "AbstractArray", "AbstractChar", "AbstractFloat", "AbstractString", "Any", "Array", "Bool", "Box", "Char", "Code",
    "DataType", "DenseArray", "Float16", "Float32", "Float64", "Function", "Int", "Int128", "Int16", "Int32", "Int64",
    "Int8", "Integer", "Module", "NamedTuple", "Nothing", "Number", "Real", "Signed", "String", "Symbol", "Tuple",
    "Type", "TypeName", "TypeVar", "TypeofBottom", "TypeofVararg", "UInt", "UInt128", "UInt16", "UInt32", "UInt64",
    "UInt8", "Unassigned", "Union", "UnionAll", "Unsigned",
];

pub const BASE: usize = 0;
/// Aliases are followed this far, which ends a cycle.
pub const MAX_ALIAS_DEPTH: u32 = 16;

/// An item, with where it was written.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub module: usize,
    pub file: &'a CompiledFile,
    pub item: &'a Item,
}

#[derive(Clone, Copy)]
pub struct Method<'a> {
    pub place: Placed<'a>,
    pub signature: &'a Signature,
    pub unit: &'a Unit,
}

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Function,
    Type(&'a Unit),
    BuiltinType,
    Variable(&'a Pattern, &'a Unit),
    Alias(usize, &'a str),
    Module(usize),
    /// Exported or documented, and presumably defined by the VM.
    Builtin,
}

pub struct Binding<'a> {
    pub meaning: Meaning<'a>,
    pub place: Option<Placed<'a>>,
    pub exported: bool,
    pub methods: Vec<Method<'a>>,
    pub documentation: Vec<&'a str>,
}

pub struct Module<'a> {
    pub path: Vec<&'a str>,
    pub parent: Option<usize>,
    pub uses: Vec<usize>,
    pub bindings: BTreeMap<&'a str, Binding<'a>>,
}

/// A binding, by its module and its name there.
pub type Name<'a> = (usize, &'a str);

pub struct Names<'a> {
    pub modules: Vec<Module<'a>>,
    pub items: Vec<Placed<'a>>,
    /// Outer constructors and the methods of callable objects.
    pub callable_methods: Vec<Method<'a>>,
    pub problems: Vec<Problem>,
}

impl Placed<'_> {
    pub fn problem(&self, message: String) -> Problem {
        self.file.problem(self.item.line, message)
    }

    pub fn location(&self) -> String {
        format!("{}:{}", self.file.path, self.item.line)
    }
}

impl<'a> Names<'a> {
    pub fn index(files: &'a [CompiledFile]) -> Self {
        let mut names = Self { modules: Vec::new(), items: Vec::new(), callable_methods: Vec::new(), problems: vec![] };
        names.add_module(&["Base"]);
        BUILTIN_TYPES.iter().for_each(|name| names.bind((BASE, name), Meaning::BuiltinType, None));
        for file in files {
            names.problems.extend_from_slice(&file.problems);
            match &file.module()[..] {
                [] => names.problems.push(file.problem(1, "this file is in no module's folder".to_owned())),
                path => {
                    let module = names.add_module(path);
                    names.items.extend(file.items.iter().map(|item| Placed { module, file, item }));
                }
            }
        }
        // Each pass relies on the names that the ones before it have bound.
        let items = names.items.clone();
        let passes =
            [Self::define, Self::import, Self::declare_function, Self::export, Self::file_method, Self::document];
        for pass in passes {
            items.iter().for_each(|&place| pass(&mut names, place));
        }
        names
    }

    fn find_module(&self, path: &[&str]) -> Option<usize> {
        self.modules.iter().position(|module| module.path == path)
    }

    fn add_module(&mut self, path: &[&'a str]) -> usize {
        if let Some(module) = self.find_module(path) {
            return module;
        }
        let (outer, name) = (&path[..path.len() - 1], path[path.len() - 1]);
        let parent = (!outer.is_empty()).then(|| self.add_module(outer));
        let module = self.modules.len();
        self.modules.push(Module { path: path.to_vec(), parent, uses: Vec::new(), bindings: BTreeMap::new() });
        if module != BASE {
            self.bind((module, name), Meaning::Module(module), None);
            self.binding_mut((module, name)).exported = true;
        }
        if let Some(parent) = parent {
            self.bind((parent, name), Meaning::Module(module), None);
        }
        module
    }

    pub fn binding(&self, (module, name): Name) -> Option<&Binding<'a>> {
        self.modules[module].bindings.get(name)
    }

    fn binding_mut(&mut self, (module, name): Name<'a>) -> &mut Binding<'a> {
        let meaning = Meaning::Builtin;
        let unbound = Binding { meaning, place: None, exported: false, methods: Vec::new(), documentation: Vec::new() };
        self.modules[module].bindings.entry(name).or_insert(unbound)
    }

    fn bind(&mut self, name: Name<'a>, meaning: Meaning<'a>, place: Option<Placed<'a>>) {
        let binding = self.binding_mut(name);
        match (binding.meaning, meaning) {
            (Meaning::Builtin, _) => (binding.meaning, binding.place) = (meaning, place),
            (Meaning::Alias(module, old), Meaning::Alias(other, new)) if (module, old) == (other, new) => {}
            (Meaning::Module(old), Meaning::Module(new)) if old == new => {}
            _ => {
                let first = binding.place.map_or("the VM or a folder".to_owned(), |first| first.location());
                let message = format!("`{}` is already defined by {first}", name.1);
                self.problems.extend(place.map(|place| place.problem(message)));
            }
        }
    }

    /// The binding that code in `module` means by `name`: its own, one that a used module exports, or Base's.
    pub fn visible(&self, module: usize, name: &'a str) -> Option<Name<'a>> {
        let exporting = |&used: &usize| self.binding((used, name)).is_some_and(|binding| binding.exported);
        let used = self.modules[module].uses.iter().copied().filter(exporting);
        let owner = [module].into_iter().chain(used).chain([BASE]).find(|&owner| self.binding((owner, name)).is_some());
        Some((owner?, name))
    }

    /// Follows imports to where a name is defined.
    pub fn origin(&self, mut name: Name<'a>) -> Name<'a> {
        for _ in 0..MAX_ALIAS_DEPTH {
            let Some(Meaning::Alias(module, original)) = self.binding(name).map(|binding| binding.meaning) else {
                break;
            };
            name = self.visible(module, original).unwrap_or((module, original));
        }
        name
    }

    pub fn resolve_module(&self, from: usize, path: &'a [String]) -> Option<usize> {
        let mut module = from;
        let dots = path.iter().take_while(|part| *part == ".").count();
        for _ in 1..dots {
            module = self.modules[module].parent?;
        }
        for (depth, part) in path[dots..].iter().enumerate() {
            let binding = self.visible(module, part).and_then(|name| self.binding(self.origin(name)));
            module = match binding.map(|binding| binding.meaning) {
                Some(Meaning::Module(inner)) => inner,
                _ if depth == 0 && part == "Core" => BASE,
                _ if depth == 0 => self.find_module(&[part])?,
                _ => return None,
            };
        }
        Some(module)
    }

    /// Where the name that `path` means in `from` is defined. One that nothing defines is placed where it was sought.
    pub fn resolve(&self, from: usize, path: &'a Path) -> Option<Name<'a>> {
        let (name, modules) = path.split_last()?;
        let module = self.resolve_module(from, modules)?;
        Some(self.origin(self.visible(module, name).unwrap_or((module, name))))
    }

    fn define(&mut self, place: Placed<'a>) {
        match &place.item.kind {
            ItemKind::Type { name, unit } => self.bind((place.module, name), Meaning::Type(unit), Some(place)),
            ItemKind::Variable { name, meaning, unit } => {
                self.bind((place.module, name), Meaning::Variable(meaning, unit), Some(place));
            }
            _ => {}
        }
    }

    fn import(&mut self, place: Placed<'a>) {
        let (path, name) = match &place.item.kind {
            ItemKind::Import { path, name } => (path, name),
            ItemKind::Using { path } => (path, &path[path.len() - 1]),
            _ => return,
        };
        let (original, owner) = (&path[path.len() - 1], &path[..path.len() - 1]);
        let is_using = matches!(place.item.kind, ItemKind::Using { .. });
        if let Some(module) = self.resolve_module(place.module, path) {
            if module != BASE {
                self.bind((place.module, name), Meaning::Module(module), Some(place));
            }
            if module != BASE && is_using && !self.modules[place.module].uses.contains(&module) {
                self.modules[place.module].uses.push(module);
            }
        } else if let Some(module) = self.resolve_module(place.module, owner)
            && (module, original) != (place.module, name)
            && !is_using
        {
            self.bind((place.module, name), Meaning::Alias(module, original), Some(place));
        } else {
            self.problems.push(place.problem(format!("`{}` is not in the library", path.join("."))));
        }
    }

    /// The function or type that a definition of `path` in `from` extends.
    fn extended(&self, from: usize, path: &'a Path) -> Option<Name<'a>> {
        let mut name = self.resolve(from, path)?;
        for _ in 0..MAX_ALIAS_DEPTH {
            match self.binding(name).map(|binding| binding.meaning) {
                Some(Meaning::Variable(Pattern::Named(other), _)) => name = self.resolve(name.0, other)?,
                _ => break,
            }
        }
        let is_type = self.binding(name).is_some_and(|binding| {
            matches!(binding.meaning, Meaning::Type(_) | Meaning::BuiltinType | Meaning::Variable(Pattern::Union(_), _))
        });
        match &path[..] {
            [own] if !is_type && self.binding((from, own)).is_none() => Some((from, own)),
            _ => Some(name),
        }
    }

    fn defined_path(place: Placed<'a>) -> Option<&'a Path> {
        match &place.item.kind {
            ItemKind::Method { signature: Signature { callee: Callee::Named(path), .. }, .. }
            | ItemKind::Function { path } => Some(path),
            _ => None,
        }
    }

    fn declare_function(&mut self, place: Placed<'a>) {
        let Some(path) = Self::defined_path(place) else { return };
        match self.extended(place.module, path) {
            Some(name) if self.binding(name).is_none() => self.bind(name, Meaning::Function, Some(place)),
            Some(_) => {}
            None => self.problems.push(place.problem(format!("the module of `{}` is unknown", path.join(".")))),
        }
    }

    fn export(&mut self, place: Placed<'a>) {
        let ItemKind::Export { name } = &place.item.kind else { return };
        let (owner, _) = self.visible(place.module, name).unwrap_or((BASE, name));
        if owner != place.module {
            self.bind((place.module, name), Meaning::Alias(owner, name), Some(place));
        }
        let binding = self.binding_mut((place.module, name));
        binding.exported = true;
        binding.place.get_or_insert(place);
    }

    fn file_method(&mut self, place: Placed<'a>) {
        let ItemKind::Method { signature, unit } = &place.item.kind else { return };
        let method = Method { place, signature, unit };
        let Callee::Named(path) = &signature.callee else { return self.callable_methods.push(method) };
        let Some(name) = self.extended(place.module, path) else { return };
        match self.binding_mut(name) {
            Binding { meaning: Meaning::Function, methods, .. } => methods.push(method),
            _ => self.callable_methods.push(method),
        }
    }

    fn document(&mut self, place: Placed<'a>) {
        if place.item.documentation.is_empty() {
            return;
        }
        let name = match &place.item.kind {
            ItemKind::Type { name, .. } | ItemKind::Variable { name, .. } => Some((place.module, name.as_str())),
            ItemKind::Documentation { path } => self.resolve(place.module, path),
            _ => Self::defined_path(place).and_then(|path| self.resolve(place.module, path)),
        };
        if let Some(name) = name {
            let binding = self.binding_mut(name);
            binding.place.get_or_insert(place);
            if !binding.documentation.contains(&place.item.documentation.as_str()) {
                binding.documentation.push(&place.item.documentation);
            }
        }
    }
}
