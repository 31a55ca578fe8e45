//! The units of bytecode that this VM has taken in, with their functions and closures.

mod body;
mod constants;
mod operations;
mod outlines;

pub(crate) use body::Body;
pub(crate) use constants::constant;
pub(crate) use operations::{Op, Source, ops};
use outlines::LazyUnit;
pub use outlines::ReadUnit;
pub(crate) use outlines::run_if_simple;

use crate::vm::Vm;
use crate::world::ages::{LIBRARY_WORLD, World};
use newt_bytecode::{Arity, Constant, Function, Instruction, Unit};
use newt_heap::{Root, Value};
use newt_types::{ModuleId, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

pub(crate) struct LoadedUnit {
    pub unit: LazyUnit,
    pub module: ModuleId,
    pub is_library: bool,
    /// The first world that its statement belongs to.
    world: World,
    constants: Box<[Cell<Option<Root>>]>,
    host_values: Box<[Root]>,
    first_body: usize,
    /// Its closures, in `Linked::closures`.
    sites: Range<usize>,
}

pub(crate) struct ClosureSite {
    pub unit: Rc<LoadedUnit>,
    pub index: usize,
    /// The closure's type for each list of statics.
    pub types: FxHashMap<Vec<TypeId>, TypeId>,
    /// The first world of the method that it is written in.
    method_world: Option<World>,
}

impl ClosureSite {
    /// The first world of the closure's methods, whenever they are defined.
    pub fn world(&self) -> World {
        self.method_world.unwrap_or(self.unit.world)
    }
}

#[derive(Default)]
pub(crate) struct Linked {
    pub bodies: Vec<Rc<Body>>,
    pub closures: Vec<ClosureSite>,
    /// The functions that generators have made, by generator, static parameters and argument types.
    pub generated: FxHashMap<Vec<TypeId>, Root>,
    pub immediates: FxHashMap<Value, Root>,
    /// What the program's own code takes, which counts against the memory limit.
    pub bytes: usize,
}

impl Linked {
    /// Tells the closures in a method's body how old they are.
    pub fn date_closures(&mut self, body: &Body, world: World) {
        if body.unit.unit.get().is_none() {
            // The methods of an outline are defined one right after another, so the first one's world will do for all.
            for site in &mut self.closures[body.unit.sites.clone()] {
                site.method_world.get_or_insert(world);
            }
            return;
        }
        for instruction in &body.function().code {
            if let Instruction::Closure { closure, .. } = instruction {
                self.closures[body.unit.sites.start + closure.0 as usize].method_world.get_or_insert(world);
            }
        }
    }
}

/// About what is left of a constant when its unit has been freed.
const ROOT_BYTES: usize = 48;
const PER_FUNCTION: usize = 1536;
const PER_ITEM: usize = 192;

/// About how many bytes a unit takes once it has been linked and run.
pub(crate) fn loaded_size(unit: &Unit) -> usize {
    let instructions: usize = unit.functions.iter().map(|function| function.code.len()).sum();
    let strings =
        unit.constants.iter().map(|constant| if let Constant::String(bytes) = constant { bytes.len() } else { 0 });
    PER_FUNCTION * unit.functions.len() + PER_ITEM * (instructions + unit.constants.len()) + strings.sum::<usize>()
}

impl LoadedUnit {
    pub fn body(&self, vm: &Vm, function: u32) -> Rc<Body> {
        vm.linked.bodies[self.first_body + function as usize].clone()
    }
}

/// What has to be known of a unit to make room for it.
struct Sizes<'a> {
    arities: &'a [Arity],
    constants: usize,
    closures: usize,
}

impl Sizes<'_> {
    fn bytes(&self) -> usize {
        PER_FUNCTION * self.arities.len() + PER_ITEM * self.constants
    }
}

/// Takes in a verified unit, and gives its top-level statement.
pub(crate) fn load_unit(vm: &mut Vm, unit: Unit, module: ModuleId, host: &[Value], is_library: bool) -> Rc<Body> {
    let arities: SmallVec<[Arity; 4]> = unit.functions.iter().map(Function::arity).collect();
    let sizes = Sizes { arities: &arities, constants: unit.constants.len(), closures: unit.closures.len() };
    let unit = add_unit(vm, unit.into(), &sizes, module, host, is_library);
    if !is_library {
        note_assignments(vm, &unit);
    }
    unit.body(vm, 0)
}

fn add_unit(
    vm: &mut Vm,
    unit: LazyUnit,
    sizes: &Sizes,
    module: ModuleId,
    host: &[Value],
    is_library: bool,
) -> Rc<LoadedUnit> {
    let unit = Rc::new(LoadedUnit {
        constants: vec![Cell::new(None); sizes.constants].into(),
        host_values: host.iter().map(|&value| vm.root(value)).collect(),
        world: if is_library || vm.ages.generating > 0 { LIBRARY_WORLD } else { vm.ages.newest },
        first_body: vm.linked.bodies.len(),
        sites: vm.linked.closures.len()..vm.linked.closures.len() + sizes.closures,
        unit,
        module,
        is_library,
    });
    vm.linked.bodies.extend(sizes.arities.iter().enumerate().map(|(index, &arity)| Body::new(&unit, index, arity)));
    let sites = (0..sizes.closures).map(|index| ClosureSite {
        unit: unit.clone(),
        index,
        types: Default::default(),
        method_world: None,
    });
    vm.linked.closures.extend(sites);
    unit
}

/// Frees the code of a statement that has returned, and its whole unit if that has no other function. What the
/// specializer or the profiler has seen stays, since they go on referring to it.
pub(crate) fn unload_statement(vm: &mut Vm, statement: Rc<Body>) {
    let is_shared = Rc::strong_count(&statement) > 2;
    if is_shared || statement.flow.get().is_some() || vm.profiler.is_some() {
        return;
    }
    statement.generic.get().into_iter().for_each(|code| vm.code.remove(code));
    let unit = &statement.unit;
    if unit.unit.functions.len() > 1 || statement.id() + 1 < vm.linked.bodies.len() {
        vm.linked.bodies[statement.id()] = Body::new(unit, 0, statement.arity);
        return;
    }
    vm.linked.bodies.pop();
    // Roots are never reused, and those that are no pointers are shared with other units.
    let roots = unit.constants.iter().filter_map(Cell::get).chain(unit.host_values.iter().copied());
    roots.filter(|root| root.get().tag.is_pointer()).for_each(Root::clear);
    vm.linked.bytes -= loaded_size(&unit.unit) - ROOT_BYTES * unit.constants.len();
}

fn note_assignments(vm: &mut Vm, unit: &LoadedUnit) {
    for instruction in unit.unit.functions.iter().flat_map(|function| &function.code) {
        let Instruction::SetGlobal { global, .. } = instruction else { continue };
        let name = vm.symbols.intern(&unit.unit.globals[global.0 as usize].name);
        vm.modules.binding(unit.module, name).is_assigned_somewhere.set(true);
    }
}
