//! Type inference: runs a function on facts instead of values, until nothing changes.
//!
//! Besides types it leaves a plan for each instruction, so that building code later asks nothing of the method tables.

mod builtins;
mod calls;
mod constants;
mod foreign;
mod instances;
mod numbers;
mod raising;
mod routines;
mod sweep;

pub(crate) use builtins::Lowering;
pub(crate) use calls::{Action, Case, Plan};
pub(crate) use foreign::ForeignLowering;
pub(crate) use instances::Instance;
pub(crate) use instances::{Instances, Key};
pub(crate) use numbers::{Arithmetic, is_wide};
pub(crate) use raising::Ending;

use super::Analyst;
use super::flow::Flow;
use super::lattice::{Ty, Tys};
use crate::tiering;
use crate::value::Value;
use crate::world::link::{Body, Op, Source};
use crate::world::modules::{Binding, State, resolve};
use newt_ir::Primitive;
use newt_types::TypeId;
use smallvec::SmallVec;
use std::collections::BTreeSet;
use std::rc::Rc;

/// After this many visits of a block, what still changes there is given up on.
const MOST_VISITS: u8 = 24;

/// How specialized code reads a global.
#[derive(Clone)]
pub(crate) enum Read {
    Known(Ty),
    /// From this variable, which is declared to hold that.
    Load(Rc<Binding>, Ty),
    /// From this variable, leaving for generic code unless it still holds that.
    Guess(Rc<Binding>, Ty),
    /// It has no value yet.
    Late(Rc<Binding>),
}

/// What inference decided about one instruction.
#[derive(Default)]
pub(crate) struct Site {
    /// For the operands that are globals, in order.
    pub reads: SmallVec<[Read; 1]>,
    pub plan: Option<Plan>,
    /// What the result is taken to be. Any other makes the function go on in generic code.
    pub guess: Option<Ty>,
    /// The function goes on in generic code here, because what follows may change the meaning of its names.
    pub leaves: bool,
    /// The function goes on in generic code after this call, if a definition has meanwhile revoked its code.
    pub rechecks: bool,
    /// About how many instructions it takes.
    pub cost: u32,
}

pub(crate) struct Analysis {
    pub flow: Rc<Flow>,
    /// The registers at the start of each block that is reached.
    pub entries: Vec<Option<Box<[Ty]>>>,
    pub sites: Vec<Site>,
    pub result: Ty,
    pub cost: u32,
    /// How many bytecode instructions building it takes, with those of the calls that it inlines.
    pub length: u32,
    pub dynamic_calls: u32,
    /// It runs code that is not inlined, other than on the way to an error.
    pub calls_out: bool,
    /// It runs code that inference has not seen, and which may therefore define anything.
    pub is_opaque: bool,
    pub has_loop: bool,
    pub is_speculative: bool,
}

struct Inference<'a, 'vm> {
    analyst: &'a mut Analyst<'vm>,
    body: &'a Body,
    may_speculate: bool,
    is_whole_statement: bool,
    analysis: Analysis,
    pending: BTreeSet<usize>,
    visits: Vec<u8>,
}

impl<'vm> Analyst<'vm> {
    fn analyze(&mut self, instance: &Instance, flow: Rc<Flow>) -> Analysis {
        let blocks = flow.block_count();
        let analysis = Analysis {
            entries: vec![None; blocks],
            sites: flow.ops.iter().map(|_| Site::default()).collect(),
            flow,
            result: Ty::NEVER,
            cost: 0,
            length: 0,
            dynamic_calls: 0,
            calls_out: false,
            is_opaque: false,
            has_loop: false,
            is_speculative: false,
        };
        let registers = self.entry_registers(instance);
        let (body, may_speculate) = (&*instance.callee.body, instance.may_speculate);
        let mut inference = Inference {
            analyst: self,
            body,
            may_speculate,
            is_whole_statement: body.is_statement() && instance.start.is_none(),
            analysis,
            pending: BTreeSet::new(),
            visits: vec![0; blocks],
        };
        inference.reach(instance.start.unwrap_or(0), &registers);
        while let Some(block) = inference.pending.pop_first() {
            inference.visit(block);
        }
        let mut analysis = inference.analysis;
        if body.follows_newest_world() {
            self.rely_on_present();
        }
        for (site, &is_doomed) in analysis.sites.iter_mut().zip(&analysis.flow.is_doomed) {
            let is_opaque = !is_doomed && site.plan.as_ref().is_some_and(Plan::is_opaque);
            site.rechecks |= is_opaque && may_speculate && instance.is_fragile.get();
            analysis.is_opaque |= is_opaque;
            analysis.cost += if is_doomed { u32::from(site.cost > 0) } else { site.cost };
            analysis.length = analysis.length.saturating_add(1 + site.plan.as_ref().map_or(0, Plan::inlined_length));
            analysis.calls_out |= !is_doomed && site.plan.as_ref().is_some_and(Plan::calls_out);
            analysis.dynamic_calls += site.plan.as_ref().filter(|_| !is_doomed).map_or(0, Plan::dynamic_calls);
            analysis.is_speculative |= site.guess.is_some()
                || site.rechecks
                || site.leaves
                || site.reads.iter().any(|read| matches!(read, Read::Guess(..)))
                || site.plan.as_ref().is_some_and(Plan::is_speculative);
        }
        analysis
    }

    fn entry_registers(&mut self, instance: &Instance) -> Vec<Ty> {
        let (body, mut registers) = (&instance.callee.body, instance.args.to_vec());
        if instance.start.is_none() {
            if body.function().variadic {
                let rest = registers.split_off(body.function().parameters.len());
                registers.push(self.tuple(&rest));
            }
            registers.extend(instance.callee.statics.iter().map(|&root| self.of_root(root)));
        }
        registers.resize(body.registers(), self.of_value(Value::UNASSIGNED));
        registers
    }

    fn read_of(&mut self, binding: &Rc<Binding>, may_guess: bool) -> Read {
        let owner = self.quietly(|vm| resolve::peek_owner(vm, binding)).flatten();
        self.rely_on_meaning(binding);
        // Until it is first used, a name that another module exports may still become this module's own.
        let owner = owner.filter(|_| binding.state.get() != State::Unresolved || !binding.is_assigned_somewhere.get());
        let Some((value, owner)) = owner.and_then(|owner| Some((owner.get()?, owner))) else {
            return Read::Late(binding.clone());
        };
        self.rely_on_meaning(&owner);
        if owner.state.get() == State::Constant {
            let is_data =
                value.as_type().is_none() && value.as_module().is_none() && self.singleton(value.ty()).is_none();
            if is_data && self.modules[owner.module].library.is_none() {
                self.note_fragile();
            }
            return Read::Known(self.constant_global(&owner, value));
        }
        let declared = self.declared(owner.declared_type.get());
        if may_guess && self.is_open(declared) && !owner.is_unstable.get() {
            return Read::Guess(owner, self.of_tag(value.tag));
        }
        Read::Load(owner, declared)
    }

    pub(crate) fn constant_global(&mut self, owner: &Rc<Binding>, value: Value) -> Ty {
        if !value.tag.is_pointer() {
            return self.of_value(value);
        }
        let key = (owner.module, owner.name);
        let known = self.specializer.constant_globals.get(&key).copied();
        known.filter(|&known| self.value(known) == Some(value)).unwrap_or_else(|| {
            let known = self.of_value(value);
            self.specializer.constant_globals.insert(key, known);
            known
        })
    }
}

impl Inference<'_, '_> {
    /// Lets these registers flow into the block that starts at `at`.
    fn reach(&mut self, at: usize, registers: &[Ty]) {
        let flow = &self.analysis.flow;
        let block = flow.block_of(at);
        let live = registers.iter().enumerate().map(|(reg, &ty)| if flow.is_live(at, reg) { ty } else { Ty::NEVER });
        let Some(known) = &mut self.analysis.entries[block] else {
            let mut entry: Box<[Ty]> = live.collect();
            // A counter would only be constant on the first turn. Saying so now saves inferring the loop for that turn.
            for reg in flow.loop_ends[block].iter().flat_map(|&end| &flow.ops[at..=end]).filter_map(Op::destination) {
                entry[usize::from(reg)] = self.analyst.widen(entry[usize::from(reg)], |_, _| false);
            }
            self.analysis.entries[block] = Some(entry);
            self.pending.insert(block);
            return;
        };
        for (old, new) in known.iter_mut().zip(live) {
            let joined = self.analyst.join(*old, new);
            if joined != *old {
                *old = if self.visits[block] >= MOST_VISITS { Ty::ANY } else { joined };
                self.pending.insert(block);
            }
        }
    }

    fn jump(&mut self, from: usize, to: usize, registers: &[Ty]) {
        self.analysis.has_loop |= to <= from;
        self.reach(to, registers);
    }

    fn visit(&mut self, block: usize) {
        self.visits[block] = self.visits[block].saturating_add(1);
        let flow = self.analysis.flow.clone();
        let mut registers = self.analysis.entries[block].clone().unwrap_or_default();
        for at in flow.instructions(block) {
            if let Some((target, exception)) = flow.handlers[at] {
                let kept = std::mem::replace(&mut registers[usize::from(exception)], Ty::ANY);
                self.jump(at, target, &registers);
                registers[usize::from(exception)] = kept;
            }
            let mut site = Site::default();
            let goes_on = self.step(&flow, at, &mut site, &mut registers);
            self.analysis.sites[at] = site;
            if !goes_on {
                return;
            }
        }
        self.reach(flow.instructions(block).end, &registers);
    }

    fn operand(&mut self, source: &Source, may_guess: bool, site: &mut Site, registers: &[Ty]) -> Ty {
        match source {
            Source::Reg(reg) => registers[usize::from(*reg)],
            Source::Const(root) => self.analyst.of_root(*root),
            Source::Global(binding) => {
                // The first use of a name settles its meaning, which a statement has to do as generic code would.
                let settles = self.is_whole_statement && binding.state.get() == State::Unresolved;
                let is_library = self.analyst.modules[binding.module].library.is_some();
                let read = if settles && !is_library {
                    Read::Late(binding.clone())
                } else {
                    self.analyst.read_of(binding, may_guess)
                };
                site.reads.push(read.clone());
                site.cost += if matches!(read, Read::Known(_)) { 0 } else { 2 };
                match read {
                    Read::Known(ty) | Read::Load(_, ty) | Read::Guess(_, ty) => ty,
                    Read::Late(_) => Ty::ANY,
                }
            }
        }
    }

    /// Whether a top-level statement is about to define something, or to run code that may.
    fn changes_definitions(&self, op: &Op) -> bool {
        let Op::Call { args, .. } = op else { return false };
        let Source::Global(callee) = &args[0] else { return false };
        let name = self.analyst.symbols.name(callee.name);
        self.body.is_statement()
            && matches!(
                name,
                "declare_function"
                    | "define_method"
                    | "declare_type"
                    | "define_const"
                    | "import_statement"
                    | "eval"
                    | "include"
            )
    }

    /// Runs one instruction, and says whether the next one is reached.
    fn step(&mut self, flow: &Flow, at: usize, site: &mut Site, registers: &mut [Ty]) -> bool {
        let op = &flow.ops[at];
        self.analyst.specializer.instances.work += 1;
        if self.changes_definitions(op) {
            (site.leaves, self.analysis.result) = (true, Ty::ANY);
            return false;
        }
        let may_guess = self.may_speculate && !flow.is_doomed[at];
        let operands: Tys =
            op.sources().iter().map(|source| self.operand(source, may_guess, site, registers)).collect();
        match *op {
            Op::Move { dst, .. } => registers[usize::from(dst)] = operands[0],
            Op::Check { ref src, .. } => {
                let unassigned = self.analyst.of_value(Value::UNASSIGNED);
                let assigned = self.analyst.filter(operands[0], |_, member| member != unassigned);
                site.cost += u32::from(self.analyst.is_within(unassigned, operands[0]));
                if let Source::Reg(reg) = src {
                    registers[usize::from(*reg)] = assigned;
                }
                return assigned != Ty::NEVER;
            }
            Op::SetGlobal { .. } => site.cost += 1,
            Op::Jump { target } => {
                site.cost += u32::from(target <= at);
                self.jump(at, target, registers);
                return false;
            }
            Op::Branch { ref test, when, target } => {
                site.cost +=
                    u32::from(target <= at || self.analyst.value(operands[0]).and_then(Value::as_bool).is_none());
                for outcome in [true, false] {
                    let known = self.analyst.of_value(Value::bool(outcome));
                    if self.analyst.is_within(known, operands[0]) {
                        let mut narrowed: SmallVec<[Ty; 32]> = registers[..].into();
                        if let Source::Reg(reg) = test {
                            self.narrow(flow, at, *reg, outcome, &mut narrowed);
                            narrowed[usize::from(*reg)] = known;
                        }
                        self.jump(at, if outcome == when { target } else { at + 1 }, &narrowed);
                    }
                }
                return false;
            }
            Op::Call { dst, .. } | Op::Builtin { dst, .. } => {
                let context = calls::Context {
                    may_speculate: self.may_speculate,
                    is_doomed: flow.is_doomed[at],
                    is_incidental: !self.body.unit.is_library
                        && !flow.is_live(at + 1, dst.into())
                        && !flow.is_in_loop(at),
                };
                let mut plan = match *op {
                    Op::Builtin { intrinsic, .. } => self.analyst.plan_builtin(intrinsic, &operands),
                    _ => self
                        .plan_type_variable(op, at, &operands)
                        .unwrap_or_else(|| self.analyst.plan_call(&operands, context)),
                };
                let callee = operands.first().and_then(|&callee| self.analyst.tag(callee));
                if flow.raises[at] && callee.is_some_and(|tag| self.analyst.never_returns(tag, operands.len() - 1)) {
                    plan.result = Ty::NEVER;
                }
                let result = self.apply_feedback(flow, at, plan.result, site);
                // A top-level statement sees new definitions at once, whichever call makes them.
                site.rechecks = self.body.follows_newest_world() && plan.calls_out();
                site.cost += plan.cost();
                site.plan = Some(plan);
                registers[usize::from(dst)] = result;
                return result != Ty::NEVER;
            }
            Op::Return { .. } => {
                let returned = self.analyst.without_hints(operands[0]);
                self.analysis.result = self.analyst.join(self.analysis.result, returned);
                return false;
            }
            Op::Throw { .. } => {
                site.cost += 1;
                return false;
            }
        }
        true
    }

    /// The variable of a `where` that is written in a function can be the same each time, which lets its type fold.
    fn plan_type_variable(&mut self, op: &Op, at: usize, operands: &[Ty]) -> Option<Plan> {
        let analyst = &mut *self.analyst;
        let [_, Source::Const(_), _, _] = op.sources() else { return None };
        let intrinsic = *analyst
            .dispatch
            .intrinsics
            .get(&analyst.tag(operands[0])?.ty())
            .filter(|it| it.primitive == Primitive::TypeVar)?;
        let args: Vec<Value> = operands[1..].iter().map(|&operand| analyst.value(operand)).collect::<Option<_>>()?;
        let key = (self.body.id(), at, Tys::from(operands));
        let result = match analyst.specializer.type_variables.get(&key) {
            Some(&known) => known,
            None => analyst.quietly(|vm| intrinsic.run(vm, &args)).map(|variable| analyst.of_value(variable))?,
        };
        analyst.specializer.type_variables.insert(key, result);
        Some(Plan::single(Case { args: operands.into(), action: Action::Fold, result }))
    }

    /// Where inference knows little about a result, goes by what the generic tier saw there.
    fn apply_feedback(&mut self, flow: &Flow, at: usize, result: Ty, site: &mut Site) -> Ty {
        let dst = flow.ops[at].destination().unwrap_or(0);
        let is_needed =
            flow.is_live(at + 1, dst.into()) && !flow.is_doomed[at] && !matches!(flow.ops[at + 1], Op::Return { .. });
        // Code that has not run yet gets its record here, so that it is explored like a branch that has not.
        let feedback = tiering::feedback_for(self.analyst, self.body, flow.has_loop()).or(self
            .body
            .feedback
            .get()
            .map(|it| &**it));
        let feedback = feedback.filter(|_| self.may_speculate && is_needed && self.analyst.is_open(result));
        let Some(tags) = feedback.and_then(|feedback| feedback[at].seen()) else { return result };
        let is_unexplored = tags.is_empty() && tiering::may_explore(self.analyst, self.body);
        let mut seen: Tys = tags.into_iter().map(|tag| self.analyst.of_tag(tag)).collect();
        seen.retain(|&mut ty| self.analyst.is_within(ty, result) && self.analyst.tag(ty).is_some());
        match seen[..] {
            // It has not run yet. The generic tier can find out, if it ever does.
            [] if is_unexplored => *site.guess.insert(Ty::NEVER),
            [] => result,
            [only] => {
                site.cost += 1;
                *site.guess.insert(only)
            }
            _ => self.analyst.likely(result, &seen),
        }
    }

    /// Narrows the arguments of the call that made a condition, to those that give `outcome`.
    fn narrow(&mut self, flow: &Flow, branch: usize, test: u16, outcome: bool, registers: &mut [Ty]) {
        if flow.instructions(flow.block_of(branch)).start == branch {
            return;
        }
        let at = branch - 1;
        let (Op::Call { dst, args } | Op::Builtin { dst, args, .. }, Some(plan)) =
            (&flow.ops[at], &self.analysis.sites[at].plan)
        else {
            return;
        };
        if *dst != test {
            return;
        }
        let analyst = &mut *self.analyst;
        let known = analyst.of_value(Value::bool(outcome));
        for (index, source) in args.iter().enumerate() {
            let Source::Reg(reg) = *source else { continue };
            let mut possible = Ty::NEVER;
            for case in
                plan.cases.iter().filter(|case| analyst.is_within(known, case.result)).collect::<SmallVec<[_; 4]>>()
            {
                let part = match case.tested_type(analyst, index) {
                    Some(bound) if outcome => analyst.meet(case.args[index], bound),
                    _ => case.args[index],
                };
                possible = analyst.join(possible, part);
            }
            let old = registers[usize::from(reg)];
            if reg != test
                && possible != Ty::NEVER
                && !analyst.is_within(old, possible)
                && analyst.is_within(possible, old)
            {
                registers[usize::from(reg)] = possible;
            }
        }
        // A function of one `Bool`, such as `!`, passes the question on to the call before it.
        let ([_, Source::Reg(inner)], [case]) = (&args[..], &plan.cases[..]) else { return };
        if analyst.tag(case.args[1]).is_some_and(|tag| tag.ty() == TypeId::BOOL) {
            let (callee, inner) = (case.args[0], *inner);
            let context = calls::Context { may_speculate: false, is_doomed: false, is_incidental: false };
            let mut gives_outcome = |input: bool| {
                let input = analyst.of_value(Value::bool(input));
                let result = analyst.plan_call(&[callee, input], context).result;
                analyst.is_within(known, result)
            };
            let (if_true, if_false) = (gives_outcome(true), gives_outcome(false));
            let before = registers[usize::from(test)];
            if if_true != if_false {
                self.narrow(flow, at, inner, if_true, registers);
                registers[usize::from(test)] = before;
            }
        }
    }
}
