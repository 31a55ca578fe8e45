//! Builds SSA by walking an instance's instructions with its plans, and those of the calls that it inlines.
//!
//! Registers hold [`Val`]s, so tuples and immutable structs are taken apart as they are made. Paths that reach an
//! instruction with different types are kept apart while the code ahead is short. That is how the `nothing` or tuple
//! that `iterate` returns turns into a branch, and never into a value.

mod builtins;
mod calls;
mod memory;
mod values;

use super::Analyst;
use super::infer::{Analysis, Instance, Read};
use super::ir::{Blame, BlockId, Context, ENTRY, EXCEPTION, End, Exit, ExitFrame, Function, Op, Simple, V, Values};
use super::lattice::Ty;
use super::optimize::Simplified;
use crate::dispatch::{Resolution, Target};
use crate::heap::Cell;
use crate::interpreter::Place;
use crate::interpreter::arithmetic::Binary;
use crate::intrinsics::{Intrinsic, instructions};
use crate::limits::with_stack;
use crate::link::{self, Source};
use crate::modules::State;
use crate::types::TypeId;
use crate::value::Value;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::rc::Rc;
use values::Val;

/// Paths stay apart for at most this many instructions.
const LONGEST_SEPARATE_TAIL: usize = 5;

/// How code is entered and left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    Tagged,
    Bare,
}

/// Ways to get somewhere, each with its block and what it brings.
type Paths<T> = SmallVec<[(BlockId, T); 2]>;

struct Handler {
    block: BlockId,
    /// The registers that it needs, each with its type and the first of its variables.
    homes: Rc<[(usize, Ty, usize)]>,
}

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
    root: Rc<Instance>,
    /// `None` after an instruction that does not come back.
    block: Option<BlockId>,
    context: Context,
    /// What an exit needs of the calls that are being built, outermost first.
    suspended: Vec<(ExitFrame, Vec<Val>)>,
}

impl<'vm> Analyst<'vm> {
    pub(super) fn build(&mut self, instance: &Rc<Instance>, convention: Convention) -> Function {
        let mut builder = Builder::new(self, instance);
        let args = builder.parameters(convention);
        for (block, result) in builder.run(instance, args, None) {
            builder.block = Some(block);
            builder.return_value(result, convention);
        }
        builder.function
    }

    /// Code that passes a bare call on to the generic tier, which may specialize it anew.
    pub(super) fn build_forwarder(&mut self, instance: &Rc<Instance>) -> Function {
        let mut builder = Builder::new(self, instance);
        let args = builder.parameters(Convention::Bare);
        let tags: Option<Vec<_>> = instance.args.iter().map(|&arg| builder.analyst.tag(arg)).collect();
        let target = tags.map(|tags| Target::new(&tags, Resolution::Method(instance.callee.clone())));
        let (operands, forms) = builder.operands(&args);
        let result = builder.emit(Op::Call(target, forms), &operands, &[Cell::Tagged])[0];
        let expected =
            if instance.is_speculative.get() { Ty::ANY } else { builder.analyst.checkable(instance.result.get()) };
        let result = builder.expect(result, expected);
        builder.return_value(result, Convention::Bare);
        builder.function
    }
}

impl<'a, 'vm> Builder<'a, 'vm> {
    fn new(analyst: &'a mut Analyst<'vm>, root: &Rc<Instance>) -> Self {
        let mut function = Function::default();
        function.new_block();
        function.places.push(Place {
            body: root.callee.body.clone(),
            instruction: root.start.unwrap_or(0) as u32,
            caller: None,
        });
        Builder {
            analyst,
            function,
            root: root.clone(),
            block: Some(ENTRY),
            context: Context::default(),
            suspended: Vec::new(),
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
            Convention::Bare => {
                let leaves: Values = self.cells(ty).into_iter().map(|cell| parameter(self, cell)).collect();
                self.assemble(ty, &mut leaves.into_iter())
            }
        };
        root.args.iter().map(&mut take).collect()
    }

    fn return_value(&mut self, result: Val, convention: Convention) {
        let is_tagged = convention == Convention::Tagged || self.root.is_speculative.get();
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

    /// Stores the registers that the handler of `to` needs, as far as they have changed since `from`.
    fn update_homes(&mut self, frame: &mut Frame, from: Option<usize>, to: usize, registers: &[Val]) {
        let flow = frame.analysis.flow.clone();
        let Some(key) = flow.handlers[to] else { return };
        let changed = from.filter(|&from| flow.handlers[from] == Some(key)).map(|from| flow.ops[from].destination());
        if changed.is_none() {
            self.context.handler = None;
        }
        for &(reg, ty, first) in self.handler(frame, key).homes.clone().iter() {
            if changed.is_none_or(|dst| dst == Some(reg as u16)) {
                for (index, leaf) in self.flatten(registers[reg].clone(), ty).into_iter().enumerate() {
                    self.emit(Op::StoreVariable(first + index), &[leaf], &[]);
                }
            }
        }
        self.context.handler = Some(self.handler(frame, key).block);
    }

    fn handler<'f>(&mut self, frame: &'f mut Frame, key: (usize, u16)) -> &'f Handler {
        if !frame.handlers.contains_key(&key) {
            let (analysis, (target, exception)) = (frame.analysis.clone(), key);
            let entry = analysis.entries[analysis.flow.block_of(target)].as_deref().unwrap_or_default();
            let (block, outer) = (self.function.new_block(), (self.block, self.context));
            (self.block, self.context.handler) = (Some(block), None);
            self.function.handlers.push(block);
            if self.function.variables.is_empty() {
                self.function.variables.push(Cell::Tagged);
            }
            let (mut homes, mut registers) = (Vec::new(), Vec::new());
            for (reg, &ty) in entry.iter().enumerate() {
                let (mut first, cells) = (EXCEPTION, self.cells(ty));
                if reg != exception.into() && !cells.is_empty() {
                    first = self.function.variables.len();
                    self.function.variables.extend(&cells);
                    homes.push((reg, ty, first));
                }
                let leaves: Values =
                    (first..).zip(cells).map(|(it, cell)| self.emit(Op::LoadVariable(it), &[], &[cell])[0]).collect();
                registers.push(self.assemble(ty, &mut leaves.into_iter()));
            }
            frame.handlers.insert(key, Handler { block, homes: homes.into() });
            self.go_to(frame, None, target, registers);
            (self.block, self.context) = outer;
        }
        &frame.handlers[&key]
    }

    /// Builds from an instruction to the end of its block.
    fn walk(&mut self, frame: &mut Frame, mut at: usize, mut registers: Vec<Val>) {
        // This nests for each inlined call, and for each brief block in a row.
        with_stack(|| {
            while self.block.is_some() && self.step(frame, at, &mut registers) && self.advance(frame, at, &mut registers) {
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
        self.function.places.push(Place {
            body,
            instruction: at as u32,
            caller: frame.caller.map(|caller| caller.place),
        });
        let place = self.function.places.len() as u32 - 1;
        let own = frame.analysis.flow.handlers[at].map(|key| self.handler(frame, key).block);
        self.context = Context { place, handler: own.or(frame.caller.and_then(|caller| caller.handler)) };
    }

    /// Builds one instruction, and says whether this path goes on to the next.
    fn step(&mut self, frame: &mut Frame, at: usize, registers: &mut Vec<Val>) -> bool {
        let analysis = frame.analysis.clone();
        let (op, site) = (&analysis.flow.ops[at], &analysis.sites[at]);
        self.set_context(frame, at);
        if site.leaves {
            self.exit_at(frame, at, registers, Blame::Nothing);
            return false;
        }
        let mut reads = site.reads.iter();
        let mut operand = |source: &Source| match source {
            Source::Reg(reg) => registers[usize::from(*reg)].clone(),
            Source::Const(root) => Val::Known(self.analyst.of_root(*root)),
            Source::Global(_) => match reads.next() {
                Some(Read::Guess(owner, ty)) => {
                    let value = self.read_global(&Read::Load(owner.clone(), Ty::ANY));
                    self.guard(value, *ty, |builder, _| {
                        builder.exit_at(frame, at, registers, Blame::Global(owner.clone()))
                    })
                }
                Some(read) => self.read_global(read),
                None => self.unreachable(Ty::ANY),
            },
        };
        let operands: SmallVec<[Val; 4]> = op.sources().iter().map(&mut operand).collect();
        match op {
            link::Op::Move { dst, .. } => registers[usize::from(*dst)] = operands[0].clone(),
            link::Op::Check { src, name } => {
                let assigned = self.check_assigned(operands[0].clone(), name);
                if let Source::Reg(reg) = src {
                    registers[usize::from(*reg)] = assigned;
                }
            }
            link::Op::SetGlobal { binding, .. } => {
                let value = operands[0].clone();
                binding.is_relied_on.set(true);
                // A variable that has neither a type nor a value yet may still be given a type.
                let declared = binding.declared_type.get();
                let is_settled = declared != TypeId::ANY || binding.get().is_some();
                if binding.state.get() == State::Variable && is_settled && self.analyst.fits(value.ty(), declared) {
                    binding.is_written_unchecked.set(true);
                    let tagged = self.tagged(value);
                    let words = self.words(&[tagged]);
                    self.emit(Op::StoreGlobal(Rc::as_ptr(binding)), &words, &[]);
                } else {
                    let [module, name] = self.name_of(binding);
                    self.call_intrinsic(&instructions::SET_GLOBAL, &[module, name, value], Ty::ANY);
                }
            }
            link::Op::Jump { target } => self.go_to(frame, Some(at), *target, std::mem::take(registers)),
            link::Op::Branch { test, when, target } => {
                let context = self.context;
                for (block, outcome) in
                    self.test(operands[0].clone()).into_iter().zip([true, false]).filter(|(block, _)| block.is_some())
                {
                    (self.block, self.context) = (block, context);
                    let mut registers = registers.clone();
                    if let Source::Reg(reg) = test {
                        registers[usize::from(*reg)] = Val::Known(self.analyst.of_value(Value::bool(outcome)));
                    }
                    self.go_to(frame, Some(at), if outcome == *when { *target } else { at + 1 }, registers);
                }
            }
            link::Op::Call { dst, .. } | link::Op::Builtin { dst, .. } => {
                return self.step_call(frame, at, *dst, &operands, registers);
            }
            link::Op::Return { .. } => {
                frame.returns.extend(self.block.take().map(|block| (block, operands[0].clone())))
            }
            link::Op::Throw { .. } => drop(self.call_named("throw", &operands, Ty::NEVER)),
        }
        self.block.is_some()
    }

    fn step_call(&mut self, frame: &mut Frame, at: usize, dst: u16, args: &[Val], registers: &mut [Val]) -> bool {
        let (analysis, context) = (frame.analysis.clone(), self.context);
        let site = &analysis.sites[at];
        let Some(plan) = &site.plan else {
            self.end(End::Unreachable, &[], &[]);
            return false;
        };
        // A top-level statement sees new definitions at once, whichever call makes them.
        let may_define = frame.instance.callee.body.is_statement() && plan.calls_out();
        let may_exit = may_define || site.guess.is_some() || plan.is_speculative();
        if may_exit {
            self.suspended.push(Self::snapshot(frame, at, true, registers));
        }
        let mut outcomes = Paths::new();
        for (block, result) in self.call(plan, args) {
            (self.block, self.context) = (Some(block), context);
            let mut result = self.cast(result, plan.result);
            if may_define {
                self.exit_if_outdated(&result);
            }
            if let Some(guess) = site.guess {
                result = self.guard(result, guess, Self::exit_with_wrong_result);
            }
            outcomes.extend(self.block.take().map(|block| (block, result)));
        }
        if may_exit {
            self.suspended.pop();
        }
        let mut outcomes = self.merge_alike(outcomes);
        if outcomes.len() > 1 && !Self::has_short_tail(&analysis, at) {
            let ty = outcomes.iter().fold(Ty::NEVER, |joined, (_, result)| self.analyst.join(joined, result.ty()));
            let expected = site.guess.unwrap_or(plan.result);
            let ty = if self.analyst.is_within(ty, expected) { ty } else { expected };
            let result = self.merge_values(outcomes, ty);
            outcomes = self.block.take().map(|block| (block, result)).into_iter().collect();
        }
        let last = outcomes.pop();
        for (block, result) in outcomes {
            (self.block, self.context) = (Some(block), context);
            let mut registers = registers.to_vec();
            registers[usize::from(dst)] = result;
            if self.advance(frame, at, &mut registers) {
                self.walk(frame, at + 1, registers);
            }
        }
        let Some((block, result)) = last else { return false };
        (self.block, self.context, registers[usize::from(dst)]) = (Some(block), context, result);
        true
    }

    /// Whether the rest of a block is cheap enough to build once for each type that the call `at` gives.
    fn has_short_tail(analysis: &Analysis, at: usize) -> bool {
        let tail = at + 1..analysis.flow.instructions(analysis.flow.block_of(at)).end;
        tail.len() <= LONGEST_SEPARATE_TAIL
            && analysis.sites[tail].iter().map(|site| site.cost).sum::<u32>() <= 2 * LONGEST_SEPARATE_TAIL as u32
    }

    /// The blocks for when a condition is true and false.
    fn test(&mut self, condition: Val) -> [Option<BlockId>; 2] {
        let boolean = self.analyst.exact(TypeId::BOOL);
        let condition = self.guard(condition, boolean, |builder, value| {
            builder.call_intrinsic(&instructions::NOT_BOOLEAN, &[value], Ty::NEVER);
        });
        let (bit, zero) = (self.word(&condition), self.function.constant(0));
        self.branch(Binary::Ne, bit, zero)
    }

    fn check_assigned(&mut self, value: Val, name: &Source) -> Val {
        let unassigned = self.analyst.of_value(Value::UNASSIGNED);
        if !self.analyst.is_within(unassigned, value.ty()) {
            return value;
        }
        let name = if let Source::Const(root) = name { self.analyst.of_root(*root) } else { unassigned };
        let assigned = self.analyst.filter(value.ty(), |_, member| member != unassigned);
        let (is_set, zero) = (self.is_assigned(&value), self.function.constant(0));
        let blocks = self.branch(Binary::Ne, is_set, zero);
        self.unless(blocks, |builder| {
            drop(builder.call_intrinsic(&instructions::UNDEFINED, &[Val::Known(name)], Ty::NEVER))
        });
        self.cast(value, assigned)
    }

    fn call_named(&mut self, name: &str, args: &[Val], result: Ty) -> Val {
        match Intrinsic::find(name) {
            Some(intrinsic) => self.call_intrinsic(intrinsic, args, result),
            None => self.unreachable(result),
        }
    }

    /// The registers that generic code needs to go on at an instruction, or after it.
    fn snapshot(frame: &Frame, at: usize, is_after: bool, registers: &[Val]) -> (ExitFrame, Vec<Val>) {
        let flow = &frame.analysis.flow;
        let is_needed = |&reg: &usize| if is_after { flow.is_live_across(at, reg) } else { flow.is_live(at, reg) };
        let (numbers, values) =
            (0..registers.len()).filter(is_needed).map(|reg| (reg as u16, registers[reg].clone())).unzip();
        (ExitFrame { body: frame.instance.callee.body.clone(), instruction: at, is_after, registers: numbers }, values)
    }

    fn exit_at(&mut self, frame: &Frame, at: usize, registers: &[Val], blame: Blame) {
        let mut frames = self.suspended.clone();
        frames.push(Self::snapshot(frame, at, false, registers));
        self.exit(frames, blame);
    }

    /// Leaves after the innermost call if a definition has since dropped the specialized code.
    fn exit_if_outdated(&mut self, result: &Val) {
        let generation = self.analyst.generation();
        let now = self.compute(Simple::LoadGlobal(Rc::as_ptr(&generation)), &[], Cell::Tagged);
        let now = self.compute(Simple::Word(1), &[now], Cell::Raw);
        let then = self.function.constant(generation.value.get().bits);
        let blocks = self.branch(Binary::Eq, now, then);
        self.unless(blocks, |builder| builder.exit_after_call(result.clone(), Blame::Nothing));
    }

    fn exit_with_wrong_result(&mut self, result: Val) {
        self.exit_after_call(result, Blame::Result);
    }

    /// Leaves for generic code, where the innermost call has just given `result`.
    fn exit_after_call(&mut self, result: Val, blame: Blame) {
        let mut frames = self.suspended.clone();
        if let Some((frame, values)) = frames.last_mut() {
            frame.registers.extend(frame.body.flow.get().and_then(|flow| flow.ops[frame.instruction].destination()));
            values.push(result);
            self.exit(frames, blame);
        }
    }

    fn exit(&mut self, frames: Vec<(ExitFrame, Vec<Val>)>, blame: Blame) {
        let (frames, values): (Vec<_>, Vec<_>) = frames.into_iter().unzip();
        let (operands, forms) = self.operands(&values.concat());
        self.end(End::Exit(Rc::new(Exit { frames, blame, instance: self.root.clone() }), forms), &operands, &[]);
    }

    fn read_global(&mut self, read: &Read) -> Val {
        match read {
            Read::Known(ty) => Val::Known(*ty),
            Read::Load(owner, ty) | Read::Guess(owner, ty) => {
                let tagged = self.compute(Simple::LoadGlobal(Rc::as_ptr(owner)), &[], Cell::Tagged);
                self.cast(Val::Tagged(Ty::ANY, tagged), *ty)
            }
            Read::Late(binding) => {
                let args = self.name_of(binding);
                self.call_named("getglobal", &args, Ty::ANY)
            }
        }
    }

    fn name_of(&mut self, binding: &crate::modules::Binding) -> [Val; 2] {
        [Value::module(binding.module), Value::symbol(binding.name)]
            .map(|value| Val::Known(self.analyst.of_value(value)))
    }
}
