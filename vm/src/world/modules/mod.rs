//! Modules and their global variables.

pub(crate) mod assign;
pub(crate) mod resolve;

use crate::heap::Tracer;
use crate::value::Value;
use crate::world::ages::Dependents;
use newt_bytecode::library::Library;
use newt_types::{ModuleId, Symbol, Symbols, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Unresolved,
    /// The module's own, whether or not it has a value yet.
    Variable,
    Constant,
    /// Another module's, seen through `using`.
    Used,
    /// Another module's, named by `import`, so that methods may be added to it.
    Imported,
}

/// A name in a module. Code points straight at it, and reads `value` at offset 0.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Binding {
    /// Unassigned unless this is the variable itself and it has a value.
    pub value: Cell<Value>,
    pub state: Cell<State>,
    pub declared_type: Cell<TypeId>,
    pub module: ModuleId,
    pub name: Symbol,
    pub owner: OnceCell<Rc<Binding>>,
    /// The specialized code that assumes what this name means.
    pub dependents: Dependents,
    /// It has held values of several types, so guessing its type does not pay.
    pub is_unstable: Cell<bool>,
    /// Some loaded code assigns to it, which may yet make it the module's own.
    pub is_assigned_somewhere: Cell<bool>,
    pub was_sought_in_library: Cell<bool>,
    /// Specialized code writes it without looking at its declared type, which therefore may not change.
    pub is_written_unchecked: Cell<bool>,
}

pub(crate) struct Module {
    pub name: Symbol,
    pub parent: Option<ModuleId>,
    pub bindings: FxHashMap<Symbol, Rc<Binding>>,
    pub uses: Vec<ModuleId>,
    pub exports: FxHashSet<Symbol>,
    /// Its number in the library image.
    pub library: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Modules {
    all: Vec<Module>,
    pub by_library_number: FxHashMap<u32, ModuleId>,
    /// The bindings that have, or may get, a value.
    owned: Vec<Rc<Binding>>,
    /// Those of them that may hold a young object: all but the constants that a collection has seen.
    unsettled: Vec<Rc<Binding>>,
    /// About how much memory the modules and their bindings take.
    pub bytes: usize,
}

impl std::ops::Index<ModuleId> for Modules {
    type Output = Module;

    fn index(&self, module: ModuleId) -> &Module {
        &self.all[module.0 as usize]
    }
}

impl std::ops::IndexMut<ModuleId> for Modules {
    fn index_mut(&mut self, module: ModuleId) -> &mut Module {
        &mut self.all[module.0 as usize]
    }
}

impl Modules {
    pub fn new(symbols: &mut Symbols) -> Modules {
        let mut modules = Modules::default();
        for (name, library) in [("Base", Some(0)), ("Core", None), ("Main", None)] {
            let uses = if library.is_some() { Vec::new() } else { vec![ModuleId::BASE] };
            modules.add(symbols.intern(name), None, uses, library);
        }
        modules
    }

    pub fn add(
        &mut self,
        name: Symbol,
        parent: Option<ModuleId>,
        uses: Vec<ModuleId>,
        library: Option<u32>,
    ) -> ModuleId {
        let module = ModuleId(self.all.len() as u32);
        self.all.push(Module {
            name,
            parent,
            bindings: Default::default(),
            uses,
            exports: Default::default(),
            library,
        });
        self.bytes += size_of::<Module>();
        self.by_library_number.extend(library.map(|number| (number, module)));
        module
    }

    pub fn binding(&mut self, module: ModuleId, name: Symbol) -> Rc<Binding> {
        let binding = self.all[module.0 as usize].bindings.entry(name).or_insert_with(|| {
            self.bytes += 2 * size_of::<Binding>();
            Rc::new(Binding::new(module, name))
        });
        binding.clone()
    }

    /// Makes an unresolved name the module's own. This also comes before each assignment to a constant.
    pub fn own(&mut self, binding: &Rc<Binding>, state: State) {
        if binding.state.replace(state) == State::Unresolved {
            self.owned.push(binding.clone());
        }
        self.unsettled.push(binding.clone());
    }

    /// The newest module with this name and no parent.
    pub fn root(&self, name: Symbol) -> Option<ModuleId> {
        self.all.iter().rposition(|module| module.name == name && module.parent.is_none()).map(|id| ModuleId(id as u32))
    }

    /// The top-level module that this one is in, or is.
    pub fn outermost(&self, mut module: ModuleId) -> ModuleId {
        while let Some(parent) = self[module].parent {
            module = parent;
        }
        module
    }

    pub fn qualified_name(&self, binding: &Binding, symbols: &Symbols) -> String {
        format!("{}.{}", symbols.name(self[binding.module].name), symbols.name(binding.name))
    }

    pub fn is_exported(&self, module: ModuleId, name: Symbol, symbols: &Symbols, library: &Library) -> bool {
        let (text, is_base) = (symbols.name(name), module == ModuleId::BASE);
        let module = &self[module];
        module.name == name
            || module.exports.contains(&name)
            || (is_base && matches!(text, "Core" | "Main"))
            || module.library.and_then(|number| library.find(number, text)).is_some_and(|entry| entry.exported)
    }

    pub fn trace(&mut self, tracer: &mut Tracer) {
        if tracer.is_marking() {
            return self.owned.iter().for_each(|binding| tracer.cell(&binding.value));
        }
        self.unsettled.retain(|binding| {
            tracer.cell(&binding.value);
            binding.state.get() != State::Constant || binding.get().is_none() || binding.is_written_unchecked.get()
        });
    }
}

impl Binding {
    fn new(module: ModuleId, name: Symbol) -> Binding {
        Binding {
            value: Cell::new(Value::UNASSIGNED),
            state: Cell::new(State::Unresolved),
            declared_type: Cell::new(TypeId::ANY),
            module,
            name,
            owner: OnceCell::new(),
            dependents: Dependents::default(),
            is_unstable: Cell::new(false),
            is_assigned_somewhere: Cell::new(false),
            was_sought_in_library: Cell::new(false),
            is_written_unchecked: Cell::new(false),
        }
    }

    pub fn get(&self) -> Option<Value> {
        Some(self.value.get()).filter(|value| !value.is_unassigned())
    }

    /// Whether the two are one variable, or hold one value.
    pub fn means_the_same_as(&self, other: &Binding) -> bool {
        std::ptr::eq(self, other) || (self.get().is_some() && self.get() == other.get())
    }

    pub fn alias(&self, owner: Rc<Binding>, state: State) {
        self.state.set(state);
        let _ = self.owner.set(owner);
    }
}
