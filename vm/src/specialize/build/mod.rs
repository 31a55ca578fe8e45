//! Builds SSA by walking an instance's instructions with its plans, and those of the calls that it inlines.
//!
//! Registers hold [`Val`]s, so tuples and immutable structs are taken apart as they are made. Paths that reach an
//! instruction with different types are kept apart while the code ahead is short. That is how the `nothing` or tuple
//! that `iterate` returns turns into a branch, and never into a value.

mod builtins;
mod calls;
mod exits;
mod foreign;
mod handlers;
mod instructions;
mod memory;
mod packing;
mod paths;
mod values;
mod wide;

use super::Analyst;
use super::infer::{Analysis, Instance};
use super::lattice::Ty;
use super::links::Links;
use crate::heap::Cell;
use crate::specialize::links::ExitFrame;
use crate::threaded::Place;
use crate::value::Value;
use crate::world::dispatch::Target;
use crate::world::link::{self, Source};
use handlers::Handler;
use newt_ir::{Binary, BlockId, Context, ENTRY, End, Function, Op, Simple, Simplified, V, Values};
use newt_types::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::rc::Rc;
use values::Val;

/// How code is entered and left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Convention {
    Tagged,
    Bare,
    /// Bare arguments and a tagged result, to take the place of code that guessed wrong.
    Replacement,
}

/// Ways to get somewhere, each with its block and what it brings.
type Paths<T> = SmallVec<[(BlockId, T); 2]>;

/// One function being built, the outermost or an inlined one.
struct Frame {
    instance: Rc<Instance>,
    analysis: Rc<Analysis>,
    caller: Option<Context>,
    /// The paths that wait at each instruction.
    pending: BTreeMap<usize, Paths<Vec<Val>>>,
    loops: BTreeMap<usize, BlockId>,
    entered_loops: FxHashSet<usize>,
    handlers: FxHashMap<(usize, u16), Handler>,
    returns: Paths<Val>,
}

pub(super) struct Builder<'a, 'vm> {
    analyst: &'a mut Analyst<'vm>,
    function: Function,
    links: Links,
    root: Rc<Instance>,
    /// The function may leave anywhere, and the stress mode has it do so.
    leaves_at_random: bool,
    /// A call of the root instance is being inlined.
    is_inside_itself: bool,
    /// `None` after an instruction that does not come back.
    block: Option<BlockId>,
    context: Context,
    /// What an exit needs of the calls that are being built, outermost first.
    suspended: Vec<(ExitFrame, Vec<Val>)>,
    /// Where the objects that are copies of flat fields came from.
    copies: FxHashMap<V, memory::Original>,
}

impl<'vm> Analyst<'vm> {
    pub(crate) fn build(&mut self, instance: &Rc<Instance>, convention: Convention) -> (Function, Links) {
        let mut builder = Builder::new(self, instance);
        let may_leave = convention == Convention::Tagged || instance.is_speculative.get();
        builder.leaves_at_random =
            may_leave && crate::tiering::stress::is_on(builder.analyst) && !builder.analyst.specializer.is_listing;
        let args = builder.parameters(convention);
        for (block, result) in builder.run(instance, args, None) {
            builder.block = Some(block);
            builder.return_value(result, convention);
        }
        (builder.function, builder.links)
    }

    /// Code that passes a bare call on to the generic tier, which may specialize it anew.
    pub(crate) fn build_forwarder(&mut self, instance: &Rc<Instance>) -> (Function, Links) {
        let mut builder = Builder::new(self, instance);
        let args = builder.parameters(Convention::Bare);
        let tags: Option<Vec<_>> = instance.args.iter().map(|&arg| builder.analyst.tag(arg)).collect();
        let target = tags.map(|tags| Target::fixed(&tags, instance.callee.clone()));
        let target = target.map(|target| builder.links.targets.add(target));
        let (operands, forms) = builder.operands(&args);
        let result = builder.emit(Op::Call(target, forms), &operands, &[Cell::Tagged])[0];
        let expected =
            if instance.is_speculative.get() { Ty::ANY } else { builder.analyst.checkable(instance.result.get()) };
        let result = builder.expect(result, expected);
        builder.return_value(result, Convention::Bare);
        (builder.function, builder.links)
    }
}

impl<'a, 'vm> Builder<'a, 'vm> {
    fn new(analyst: &'a mut Analyst<'vm>, root: &Rc<Instance>) -> Self {
        let mut function = Function::default();
        function.new_block();
        let mut links = Links::default();
        links.places.push(Place {
            body: root.callee.body.clone(),
            instruction: root.start.unwrap_or(0) as u32,
            caller: None,
        });
        Builder {
            analyst,
            function,
            links,
            root: root.clone(),
            leaves_at_random: false,
            is_inside_itself: false,
            block: Some(ENTRY),
            context: Context::default(),
            suspended: Vec::new(),
            copies: FxHashMap::default(),
        }
    }

    fn parameters(&mut self, convention: Convention) -> Vec<Val> {
        let (mut slot, root) = (0, self.root.clone());
        let mut parameter = |builder: &mut Self, cell: Cell| {
            builder.function.parameter_slots.push(slot);
            slot += cell.words();
            builder.function.add_param(ENTRY, cell)
        };
        let mut take = |&ty: &Ty| match convention {
            Convention::Tagged if ty == Ty::NEVER => (parameter(self, Cell::Tagged), Val::Known(ty)).1,
            Convention::Tagged => {
                let tagged = parameter(self, Cell::Tagged);
                self.cast(Val::Tagged(Ty::ANY, tagged), ty)
            }
            Convention::Bare | Convention::Replacement => {
                let leaves: Values = self.cells(ty).into_iter().map(|cell| parameter(self, cell)).collect();
                self.assemble(ty, &mut leaves.into_iter())
            }
        };
        root.args.iter().map(&mut take).collect()
    }

    fn return_value(&mut self, result: Val, convention: Convention) {
        let is_tagged = convention != Convention::Bare || self.root.is_speculative.get();
        let leaves = self.flatten(result, if is_tagged { Ty::ANY } else { self.root.result.get() });
        let words = self.words(&leaves);
        self.end(End::Return { is_tagged }, &words, &[]);
    }

    /// The block to add to. Code that cannot be reached goes into one that nothing jumps to.
    fn current(&mut self) -> BlockId {
        self.block.unwrap_or_else(|| self.function.new_block())
    }

    fn emit(&mut self, mut op: Op, args: &[V], results: &[Cell]) -> Values {
        let mut args = Values::from(args);
        if let Op::Simple(simple) = &mut op {
            match self.function.simplify(simple, &mut args) {
                Simplified::Value(value) => return [value][..].into(),
                Simplified::Needless => return Values::new(),
                Simplified::Kept => {}
            }
        }
        let (block, inst) = (self.current(), self.function.new_inst(op, &args, results, self.context));
        self.function.blocks[block].insts.push(inst);
        self.function.insts[inst].results.clone()
    }

    fn compute(&mut self, op: Simple, args: &[V], cell: Cell) -> V {
        self.emit(Op::Simple(op), args, &[cell])[0]
    }

    fn end(&mut self, end: End, args: &[V], successors: &[BlockId]) {
        if let Some(block) = self.block.take() {
            let block = &mut self.function.blocks[block];
            (block.end, block.args, block.successors, block.context) =
                (end, args.into(), successors.into(), self.context);
        }
    }

    fn jump(&mut self, to: BlockId, args: &[V]) {
        self.end(End::Jump, args, &[to]);
    }

    /// Gives the blocks for when a comparison holds and for when it does not, if they can be reached.
    fn branch(&mut self, mut op: Binary, x: V, y: V) -> [Option<BlockId>; 2] {
        let mut args = Values::from_slice(&[x, y]);
        match self.function.simplify_branch(&mut op, &mut args) {
            _ if self.block.is_none() => [None, None],
            Some(true) => [self.block.take(), None],
            Some(false) => [None, self.block.take()],
            None => {
                let blocks = [self.function.new_block(), self.function.new_block()];
                self.end(End::Branch(op), &args, &blocks);
                blocks.map(Some)
            }
        }
    }

    /// Goes on where the first block is, after `otherwise` has ended the second.
    fn unless(&mut self, [passed, failed]: [Option<BlockId>; 2], otherwise: impl FnOnce(&mut Self)) {
        if failed.is_some() {
            self.block = failed;
            otherwise(self);
            self.end(End::Unreachable, &[], &[]);
        }
        self.block = passed;
    }

    /// Builds a function's body, and gives the ways that it returns.
    fn run(&mut self, instance: &Rc<Instance>, mut registers: Vec<Val>, caller: Option<Context>) -> Paths<Val> {
        let Some(analysis) = instance.analysis() else { return Paths::new() };
        let body = &instance.callee.body;
        if instance.start.is_none() {
            if body.function().variadic {
                let rest = registers.split_off(body.function().parameters.len());
                registers.push(self.tuple(&rest));
            }
            registers.extend(instance.callee.statics.iter().map(|&root| Val::Known(self.analyst.of_root(root))));
        }
        registers.resize(body.registers(), Val::Known(self.analyst.of_value(Value::UNASSIGNED)));
        let (pending, loops, entered_loops, handlers, returns) = Default::default();
        let mut frame =
            Frame { instance: instance.clone(), analysis, caller, pending, loops, entered_loops, handlers, returns };
        self.go_to(&mut frame, None, instance.start.unwrap_or(0), registers);
        while let Some((at, paths)) = frame.pending.pop_first() {
            let registers = self.enter_block(&mut frame, at, paths);
            self.walk(&mut frame, at, registers);
        }
        frame.returns
    }

    fn enter_block(&mut self, frame: &mut Frame, at: usize, paths: Paths<Vec<Val>>) -> Vec<Val> {
        let analysis = frame.analysis.clone();
        let block = analysis.flow.block_of(at);
        let entry = analysis.entries[block].as_deref().unwrap_or_default();
        let registers = self.merge(paths, entry);
        if analysis.flow.loop_ends[block].is_none() {
            return registers;
        }
        // Code that starts inside nested loops gets to each outer one by its end. The inner ones are then built again,
        // so that all are entered at their heads.
        if frame.entered_loops.insert(at) {
            frame.loops.split_off(&at);
        }
        let head = self.function.new_block();
        frame.loops.insert(at, head);
        self.jump_with(head, registers, entry);
        self.block = Some(head);
        entry.iter().map(|&ty| self.block_parameter(head, ty)).collect()
    }

    fn jump_with(&mut self, block: BlockId, registers: Vec<Val>, types: &[Ty]) {
        let args: Values = registers.into_iter().zip(types).flat_map(|(value, &ty)| self.flatten(value, ty)).collect();
        self.jump(block, &args);
    }

    fn go_to(&mut self, frame: &mut Frame, from: Option<usize>, to: usize, mut registers: Vec<Val>) {
        let analysis = frame.analysis.clone();
        let (flow, block) = (&analysis.flow, analysis.flow.block_of(to));
        let Some(entry) = analysis.entries[block].as_deref() else { return self.end(End::Unreachable, &[], &[]) };
        for (value, &ty) in registers.iter_mut().zip(entry) {
            *value = if ty == Ty::NEVER { Val::Known(ty) } else { self.cast(value.clone(), ty) };
        }
        self.update_homes(frame, from, to, &registers);
        let Some(current) = self.block else { return };
        let is_brief = match flow.ops[flow.instructions(block)] {
            [link::Op::Return { .. }] | [link::Op::Move { .. }, link::Op::Return { .. }] => true,
            [link::Op::Branch { test: Source::Reg(reg), .. }] => matches!(registers[usize::from(reg)], Val::Known(_)),
            _ => false,
        };
        if let Some(&head) = frame.loops.get(&to) {
            self.jump_with(head, registers, entry);
        } else if is_brief && flow.loop_ends[block].is_none() {
            self.walk(frame, to, registers);
        } else {
            self.block = None;
            frame.pending.entry(to).or_default().push((current, registers));
        }
    }

    /// Builds from an instruction to the end of its block.
    fn walk(&mut self, frame: &mut Frame, mut at: usize, mut registers: Vec<Val>) {
        // This nests for each inlined call, and for each brief block in a row.
        with_stack(|| {
            while self.block.is_some()
                && self.step(frame, at, &mut registers)
                && self.advance(frame, at, &mut registers)
            {
                at += 1;
            }
        });
    }

    /// Gets from an instruction to the next, and says whether that is in the same block.
    fn advance(&mut self, frame: &mut Frame, at: usize, registers: &mut Vec<Val>) -> bool {
        let flow = &frame.analysis.flow;
        if flow.block_of(at) != flow.block_of(at + 1) {
            self.go_to(frame, Some(at), at + 1, std::mem::take(registers));
            return false;
        }
        self.update_homes(frame, Some(at), at + 1, registers);
        true
    }

    fn set_context(&mut self, frame: &mut Frame, at: usize) {
        let body = frame.instance.callee.body.clone();
        self.links.places.push(Place { body, instruction: at as u32, caller: frame.caller.map(|caller| caller.place) });
        let place = self.links.places.len() as u32 - 1;
        let own = frame.analysis.flow.handlers[at].map(|key| self.handler(frame, key).block);
        self.context = Context { place, handler: own.or(frame.caller.and_then(|caller| caller.handler)) };
    }
}
