//! Plans calls: splits small unions, finds each case's method, and decides what to inline.

use super::Analysis;
use super::builtins::Lowering;
use super::instances::{Instance, Key};
use crate::intrinsics::{Body, Intrinsic};
use crate::specialize::Analyst;
use crate::specialize::lattice::{Fact, LONGEST_TUPLE, Ty, Tys};
use crate::task::control::Control;
use crate::tiering;
use crate::value::{Tag, Value};
use crate::world::dispatch::{self, Callee, Lookup, Resolution};
use newt_bytecode::Inlining;
use newt_ir::Primitive;
use newt_types::{NameId, NameKind, Type, TypeId};
use smallvec::SmallVec;
use std::rc::Rc;

const MOST_CASES: usize = 16;
const INLINE_COST: u32 = 80;
const WRAPPER_COST: u32 = 8;
const PREFERRED_INLINE_COST: u32 = 250;
/// Code that costs nothing to run still takes time to build.
const LONGEST_INLINED: u32 = 10_000;
const CALL_COST: u32 = 3;
const DYNAMIC_CALL_COST: u32 = 6;
/// Only functions of up to this many instructions are inferred for constant or abstract arguments.
const SMALL_FUNCTION: usize = 100;
/// An incidental call into the library that has run less often than this is not worth inferring.
const RARE_CALLS: u32 = 2;

#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub may_speculate: bool,
    pub is_doomed: bool,
    /// The program's own call, outside any loop, whose result it drops.
    pub is_incidental: bool,
}

pub(crate) enum Action {
    /// The result is a constant, and nothing else happens.
    Fold,
    Dynamic,
    /// A call that lets another task run.
    Switch,
    /// A dynamic call for subtypes that do not exist yet. Its result is checked against the other cases'.
    Unforeseen,
    /// The intrinsic, which of the case's arguments is its first, and what it comes down to.
    Builtin(&'static Intrinsic, usize, Lowering),
    Inline(Rc<Instance>),
    Call(Rc<Instance>),
    /// `apply`, with its groups spread out.
    Spread(Box<Plan>),
    /// `invoke`, without its own callee and the types.
    Invoke(Box<Plan>),
}

pub(crate) struct Case {
    pub args: Tys,
    pub action: Action,
    pub result: Ty,
}

pub(crate) struct Plan {
    /// For each argument that is split, the alternatives in the order to test them.
    pub splits: SmallVec<[(usize, Rc<[Ty]>); 1]>,
    /// One for each combination of alternatives, with the last split varying fastest.
    pub cases: SmallVec<[Case; 1]>,
    pub result: Ty,
}

impl Case {
    /// The type that the case tests argument `index` against, if that is all it does.
    pub(crate) fn tested_type(&self, analyst: &Analyst, index: usize) -> Option<TypeId> {
        match self.action {
            Action::Builtin(_, first, Lowering::IsA(bound)) if index == first => Some(bound),
            Action::Builtin(_, 1, Lowering::Identical) if index > 0 => analyst.tag(self.args[3 - index]).map(Tag::ty),
            _ => None,
        }
    }
}

impl Analysis {
    /// Whether it does little but make one call. It is then inlined wherever that call would be.
    fn is_wrapper(&self) -> bool {
        let dearest = self.sites.iter().map(|site| site.cost).max().unwrap_or(0);
        self.cost.saturating_sub(dearest) <= WRAPPER_COST && !self.flow.has_loop()
    }
}

impl Plan {
    pub(crate) fn single(case: Case) -> Plan {
        Plan { splits: SmallVec::new(), result: case.result, cases: smallvec::smallvec![case] }
    }

    fn sum(&self, of: &impl Fn(&Action) -> u32) -> u32 {
        let of_case = |case: &Case| match &case.action {
            Action::Spread(inner) | Action::Invoke(inner) => inner.sum(of),
            action => of(action),
        };
        self.cases.iter().map(of_case).sum()
    }

    pub fn cost(&self) -> u32 {
        let cost = self.sum(&|action| match action {
            Action::Builtin(_, _, lowering) => lowering.cost(),
            Action::Inline(instance) => instance.analysis().map_or(0, |analysis| analysis.cost),
            Action::Call(_) => CALL_COST,
            Action::Dynamic | Action::Switch | Action::Unforeseen => DYNAMIC_CALL_COST,
            _ => 0,
        });
        cost + self.cases.len().saturating_sub(1) as u32
    }

    pub(crate) fn dynamic_calls(&self) -> u32 {
        self.sum(&|action| match action {
            Action::Inline(instance) => instance.analysis().map_or(0, |analysis| analysis.dynamic_calls),
            action => u32::from(matches!(action, Action::Dynamic)),
        })
    }

    pub(crate) fn inlined_length(&self) -> u32 {
        self.sum(&|action| match action {
            Action::Inline(instance) => instance.analysis().map_or(0, |analysis| analysis.length),
            _ => 0,
        })
    }

    pub fn calls_out(&self) -> bool {
        let calls_out = |action: &Action| match action {
            Action::Fold => false,
            Action::Builtin(intrinsic, ..) => matches!(intrinsic.body, Body::Reentrant(_)),
            Action::Inline(instance) => instance.analysis().is_some_and(|analysis| analysis.calls_out),
            _ => true,
        };
        self.sum(&|action| calls_out(action).into()) > 0
    }

    /// Whether it may run code that inference has not seen.
    pub(crate) fn is_opaque(&self) -> bool {
        self.cases.iter().any(|case| match &case.action {
            Action::Fold | Action::Unforeseen => false,
            Action::Dynamic => case.result != Ty::NEVER,
            Action::Switch => true,
            Action::Builtin(_, _, Lowering::Foreign(super::ForeignLowering::Address(_)), ..) => false,
            Action::Builtin(intrinsic, ..) => matches!(intrinsic.body, Body::Reentrant(_)),
            Action::Inline(it) => it.is_opaque.get(),
            Action::Call(it) => it.is_opaque.get() || it.is_speculative.get(),
            Action::Spread(inner) | Action::Invoke(inner) => inner.is_opaque(),
        })
    }

    pub fn is_speculative(&self) -> bool {
        self.sum(&|action| {
            u32::from(matches!(action, Action::Inline(it) | Action::Call(it) if it.is_speculative.get()))
        }) > 0
    }
}

/// The constants that can decide a type or a branch. Floats, strings and mutable objects hardly ever do.
fn is_telling(vm: &crate::Vm, value: Value) -> bool {
    match value.tag.is_pointer() {
        true => vm.layouts.of_struct(value.ty()).is_some_and(|layout| {
            let is_keywords = vm.types.name_of(value.ty()) == Some(NameId::NAMED_TUPLE);
            let wraps_keywords =
                layout.fields.first().is_some_and(|it| vm.types.name_of(it.declared) == Some(NameId::NAMED_TUPLE));
            !layout.is_mutable && (is_keywords || wraps_keywords || layout.holds_references)
        }),
        false => !matches!(value.ty(), TypeId::FLOAT64 | TypeId::FLOAT32 | TypeId::CHAR),
    }
}

fn dynamic(args: &[Ty]) -> Case {
    Case { args: args.into(), action: Action::Dynamic, result: Ty::ANY }
}

impl Analyst<'_> {
    /// Plans a call, whose callee is its first argument.
    pub(crate) fn plan_call(&mut self, args: &[Ty], context: Context) -> Plan {
        let intrinsic = self.tag(args[0]).and_then(|tag| self.dispatch.intrinsics.get(&tag.ty()).copied());
        match intrinsic {
            Some(intrinsic) if !intrinsic.accepts(args.len() - 1) => {
                Plan::single(Case { result: Ty::NEVER, ..dynamic(args) })
            }
            Some(&Intrinsic { body: Body::Control(control), .. }) => {
                self.split(args, |_| true, false, &mut |analyst, args| analyst.plan_control(control, args, context))
            }
            Some(intrinsic) => self.plan_intrinsic(intrinsic, args, 1),
            None if context.is_doomed || args.len() > LONGEST_TUPLE + 1 => Plan::single(dynamic(args)),
            None => {
                let has_open =
                    args.iter().any(|&arg| self.tag(arg).is_none() && !matches!(self.fact(arg), Fact::Union(_)));
                match has_open.then(|| self.plan_abstract_case(args, context)).flatten() {
                    Some(case) => Plan::single(case),
                    None => self.split(args, |_| true, true, &mut |analyst, args| analyst.plan_case(args, context)),
                }
            }
        }
    }

    pub(crate) fn plan_builtin(&mut self, intrinsic: &'static Intrinsic, args: &[Ty]) -> Plan {
        self.plan_intrinsic(intrinsic, args, 0)
    }

    fn plan_intrinsic(&mut self, intrinsic: &'static Intrinsic, args: &[Ty], first: usize) -> Plan {
        let (examined, looks_inside) = Lowering::examined_arguments(intrinsic);
        // An element can be taken from a tuple whatever the types of the others.
        let is_tuple =
            |&owner: &Ty| self.members(owner).into_iter().any(|member| self.union_in_tuple(member).is_some());
        let looks_inside =
            looks_inside && (intrinsic.primitive == Primitive::TypeOf || !args.get(first).is_some_and(is_tuple));
        self.split(
            args,
            |index| index >= first && examined.contains(&(index - first)),
            looks_inside,
            &mut |analyst, args| {
                let (lowering, result) = analyst.lower(intrinsic, &args[first..]);
                let action = if matches!(lowering, Lowering::Fold) {
                    Action::Fold
                } else {
                    Action::Builtin(intrinsic, first, lowering)
                };
                Case { args: args.into(), action, result }
            },
        )
    }

    /// Plans each combination of the alternatives of the arguments that are `examined`.
    fn split(
        &mut self,
        args: &[Ty],
        examined: impl Fn(usize) -> bool,
        opens_up: bool,
        plan_case: &mut dyn FnMut(&mut Self, &[Ty]) -> Case,
    ) -> Plan {
        let mut splits: SmallVec<[(usize, Rc<[Ty]>); 1]> = SmallVec::new();
        let (mut count, mut unforeseen) = (1, Tys::new());
        for (index, &arg) in args.iter().enumerate().filter(|&(index, _)| examined(index)) {
            if self.tag(arg).is_none() {
                let mut alternatives =
                    if opens_up { self.alternatives(arg, MOST_CASES / count) } else { self.members(arg) };
                let is_complete = opens_up && self.open_up(&mut alternatives);
                if alternatives.len() > 1 && count * alternatives.len() <= MOST_CASES {
                    count *= alternatives.len();
                    unforeseen.extend(alternatives.last().copied().filter(|_| is_complete));
                    splits.push((index, alternatives[..].into()));
                }
            }
        }
        let (mut cases, mut result) = (SmallVec::<[Case; 1]>::new(), Ty::NEVER);
        for number in 0..count {
            let (mut args, mut rest, mut is_unforeseen) = (Tys::from(args), number, false);
            for (index, alternatives) in splits.iter().rev() {
                args[*index] = alternatives[rest % alternatives.len()];
                is_unforeseen |= unforeseen.contains(&args[*index]);
                rest /= alternatives.len();
            }
            let case = if is_unforeseen {
                Case { args, action: Action::Unforeseen, result: Ty::NEVER }
            } else {
                plan_case(self, &args)
            };
            result = self.join(result, case.result);
            cases.push(case);
        }
        for case in cases.iter_mut().filter(|case| matches!(case.action, Action::Unforeseen)) {
            result = self.checkable(result);
            case.result = result;
        }
        Plan { splits, cases, result }
    }

    /// Puts the types that an open alternative is expected to have before it. True if it can have no others so far.
    fn open_up(&mut self, alternatives: &mut Tys) -> bool {
        let Some(&open) = alternatives.last().filter(|&&last| self.is_open(last)) else { return false };
        let bound = self.bound(open);
        let (expected, is_complete) = match (self.concrete_subtypes(bound), self.fact(open)) {
            (Some(all), _) => (all, true),
            (None, Fact::Likely(_, seen)) => (seen[..].into(), false),
            _ => return false,
        };
        alternatives.pop();
        alternatives.extend(expected);
        alternatives.push(self.open(bound));
        is_complete
    }

    /// All the types below one of the program's own, if they are few and have no parameters.
    fn concrete_subtypes(&mut self, bound: TypeId) -> Option<Tys> {
        let Type::Data { name: root, params } = self.types.get(bound) else { return None };
        let (root, module) = (*root, newt_types::ModuleId(self.types.name(*root).module));
        if !params.is_empty() || self.modules[module].library.is_some() {
            return None;
        }
        let is_below = |name: &newt_types::TypeName| {
            name.finished && self.types.lineage(name.wrapper).any(|ancestor| ancestor == root)
        };
        let below = self
            .types
            .names()
            .skip(root.0 as usize)
            .filter(|(_, name)| name.kind != NameKind::Abstract && is_below(name));
        let below: SmallVec<[TypeId; 8]> =
            below.map(|(_, name)| name.vars.is_empty().then_some(name.wrapper)).collect::<Option<_>>()?;
        if below.is_empty() || below.len() >= MOST_CASES {
            return None;
        }
        self.rely_on_subtypes(root);
        Some(below.into_iter().map(|ty| self.exact(ty)).collect())
    }

    fn plan_control(&mut self, control: Control, args: &[Ty], context: Context) -> Case {
        let planned = match control {
            Control::Apply => self.plan_spread(args, context).map(|plan| (plan.result, Action::Spread(Box::new(plan)))),
            Control::Invoke => {
                self.plan_invoke(args, context).map(|case| (case.result, Action::Invoke(Box::new(Plan::single(case)))))
            }
            Control::Switch => Some((self.declared(TypeId::NOTHING), Action::Switch)),
            _ => None,
        };
        planned.map_or_else(|| dynamic(args), |(result, action)| Case { args: args.into(), action, result })
    }

    fn plan_spread(&mut self, args: &[Ty], context: Context) -> Option<Plan> {
        let mut spread = Tys::from(&args[1..2]);
        for &group in &args[2..] {
            spread.extend(self.tuple_elements(group)?);
        }
        Some(self.plan_call(&spread, context))
    }

    fn plan_invoke(&mut self, args: &[Ty], context: Context) -> Option<Case> {
        let declared = self.value(args[2])?.as_type().filter(|&ty| self.types.name_of(ty) == Some(NameId::TUPLE))?;
        let call: Tys = std::iter::once(args[1]).chain(args[3..].iter().copied()).collect();
        let tags = self.tags(&call)?;
        let lookup = self.quietly(|vm| dispatch::invoke_target(vm, &tags, declared, vm.world))?.lookup().clone();
        self.rely_on(&lookup.validity);
        self.plan_method(lookup.callee()?, &call, context)
    }

    fn tags(&self, args: &[Ty]) -> Option<SmallVec<[Tag; 6]>> {
        args.iter().map(|&arg| self.tag(arg)).collect()
    }

    fn dispatch_types(&mut self, args: &[Ty]) -> SmallVec<[TypeId; 6]> {
        let type_of = |&arg: &Ty| match self.tag(arg) {
            Some(tag) => self.dispatch_type(tag),
            None => self.bound(arg),
        };
        args.iter().map(type_of).collect()
    }

    fn plan_case(&mut self, args: &[Ty], context: Context) -> Case {
        let Some(tags) = self.tags(args) else {
            return self.plan_abstract_case(args, context).unwrap_or_else(|| dynamic(args));
        };
        let Some((target, lookup)) = self.known_target(&tags) else { return dynamic(args) };
        match &lookup.resolution {
            Resolution::Missing => Case { result: Ty::NEVER, ..dynamic(args) },
            Resolution::Intrinsic(_) => {
                let plan = self.plan_call(args, context);
                if plan.splits.is_empty() { plan.cases.into_iter().next() } else { None }
                    .unwrap_or_else(|| dynamic(args))
            }
            Resolution::Method(callee) => {
                let is_rare = context.is_incidental
                    && callee.body.unit.is_library
                    && target.calls.get() < RARE_CALLS
                    && tiering::is_tiering(self);
                let is_worth_it =
                    !is_rare || callee.body.function().inlining == Inlining::Preferred || self.is_tiny(callee);
                is_worth_it.then(|| self.plan_method(callee, args, context)).flatten().unwrap_or_else(|| dynamic(args))
            }
        }
    }

    /// Whether a method is so short that it may well be one operation, as `push!` or `setindex!` are.
    fn is_tiny(&self, callee: &Callee) -> bool {
        callee.body.function().code.len() <= SMALL_FUNCTION / 8 && !callee.body.function().variadic
    }

    fn sole_callee(&mut self, args: &[Ty]) -> Option<Rc<Lookup>> {
        self.tag(args[0])?;
        let is_exact: SmallVec<[bool; 6]> = args.iter().map(|&arg| self.tag(arg).is_some()).collect();
        let call = self.dispatch_types(args);
        self.quietly(|vm| dispatch::sole_callee(vm, &call, &is_exact, vm.world))
    }

    /// Plans a call with abstract arguments, if one small method takes them all and needs to know no more about them.
    fn plan_abstract_case(&mut self, args: &[Ty], context: Context) -> Option<Case> {
        let lookup = self.sole_callee(args)?;
        let callee = lookup.callee()?;
        if callee.body.function().code.len() > SMALL_FUNCTION || self.flow(&callee.body)?.has_loop() {
            return None;
        }
        self.rely_on(&lookup.validity);
        let case = self.plan_method(callee, args, context)?;
        let is_good = match &case.action {
            Action::Inline(instance) => instance.analysis().is_some_and(|analysis| analysis.dynamic_calls <= 1),
            action => matches!(action, Action::Fold),
        };
        is_good.then_some(case)
    }

    fn plan_method(&mut self, callee: &Callee, args: &[Ty], context: Context) -> Option<Case> {
        let (function, flow) = (callee.body.function(), self.flow(&callee.body)?);
        let general: Tys = args.iter().map(|&arg| self.widen(arg, |_, _| false)).collect();
        let follows_constants = !self.recurses_on_values(callee, &general);
        if flow.is_foldable
            && let Some(result) = self.fold_call(callee, args)
        {
            return Some(Case { args: args.into(), action: Action::Fold, result });
        }
        let plan_for = |analyst: &mut Self, facts: &[Ty]| {
            let instance = analyst.instance(callee, Key::new(callee, facts, None, context.may_speculate))?;
            Some(analyst.case_of(instance, args))
        };
        let plan_particular = |analyst: &mut Self| {
            let telling: Tys = args.iter().map(|&arg| analyst.widen(arg, is_telling)).collect();
            (follows_constants && telling != general).then(|| plan_for(analyst, &telling))?
        };
        let is_small =
            (function.code.len() <= SMALL_FUNCTION && !flow.has_loop()) || function.inlining == Inlining::Preferred;
        let mut particular = is_small.then(|| plan_particular(self)).flatten();
        if particular.as_ref().is_some_and(|case| !matches!(case.action, Action::Call(_))) {
            return particular;
        }
        let general = plan_for(self, &general);
        // In the program's larger functions, a constant such as a flag among the keywords may be what decides the type.
        let is_vague = general.as_ref().is_some_and(|case| case.result != Ty::NEVER && self.tag(case.result).is_none());
        if is_vague && !is_small && !callee.body.unit.is_library && function.code.len() <= 4 * SMALL_FUNCTION {
            particular = plan_particular(self);
        }
        // Code of its own for some constants pays only where they tell more about the result's type.
        match (particular, general) {
            (Some(particular), Some(general)) => {
                let widened = self.widen(particular.result, |_, _| false);
                Some(if self.is_within(general.result, widened) { general } else { particular })
            }
            (particular, general) => particular.or(general),
        }
    }

    /// Whether a function is calling itself with the same types, where following constants would unroll it.
    fn recurses_on_values(&mut self, callee: &Callee, general: &[Ty]) -> bool {
        let running: SmallVec<[Rc<Instance>; 2]> = self.specializer.instances.running(callee).cloned().collect();
        running.iter().any(|instance| {
            instance.args.len() == general.len()
                && instance.args.iter().zip(general).all(|(&arg, &ty)| self.widen(arg, |_, _| false) == ty)
        })
    }

    fn case_of(&mut self, instance: Rc<Instance>, args: &[Ty]) -> Case {
        let (function, mut result) = (instance.callee.body.function(), instance.result.get());
        let analysis = instance.analysis().filter(|_| !instance.is_recursive.get() && function.handlers.is_empty());
        let most = match function.inlining {
            Inlining::Automatic if analysis.as_deref().is_some_and(Analysis::is_wrapper) => PREFERRED_INLINE_COST,
            Inlining::Automatic if analysis.as_ref().is_some_and(|analysis| analysis.has_loop) => INLINE_COST / 4,
            Inlining::Automatic => INLINE_COST,
            Inlining::Preferred => PREFERRED_INLINE_COST,
            Inlining::Never => 0,
        };
        let action = match analysis.map(|analysis| (analysis.cost, analysis.length)) {
            Some((0, _)) if self.constant(result).is_some() => Action::Fold,
            Some((cost, ..=LONGEST_INLINED)) if cost <= most && result != Ty::NEVER => {
                if let Some(caller) = self.reading_instance() {
                    instance.note_inlined_in(caller);
                }
                Action::Inline(instance)
            }
            _ => {
                if instance.is_speculative.get() {
                    result = self.checkable(result);
                }
                Action::Call(instance)
            }
        };
        Case { args: args.into(), action, result }
    }

    /// The type of what a call gives, by inference that guesses nothing. `None` while that depends on itself.
    pub(crate) fn inferred_type(&mut self, callee: Ty, arguments: TypeId) -> Option<TypeId> {
        let parameters = self.types.params(arguments).to_vec();
        if arguments == TypeId::BOTTOM {
            return Some(TypeId::BOTTOM);
        }
        if self.types.name_of(arguments) != Some(NameId::TUPLE) || !parameters.iter().all(|&ty| self.types.is_type(ty))
        {
            return Some(TypeId::ANY);
        }
        let args: Tys = std::iter::once(callee).chain(parameters.iter().map(|&ty| self.declared(ty))).collect();
        let context = Context { may_speculate: false, is_doomed: false, is_incidental: false };
        let mut plan = self.plan_call(&args, context);
        if plan.result == Ty::ANY && matches!(&plan.cases[..], [Case { action: Action::Dynamic, .. }]) {
            plan = self.plan_for_result_alone(&args, context).map_or(plan, Plan::single);
        }
        let is_unsettled =
            plan.sum(&|action| u32::from(matches!(action, Action::Inline(it) | Action::Call(it) if !it.is_done()))) > 0;
        (!is_unsettled).then(|| self.bound(plan.result))
    }

    /// For abstract arguments that one method takes, however large it is.
    fn plan_for_result_alone(&mut self, args: &[Ty], context: Context) -> Option<Case> {
        let lookup = self.sole_callee(args).filter(|_| self.tags(args).is_none() && args.len() <= LONGEST_TUPLE + 1)?;
        self.rely_on(&lookup.validity);
        self.plan_method(lookup.callee()?, args, context)
    }
}
