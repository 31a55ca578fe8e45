//! Loads the library on demand: a definition when its name is first resolved, a method when a call may match it.
//!
//! Names and methods have one way to ask for it, [`load`], and that has one way to run code: the callback that the VM
//! gives it. The callback runs a few instructions on a stack of its own, with collection paused, so loading may happen
//! anywhere.

use crate::errors::Outcome;
use crate::intrinsics::Intrinsic;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::modules::{Binding, State, resolve};
use newt_bytecode::Unit;
use newt_bytecode::library::{Definition, Library, StoredUnit, instance_key, type_key};
use newt_types::{ModuleId, NameId, Symbols, Type, TypeId, Types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::num::NonZeroU64;
use std::ops::Range;
use std::rc::Rc;

/// Reflection finds the library's constructors with up to this many parameters, the callee counted.
const MOST_LISTED_PARAMETERS: usize = 10;

/// Runs a top-level statement of the library in a module.
pub(crate) type RunStatement = fn(&mut Vm, Unit, ModuleId) -> Outcome<()>;

/// The types of a call, callee first. `None` stands for any type.
pub(crate) type Pattern<'a> = &'a [Option<TypeId>];

pub(crate) enum Wanted<'a> {
    /// What a name means in a module of the library.
    Definition(&'a Rc<Binding>),
    /// The methods for a callee of this type that a call may match.
    Methods(TypeId, Pattern<'a>),
    AllMethods(TypeId),
}

/// The library's image, and how much of it has been loaded.
pub(crate) struct LazyLibrary {
    pub image: Library<'static>,
    run: RunStatement,
    /// Where the image has the methods of each of its functions.
    methods: FxHashMap<NameId, Range<u32>>,
    is_loaded: Vec<bool>,
    guard_keys: FxHashMap<TypeId, Rc<[u32]>>,
    /// By method, once it has been looked at.
    sieves: Vec<Option<NonZeroU64>>,
}

/// A method's *sieve* turns most calls away in a few instructions. Its lowest bits say which argument its first guard
/// is for, and each key of that guard sets one of the others.
const SIEVE_POSITIONS: usize = 4;

fn sieve_bits(keys: impl Iterator<Item = u32>) -> u64 {
    let first = SIEVE_POSITIONS.ilog2();
    keys.fold(0, |bits, key| bits | 1 << (first + key % (u64::BITS - first)))
}

fn sieve_of(image: &Library, id: u32) -> NonZeroU64 {
    let guard = image.first_guard(id).filter(|guard| guard.0 < SIEVE_POSITIONS);
    guard.and_then(|(position, keys)| NonZeroU64::new(sieve_bits(keys) | position as u64)).unwrap_or(NonZeroU64::MAX)
}

impl LazyLibrary {
    pub fn new(image: Library<'static>, run: RunStatement) -> LazyLibrary {
        let is_loaded = vec![false; image.method_count() as usize];
        let sieves = vec![None; is_loaded.len()];
        LazyLibrary { image, run, methods: FxHashMap::default(), is_loaded, guard_keys: FxHashMap::default(), sieves }
    }

    /// How many methods the image has for a function.
    pub fn method_count(&self, function: NameId) -> usize {
        self.methods.get(&function).map_or(0, Range::len)
    }

    /// The methods in the image that a call may match.
    pub fn methods_for(
        &mut self,
        callee: TypeId,
        call: Pattern,
        types: &mut Types,
        symbols: &Symbols,
    ) -> SmallVec<[u32; 16]> {
        let keys: SmallVec<[Option<Rc<[u32]>>; 6]> =
            call.iter().map(|ty| ty.map(|ty| self.guard_keys(ty, types, symbols))).collect();
        let keys: SmallVec<[&[u32]; 6]> = keys.iter().map(|keys| keys.as_deref().unwrap_or(&[])).collect();
        let methods = self.own_methods(callee, types).unwrap_or_else(|| self.image.callable_methods());
        let offered: [u64; SIEVE_POSITIONS] = std::array::from_fn(|position| match keys.get(position) {
            Some(keys @ [_, ..]) => sieve_bits(keys.iter().copied()),
            _ => u64::MAX,
        });
        let mut found = SmallVec::new();
        for id in methods {
            let sieve = self.sieves[id as usize].get_or_insert_with(|| sieve_of(&self.image, id)).get();
            if sieve & offered[sieve as usize % SIEVE_POSITIONS] != 0 && self.image.may_apply(id, &keys) {
                found.push(id);
            }
        }
        found
    }

    /// `None` for a callee that is not one of the library's functions.
    fn own_methods(&self, callee: TypeId, types: &Types) -> Option<Range<u32>> {
        self.methods.get(&types.name_of(callee)?).filter(|methods| !methods.is_empty()).cloned()
    }

    /// The keys that the library's guards may have for a value of exactly this type.
    fn guard_keys(&mut self, ty: TypeId, types: &mut Types, symbols: &Symbols) -> Rc<[u32]> {
        if let Some(keys) = self.guard_keys.get(&ty) {
            return keys.clone();
        }
        let mut keys = Vec::new();
        let (mut instance, mut is_settled) = (ty, true);
        if let Type::Data { name: NameId::TYPE, params } = types.get(ty) {
            let itself = params[0];
            // A class is passed to functions before it has its supertype.
            is_settled = types.name_of(itself).is_none_or(|name| types.name(name).finished);
            keys.extend(types.lineage(itself).map(|name| type_key(symbols.name(types.name(name).name))));
            instance = types.kind_of(itself);
            if matches!(types.get(types.unwrap(itself)), Type::Union(_)) {
                keys.push(instance_key("Union"));
            }
        }
        keys.extend(types.lineage(instance).map(|name| instance_key(symbols.name(types.name(name).name))));
        let keys: Rc<[u32]> = keys.into();
        self.guard_keys.extend(is_settled.then(|| (ty, keys.clone())));
        keys
    }
}

/// Defines what the library has of this, unless that has been done.
#[inline]
pub(crate) fn load(vm: &mut Vm, wanted: Wanted) -> Outcome<()> {
    match wanted {
        Wanted::Definition(binding) => match vm.modules[binding.module].library {
            Some(number) if !binding.was_sought_in_library.replace(true) => {
                load_definition(vm, binding, number).inspect_err(|_| binding.was_sought_in_library.set(false))
            }
            _ => Ok(()),
        },
        Wanted::Methods(callee, call) => load_methods(vm, callee, call),
        Wanted::AllMethods(callee) => load_all_methods(vm, callee),
    }
}

fn load_methods(vm: &mut Vm, callee: TypeId, call: Pattern) -> Outcome<()> {
    let methods = vm.library.methods_for(callee, call, &mut vm.types, &vm.symbols);
    methods.into_iter().try_for_each(|id| load_method(vm, id))
}

fn load_all_methods(vm: &mut Vm, callee: TypeId) -> Outcome<()> {
    if let Some(mut methods) = vm.library.own_methods(callee, &vm.types) {
        return methods.try_for_each(|id| load_method(vm, id));
    }
    let mut call = [None; MOST_LISTED_PARAMETERS];
    call[0] = Some(callee);
    (1..=call.len()).try_for_each(|count| load_methods(vm, callee, &call[..count]))
}

fn run_library_unit(vm: &mut Vm, unit: StoredUnit, module: ModuleId) -> Outcome<()> {
    let unit = vm.library.image.unit(unit).map_err(|error| vm.failure(&format!("the library is damaged: {error}")))?;
    (vm.library.run)(vm, unit, module)
}

fn load_method(vm: &mut Vm, id: u32) -> Outcome<()> {
    if std::mem::replace(&mut vm.library.is_loaded[id as usize], true) {
        return Ok(());
    }
    let method = vm.library.image.method(id);
    let module = library_module(vm, method.module);
    run_library_unit(vm, method.unit, module).inspect_err(|_| vm.library.is_loaded[id as usize] = false)
}

fn load_definition(vm: &mut Vm, binding: &Rc<Binding>, number: u32) -> Outcome<()> {
    let entry = vm.library.image.find(number, vm.symbols.name(binding.name));
    let value = match entry.as_ref().map(|entry| &entry.definition) {
        Some(Definition::Function) => Some(new_library_function(vm, binding)),
        Some(Definition::Module(number)) => Some(Value::module(library_module(vm, *number))),
        Some(Definition::Unit(unit)) => return run_library_unit(vm, *unit, binding.module),
        Some(Definition::Alias { module, name }) => {
            let module = library_module(vm, *module);
            let theirs = vm.modules.binding(module, vm.symbols.intern(name));
            if let Some(owner) = resolve::resolve_owner(vm, &theirs)? {
                binding.alias(owner, State::Imported);
            }
            None
        }
        Some(Definition::Builtin) | None if binding.module == ModuleId::BASE => builtin(vm, binding),
        Some(Definition::Builtin) | None => None,
    };
    if let Some(value) = value {
        vm.modules.own(binding, State::Constant);
        binding.value.set(value);
        if let (Some(entry), Some(name)) = (entry, vm.types.name_of(value.ty())) {
            vm.library.methods.entry(name).or_insert(entry.methods);
        }
    }
    Ok(())
}

fn new_library_function(vm: &mut Vm, binding: &Binding) -> Value {
    let ty = vm.types.declare_function(binding.name, binding.module, &mut vm.symbols);
    if binding.module == ModuleId::BASE && vm.symbols.name(binding.name) == "kwcall" {
        vm.dispatch.methods.kwcall = Some(ty);
    }
    Value::function(&vm.types, ty)
}

fn builtin(vm: &mut Vm, binding: &Binding) -> Option<Value> {
    match vm.symbols.name(binding.name) {
        "nothing" => Some(Value::NOTHING),
        "Core" => Some(Value::module(ModuleId::CORE)),
        "Main" => Some(Value::module(ModuleId::MAIN)),
        "kwcall" => Some(new_library_function(vm, binding)),
        name => match Types::builtin(name) {
            Some(ty) => Some(vm.type_value(ty)),
            None => {
                let intrinsic = Intrinsic::find_with(vm.builtins, name)?;
                let function = new_library_function(vm, binding);
                vm.dispatch.intrinsics.insert(function.ty(), intrinsic);
                Some(function)
            }
        },
    }
}

fn library_module(vm: &mut Vm, number: u32) -> ModuleId {
    if let Some(&module) = vm.modules.by_library_number.get(&number) {
        return module;
    }
    let described = vm.library.image.module(number);
    let parent = described.parent.map(|parent| library_module(vm, parent));
    let module = vm.modules.add(vm.symbols.intern(described.name), parent, Vec::new(), Some(number));
    let mut uses: Vec<ModuleId> = described.uses.iter().map(|&used| library_module(vm, used)).collect();
    uses.push(ModuleId::BASE);
    vm.modules[module].uses = uses;
    module
}

pub(crate) fn root_module(vm: &mut Vm, name: &str) -> Option<ModuleId> {
    vm.modules.root(vm.symbols.intern(name)).or_else(|| standard_module(vm, name))
}

/// The library's own top-level module of this name, whatever else the program has given the name to.
pub(crate) fn standard_module(vm: &mut Vm, name: &str) -> Option<ModuleId> {
    let is_wanted = |&number: &u32| {
        let module = vm.library.image.module(number);
        module.name == name && module.parent.is_none()
    };
    (0..vm.library.image.module_count()).find(is_wanted).map(|number| library_module(vm, number))
}
