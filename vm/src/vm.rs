//! The VM's state, and the ways in from Rust.

use crate::errors::Outcome;
use crate::foreign::CallState;
use crate::frontend::Frontend;
use crate::heap::{Heap, Layouts, Roots};
use crate::intrinsics::Tables;
use crate::profile::Profiler;
use crate::specialize::Specializer;
use crate::surroundings::{Nowhere, Poll, Surroundings};
use crate::task::limits::Meter;
use crate::task::stacks::Stacks;
use crate::threaded::CodeMap;
use crate::value::{Tag, Value};
use crate::world::ages::{Ages, LIBRARY_WORLD, World};
use crate::world::dispatch::Dispatch;
use crate::world::library::LazyLibrary;
use crate::world::link;
use crate::world::link::{Body, Linked, loaded_size};
use crate::world::modules::Modules;
use newt_bytecode::Unit;
use newt_bytecode::library::Library;
use newt_types::{ModuleId, Symbols, TypeId, Types};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tier {
    /// Starts generic, and specializes and then compiles what turns out to be hot.
    #[default]
    Automatic,
    /// As `Automatic`, with no machine code.
    Interpreted,
    Generic,
    Specialized,
    /// As `Specialized`, where there is no native tier.
    Native,
}

impl Tier {
    /// Whether code is specialized once it is hot.
    pub(crate) fn is_adaptive(self) -> bool {
        matches!(self, Tier::Automatic | Tier::Interpreted)
    }

    /// Whether code is specialized before it first runs.
    pub(crate) fn is_eager(self) -> bool {
        matches!(self, Tier::Specialized | Tier::Native)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub tier: Tier,
    /// Reading an unset plain-data field raises `UndefRefError`, instead of giving zero.
    pub strict_init: bool,
    /// Collects very often, and poisons freed memory.
    pub gc_stress: bool,
    /// Leaves machine code and specialized code, and enters machine code, at random places.
    pub exit_stress: bool,
    /// Refuses files, commands, sockets and the environment.
    pub sandbox: bool,
    pub max_memory: Option<usize>,
    pub timeout: Option<Duration>,
    /// A step is a call, a turn of a loop, or a comparable amount of work in an intrinsic.
    pub max_steps: Option<u64>,
}

// The handlers reach the first fields at short offsets.
#[repr(C)]
pub struct Vm {
    /// The steps left before the next poll.
    pub(crate) fuel: i64,
    /// The end of the running stack.
    pub(crate) stack_limit: *mut u64,
    /// The world of the running task.
    pub(crate) world: World,
    #[cfg(native)]
    pub(crate) native: crate::native::Native,
    pub(crate) heap: Heap,
    pub(crate) foreign: CallState,
    pub(crate) ages: Ages,
    pub(crate) dispatch: Dispatch,
    pub(crate) stacks: Stacks,
    pub(crate) layouts: Layouts,
    pub(crate) roots: Roots,
    pub(crate) modules: Modules,
    pub(crate) linked: Linked,
    pub(crate) code: CodeMap,
    pub(crate) specializer: Specializer,
    pub(crate) meter: Meter,
    pub(crate) profiler: Option<Profiler>,
    /// Raised by the profiler's thread.
    pub(crate) sample_is_due: Arc<AtomicBool>,
    pub(crate) library: LazyLibrary,
    pub(crate) builtins: Tables,
    pub(crate) surroundings: Rc<dyn Surroundings>,
    pub(crate) poll: Poll,
    pub types: Types,
    pub(crate) symbols: Symbols,
    pub options: Options,
    /// Without one, `eval` and the like fail.
    pub frontend: Option<Rc<dyn Frontend>>,
    pub(crate) isa_cache: FxHashMap<(Tag, TypeId), bool>,
    /// Named by the errors about an intrinsic's arguments.
    pub running_intrinsic: &'static str,
    pub(crate) is_making_error: bool,
    states: Vec<Box<dyn Any>>,
}

impl Vm {
    pub fn new(options: Options, library: Library<'static>, builtins: Tables) -> Box<Vm> {
        let mut symbols = Symbols::default();
        // Symbol 0 is what an unset element of a `Vector{Symbol}` holds, so no program may have it.
        symbols.intern("\0");
        let types = Types::new(&mut symbols);
        Box::new(Vm {
            fuel: 0,
            stack_limit: std::ptr::null_mut(),
            world: LIBRARY_WORLD,
            ages: Ages::default(),
            heap: Heap::new(options.gc_stress, options.max_memory),
            #[cfg(native)]
            native: Default::default(),
            foreign: CallState::new(!options.sandbox),
            dispatch: Dispatch::new(),
            stacks: Stacks::default(),
            layouts: Layouts::new(options.strict_init),
            roots: Roots::default(),
            modules: Modules::new(&mut symbols),
            linked: Linked::default(),
            code: CodeMap::default(),
            specializer: Specializer::default(),
            meter: Meter::new(&options, Duration::ZERO),
            profiler: None,
            sample_is_due: Arc::default(),
            library: LazyLibrary::new(library, Vm::run_library_statement),
            builtins,
            surroundings: Rc::new(Nowhere),
            poll: |_| Ok(()),
            types,
            symbols,
            options,
            frontend: None,
            isa_cache: FxHashMap::default(),
            running_intrinsic: "",
            is_making_error: false,
            states: Vec::new(),
        })
    }

    /// Verifies a top-level statement and runs it in `module`. This may collect.
    pub fn run_unit(&mut self, unit: Unit, module: ModuleId, host_values: &[Value]) -> Outcome<Value> {
        let statement = self.load_statement(unit, module, host_values)?;
        let value = self.run_body(statement.clone(), &[], self.ages.newest)?;
        link::unload_statement(self, statement);
        Ok(value)
    }

    fn run_library_statement(&mut self, unit: Unit, module: ModuleId) -> Outcome<()> {
        let statement = link::load_unit(self, unit, module, &[], true);
        // An intrinsic that is making an error may be what asked for this.
        let interrupted = (self.running_intrinsic, std::mem::take(&mut self.is_making_error));
        let result = self.behind_the_scenes(|vm| {
            if link::run_if_simple(vm, &statement)? {
                Ok(())
            } else {
                vm.run_body(statement, &[], LIBRARY_WORLD).map(drop)
            }
        });
        (self.running_intrinsic, self.is_making_error) = interrupted;
        result
    }

    /// A number that tells the running task from the others that have not ended.
    pub fn running_task(&self) -> usize {
        self.stacks.current_id
    }

    pub(crate) fn load_statement(&mut self, unit: Unit, module: ModuleId, host_values: &[Value]) -> Outcome<Rc<Body>> {
        if let Err(error) = newt_bytecode::verify(&unit) {
            return Err(self.failure(&format!("invalid bytecode: {error}")));
        }
        self.pay_for_code(loaded_size(&unit))?;
        Ok(link::load_unit(self, unit, module, host_values, false))
    }

    pub(crate) fn pay_for_code(&mut self, bytes: usize) -> Outcome<()> {
        self.charge(bytes as u64 / 64)?;
        self.reserve(bytes)?;
        self.linked.bytes += bytes;
        Ok(())
    }

    /// Rust state that belongs to this VM, one value for each type.
    pub fn state<T: Default + 'static>(&mut self) -> &mut T {
        let index = self.states.iter().position(|state| state.is::<T>()).unwrap_or_else(|| {
            self.states.push(Box::new(T::default()));
            self.states.len() - 1
        });
        self.states[index].downcast_mut().expect("the state was found by its type")
    }

    /// Runs Rust code that holds values while it calls Julia.
    pub fn without_collection<R>(&mut self, work: impl FnOnce(&mut Vm) -> R) -> R {
        self.heap.pauses += 1;
        let result = work(self);
        self.heap.pauses -= 1;
        result
    }

    /// Runs the VM's own work, whose allocations are not the program's.
    pub(crate) fn behind_the_scenes<R>(&mut self, work: impl FnOnce(&mut Vm) -> R) -> R {
        let before = self.heap.tally(&self.layouts);
        let result = self.without_collection(work);
        self.heap.reset_tally(&self.layouts, before);
        result
    }
}
