//! Loads the library on demand: a definition when its name is first resolved, a method when a call may match it.
//!
//! Loading runs a few instructions on a stack of its own, with collection paused, so it may happen anywhere.

use crate::errors::Outcome;
use crate::intrinsics::Intrinsic;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::LIBRARY_WORLD;
use crate::world::modules::{Binding, State};
use newt_bytecode::library::{Definition, StoredUnit, instance_key, type_key};
use newt_types::{ModuleId, NameId, Type, TypeId, Types};
use smallvec::SmallVec;
use std::ops::Range;
use std::rc::Rc;

impl Vm {
    pub(crate) fn library_module(&mut self, number: u32) -> ModuleId {
        if let Some(&module) = self.modules.by_library_number.get(&number) {
            return module;
        }
        let described = self.library.module(number);
        let parent = described.parent.map(|parent| self.library_module(parent));
        let module = self.modules.add(self.symbols.intern(described.name), parent, Vec::new(), Some(number));
        let mut uses: Vec<ModuleId> = described.uses.iter().map(|&used| self.library_module(used)).collect();
        uses.push(ModuleId::BASE);
        self.modules[module].uses = uses;
        module
    }

    pub fn root_module(&mut self, name: &str) -> Option<ModuleId> {
        self.modules.root(self.symbols.intern(name)).or_else(|| {
            let is_wanted = |&number: &u32| {
                let module = self.library.module(number);
                module.name == name && module.parent.is_none()
            };
            (0..self.library.module_count()).find(is_wanted).map(|number| self.library_module(number))
        })
    }

    /// Defines a name of a library module, the first time that it is asked for.
    #[inline]
    pub(crate) fn seek_in_library(&mut self, binding: &Rc<Binding>) -> Outcome<()> {
        match self.modules[binding.module].library {
            Some(number) if !binding.was_sought_in_library.replace(true) => {
                self.load_definition(binding, number).inspect_err(|_| binding.was_sought_in_library.set(false))
            }
            _ => Ok(()),
        }
    }

    fn load_definition(&mut self, binding: &Rc<Binding>, number: u32) -> Outcome<()> {
        let entry = self.library.find(number, self.symbols.name(binding.name));
        let value = match entry.as_ref().map(|entry| &entry.definition) {
            Some(Definition::Function) => Some(self.new_library_function(binding)),
            Some(Definition::Module(number)) => Some(Value::module(self.library_module(*number))),
            Some(Definition::Unit(unit)) => return self.run_library_unit(*unit, binding.module),
            Some(Definition::Alias { module, name }) => {
                let module = self.library_module(*module);
                let theirs = self.modules.binding(module, self.symbols.intern(name));
                if let Some(owner) = self.resolve_owner(&theirs)? {
                    binding.alias(owner, State::Imported);
                }
                None
            }
            Some(Definition::Builtin) | None if binding.module == ModuleId::BASE => self.builtin(binding),
            Some(Definition::Builtin) | None => None,
        };
        if let Some(value) = value {
            self.modules.own(binding, State::Constant);
            binding.value.set(value);
            if let (Some(entry), Some(name)) = (entry, self.types.name_of(value.ty())) {
                self.dispatch.library_methods.entry(name).or_insert(entry.methods);
            }
        }
        Ok(())
    }

    fn new_library_function(&mut self, binding: &Binding) -> Value {
        let ty = self.types.declare_function(binding.name, binding.module, &mut self.symbols);
        if binding.module == ModuleId::BASE && self.symbols.name(binding.name) == "kwcall" {
            self.dispatch.methods.kwcall = Some(ty);
        }
        Value::immediate(ty, 0)
    }

    fn builtin(&mut self, binding: &Binding) -> Option<Value> {
        match self.symbols.name(binding.name) {
            "nothing" => Some(Value::NOTHING),
            "Core" => Some(Value::module(ModuleId::CORE)),
            "Main" => Some(Value::module(ModuleId::MAIN)),
            "kwcall" => Some(self.new_library_function(binding)),
            name => match Types::builtin(name) {
                Some(ty) => Some(self.type_value(ty)),
                None => {
                    let intrinsic = Intrinsic::find_with(self.builtins, name)?;
                    let function = self.new_library_function(binding);
                    self.dispatch.intrinsics.insert(function.ty(), intrinsic);
                    Some(function)
                }
            },
        }
    }

    fn run_library_unit(&mut self, unit: StoredUnit, module: ModuleId) -> Outcome<()> {
        let unit =
            self.library.unit(unit).map_err(|error| self.failure(&format!("the library is damaged: {error}")))?;
        let statement = self.load_unit(unit, module, &[], true);
        // An intrinsic that is making an error may be what asked for this.
        let interrupted = (self.running_intrinsic, std::mem::take(&mut self.is_making_error));
        let result = self.behind_the_scenes(|vm| vm.run_body(statement, &[], LIBRARY_WORLD));
        (self.running_intrinsic, self.is_making_error) = interrupted;
        result.map(drop)
    }

    /// The keys that the library's guards may have for a value of exactly this type.
    fn guard_keys(&mut self, ty: TypeId) -> Rc<[u32]> {
        if let Some(keys) = self.dispatch.guard_keys.get(&ty) {
            return keys.clone();
        }
        let mut keys = Vec::new();
        let (mut instance, mut is_settled) = (ty, true);
        if let Type::Data { name: NameId::TYPE, params } = self.types.get(ty) {
            let itself = params[0];
            // A class is passed to functions before it has its supertype.
            is_settled = self.types.name_of(itself).is_none_or(|name| self.types.name(name).finished);
            keys.extend(self.types.lineage(itself).map(|name| type_key(self.symbols.name(self.types.name(name).name))));
            instance = self.types.kind_of(itself);
            if matches!(self.types.get(self.types.unwrap(itself)), Type::Union(_)) {
                keys.push(instance_key("Union"));
            }
        }
        keys.extend(
            self.types.lineage(instance).map(|name| instance_key(self.symbols.name(self.types.name(name).name))),
        );
        let keys: Rc<[u32]> = keys.into();
        self.dispatch.guard_keys.extend(is_settled.then(|| (ty, keys.clone())));
        keys
    }

    /// The methods in the library image that a callee of this type may have.
    pub(crate) fn library_methods_of(&self, callee: TypeId) -> Range<u32> {
        let own = self.types.name_of(callee).and_then(|name| self.dispatch.library_methods.get(&name));
        own.filter(|methods| !methods.is_empty()).cloned().unwrap_or_else(|| self.library.callable_methods())
    }

    /// The methods that a call may match. Its types come callee first, and `None` stands for any type.
    pub(crate) fn methods_for(&mut self, methods: Range<u32>, call: &[Option<TypeId>]) -> SmallVec<[u32; 16]> {
        let keys: SmallVec<[Option<Rc<[u32]>>; 6]> = call.iter().map(|ty| ty.map(|ty| self.guard_keys(ty))).collect();
        let keys: SmallVec<[&[u32]; 6]> = keys.iter().map(|keys| keys.as_deref().unwrap_or(&[])).collect();
        methods.filter(|&id| self.library.may_apply(id, &keys)).collect()
    }

    pub(crate) fn load_methods_for(&mut self, methods: Range<u32>, call: &[Option<TypeId>]) -> Outcome<()> {
        self.methods_for(methods, call).into_iter().try_for_each(|id| self.load_method(id))
    }

    pub(crate) fn load_method(&mut self, id: u32) -> Outcome<()> {
        if std::mem::replace(&mut self.dispatch.is_loaded[id as usize], true) {
            return Ok(());
        }
        let method = self.library.method(id);
        let module = self.library_module(method.module);
        self.run_library_unit(method.unit, module).inspect_err(|_| self.dispatch.is_loaded[id as usize] = false)
    }
}
