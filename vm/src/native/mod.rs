//! The native tier, as the VM sees it: when specialized code is compiled to machine code, and how frames get there.
//!
//! Threaded code pays nothing to be watched. Whenever the fuel runs out, the steps since the last time are put down to
//! the code that is running, and calls from machine code count against the threaded code that they go to. Code that has
//! run for about as long as compiling it would take is *promoted*. If it is still running after that, it is in a long
//! loop, and gets machine code that starts there.

mod crossing;
mod helpers;

pub(crate) use crossing::{end_aside, note_crossing, resume};

use crate::errors::Unwind;
use crate::specialize::Instance;
use crate::specialize::links::Links;
use crate::threaded::emit::{self, Selector};
use crate::threaded::{Code, Entry, Fp, Ip, Step};
use crate::tiering::queries::Stage;
use crate::tiering::stress;
use crate::vm::{Tier, Vm};
use newt_ir::{Allocation, BlockId, Function, Graph};
use newt_native::{Compiler, Direct, MachineCode, Plan, Source, WORD_REGISTERS};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// What compiling costs, in steps of threaded code: the first time, each time, and for each instruction.
const STEPS_TO_START: u64 = 300_000;
const STEPS_PER_FUNCTION: u64 = 30_000;
const STEPS_PER_INSTRUCTION: u64 = 600;
/// Cranelift's time grows faster than a function does.
const LARGEST_FUNCTION: usize = 10_000;
/// Direct calls nest on the machine's stack, until their frames on the VM's take this many slots.
const DIRECT_SLOTS: usize = 2048;
/// Only code whose machine frame is at most this large, for each slot of its frame, is called directly.
const MACHINE_BYTES_PER_SLOT: usize = 64;
const PAGE_BYTES: usize = 4096;

/// What a piece of code has to do with this tier.
#[derive(Default)]
pub(crate) struct Attachment {
    /// Of threaded code. The instance that owns the code keeps this alive.
    promotion: OnceCell<Weak<Promotion>>,
    machine: Option<MachineCode>,
    pub direct: Direct,
}

impl Attachment {
    pub fn bytes(&self) -> usize {
        self.machine.as_ref().map_or(0, |machine| machine.bytes.next_multiple_of(PAGE_BYTES))
    }
}

#[derive(Default)]
pub(crate) struct Native {
    /// `None` inside where this machine cannot run compiled code.
    compiler: OnceCell<Option<Box<Compiler>>>,
    /// As in [`newt_native::Runtime`].
    frame_limit: u64,
    left_frame: u64,
    /// What a helper has failed with. It is raised once the machine frames are gone.
    pub failure: Option<Unwind>,
    /// All that have been put down to any code.
    steps_seen: u64,
}

/// What it takes to compile a piece of threaded code again, as machine code.
pub(crate) struct Promotion {
    /// As it was before its instructions were fused.
    function: Function,
    links: Links,
    /// Where the threaded code keeps the values, and the word that each block starts at.
    frame: Allocation,
    starts: Vec<(u32, BlockId)>,
    /// The steps that are left until it is compiled.
    patience: Cell<u64>,
    /// How often it has been found hot where it could not be entered.
    misses: Cell<u8>,
    /// Its instance, and whether it takes bare words.
    owner: OnceCell<(Weak<Instance>, bool)>,
    compiled: RefCell<Vec<Compiled>>,
}

/// The block that code starts at, unless that is the entry, and the code, unless compiling failed.
type Compiled = (Option<BlockId>, Option<Rc<Code>>);

pub(crate) fn is_enabled(vm: &Vm) -> bool {
    (matches!(vm.options.tier, Tier::Automatic | Tier::Native) || vm.specializer.is_listing)
        && !matches!(vm.native.compiler.get(), Some(None))
}

impl Promotion {
    pub fn attach(
        vm: &mut Vm,
        code: &Code,
        function: Function,
        links: Links,
        frame: Allocation,
        starts: Vec<(u32, BlockId)>,
    ) {
        let (owner, compiled, patience, misses) = Default::default();
        let promotion = Rc::new(Promotion { function, links, frame, starts, patience, misses, owner, compiled });
        promotion.patience.set(promotion.cost());
        _ = code.native.promotion.set(Rc::downgrade(&promotion));
        vm.specializer.kept.push(promotion);
    }

    fn size(&self) -> usize {
        self.frame.layout.iter().map(|&block| 1 + self.function.blocks[block].insts.len()).sum()
    }

    fn cost(&self) -> u64 {
        STEPS_PER_FUNCTION + STEPS_PER_INSTRUCTION * self.size() as u64
    }

    /// Puts steps down to the code, and says whether it is hot.
    fn warm(&self, vm: &mut Vm, steps: u64) -> bool {
        vm.native.steps_seen = vm.native.steps_seen.saturating_add(steps);
        self.patience.update(|left| left.saturating_sub(steps));
        self.patience.get() == 0 && (vm.native.steps_seen >= STEPS_TO_START || stress::is_on(vm))
    }

    fn known(&self, start: Option<BlockId>) -> Option<Option<Rc<Code>>> {
        self.compiled.borrow().iter().find(|(block, _)| *block == start).map(|(_, code)| code.clone())
    }

    /// The machine code that starts at a block, or with `None` at the entry.
    fn code(&self, vm: &mut Vm, start: Option<BlockId>) -> Option<Rc<Code>> {
        self.known(start).unwrap_or_else(|| {
            let (owner, takes_words) = self.owner.get()?;
            let mut function = self.function.clone();
            start.into_iter().for_each(|block| function.start_at(block, &self.frame));
            let is_feasible = self.size() <= LARGEST_FUNCTION;
            let made = is_feasible.then(|| compile(vm, function, &self.links, *takes_words && start.is_none(), false));
            let code = made.flatten().zip(owner.upgrade()).map(|((code, _), owner)| {
                let code = vm.code.add(code);
                owner.keep_code(code.clone(), Vec::new());
                code
            });
            self.compiled.borrow_mut().push((start, code.clone()));
            code
        })
    }
}

fn promotion_of(code: &Code) -> Option<Rc<Promotion>> {
    code.native.promotion.get()?.upgrade()
}

/// Takes note of new threaded code, and gives the code to run in its place if machine code is wanted at once.
pub(crate) fn adopt(vm: &mut Vm, code: &Code, owner: &Instance, takes_words: bool) -> Option<Rc<Code>> {
    let promotion = promotion_of(code)?;
    _ = promotion.owner.set((owner.shared.clone(), takes_words));
    if stress::strikes(vm, 2) {
        promotion.patience.set(0);
        return None;
    }
    (vm.options.tier == Tier::Native).then(|| promotion.code(vm, None)).flatten()
}

/// Compiles a function that has been optimized, and gives its listing if that is wanted.
fn compile(
    vm: &mut Vm,
    mut function: Function,
    links: &Links,
    takes_words: bool,
    lists: bool,
) -> Option<(Code, Option<String>)> {
    newt_types::with_stack(|| {
        let graph = function.optimize_for_machine(WORD_REGISTERS);
        let plan = Plan::new(&function, &graph, takes_words);
        Selector { function: &mut function, links }.place_constants_for_stubs(&graph, &plan);
        let allocation = function.allocate(&graph, false);
        let threaded = emit::stubs(vm, &function, links, &graph, &allocation, &plan)?;
        let (mut code, distance) = (threaded.code, threaded.distance);
        let (graph, stubs) = (&graph, &threaded.stubs);
        let source = Source { function: &function, graph, allocation: &allocation, plan: &plan, stubs, distance };
        let runtime = helpers::runtime(vm);
        vm.native.compiler.get_or_init(|| Compiler::new(runtime).map(Box::new));
        let is_traced = vm.surroundings.has_variable("NEWT_TRACE_NATIVE");
        let mut machine = vm.native.compiler.get_mut()?.as_mut()?.compile(source, lists || is_traced)?;
        if is_traced {
            let name = &links.places[0].body.function().name;
            eprintln!(
                "{name} at {:#x} {:#x}\n{function}{}",
                machine.address,
                machine.bytes,
                machine.listing.as_deref().unwrap_or_default()
            );
        }
        threaded.function_words.iter().for_each(|&word| code.words[word as usize].set(machine.address));
        if machine.frame_bytes <= MACHINE_BYTES_PER_SLOT * distance {
            code.native.direct = Direct { function: machine.address, bytes: 8 * code.slots as u64 };
        }
        let listing = machine.listing.take();
        code.native.machine = Some(machine);
        Some((code, listing))
    })
}

/// The machine code for new threaded code, or the IR that it is made of, as text.
pub(crate) fn listing(vm: &mut Vm, code: &Code, stage: Stage) -> Option<String> {
    let promotion = promotion_of(code)?;
    let mut function = promotion.function.clone();
    if stage == Stage::MachineIr {
        function.optimize_for_machine(WORD_REGISTERS);
        return Some(function.to_string());
    }
    compile(vm, function, &promotion.links, true, true)?.1
}

/// Has all calls of threaded code go on to machine code, and gives that.
fn promote(vm: &mut Vm, threaded: &Code, promotion: &Promotion) -> Option<Rc<Code>> {
    let code = promotion.code(vm, None)?;
    crossing::forward(threaded, &code);
    Some(code)
}

/// Puts steps down to the code that has run out of fuel at the start of the instruction `ip`. Gives the place in
/// machine code where its frame goes on, if there is one.
pub(crate) fn sample(vm: &mut Vm, ip: Ip, fp: Fp) -> Option<Step> {
    if !is_enabled(vm) {
        return None;
    }
    let steps = vm.fuel.max(0) as u64;
    let threaded = vm.code.find(ip, None)?.clone();
    let promotion = promotion_of(&threaded).filter(|promotion| promotion.warm(vm, steps))?;
    let starts_in_loop = promotion.owner.get()?.0.upgrade()?.start.is_some();
    if !starts_in_loop && promotion.known(None).is_none() {
        promote(vm, &threaded, &promotion);
        promotion.patience.set(if stress::is_on(vm) { 0 } else { promotion.cost() / 4 });
        return None;
    }
    let offset = threaded.offset_of(ip);
    let block = promotion.starts.iter().rev().find(|&&(start, _)| start == offset).map(|&(_, block)| block);
    let is_in_loop = |&block: &BlockId| Graph::new(&promotion.function).depth(block) > 0;
    let Some(block) = block.filter(|block| promotion.known(Some(*block)).is_some() || is_in_loop(block)) else {
        // The fuel may be running out at the same call in each turn.
        promotion.misses.update(|misses| misses.wrapping_add(1));
        vm.spend(u64::from(promotion.misses.get() % 16));
        return None;
    };
    // A loop that has been entered before will be again.
    if starts_in_loop && promotion.known(Some(block)).is_some() {
        promote(vm, &threaded, &promotion);
    }
    let code = promotion.code(vm, Some(block))?;
    Some(match vm.make_room(fp, code.slots) {
        Ok(fp) => Step { ip: code.start(), fp },
        Err(unwind) => vm.raise(ip, fp, unwind),
    })
}

/// Counts a call that machine code has had to leave for, and points the entry at machine code once there is some.
#[inline]
fn count_crossing(vm: &mut Vm, entry: &Entry) {
    const CROSSINGS_AT_ONCE: u32 = 64;
    const STEPS_PER_CROSSING: u64 = 10;
    entry.crossings.update(|count| count.wrapping_add(1));
    if entry.crossings.get().is_multiple_of(CROSSINGS_AT_ONCE) {
        warm_callee(vm, entry, STEPS_PER_CROSSING * u64::from(CROSSINGS_AT_ONCE));
    }
}

#[cold]
fn warm_callee(vm: &mut Vm, entry: &Entry, steps: u64) -> Option<()> {
    let threaded = vm.code.find(entry.ip.get(), None)?.clone();
    let promotion = promotion_of(&threaded).filter(|it| it.known(None).is_some() || it.warm(vm, steps))?;
    entry.set(&*promote(vm, &threaded, &promotion)?);
    Some(())
}
