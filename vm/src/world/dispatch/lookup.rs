//! Finds the method that a call runs in some world, and the worlds in which it runs the same.

use super::Method;
use super::method::most_specific;
use super::methods::Candidates;
use crate::errors::Outcome;
use crate::heap::Root;
use crate::intrinsics::Intrinsic;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::{LIBRARY_WORLD, NO_END, Validity, World};
use crate::world::library::{self, Wanted};
use crate::world::link::Body;
use newt_types::{NameId, Type, TypeId, Types};
use smallvec::SmallVec;
use std::rc::Rc;

const MOST_OVERLAPPING: usize = 16;

/// A function body, with the values of the registers that follow its parameters.
#[derive(Clone)]
pub(crate) struct Callee {
    pub body: Rc<Body>,
    pub statics: Rc<[Root]>,
}

#[derive(Clone)]
pub(crate) enum Resolution {
    Method(Callee),
    Intrinsic(&'static Intrinsic),
    /// No method applies, or several do and none is the most specific.
    Missing,
}

/// What a call with some argument types runs.
pub(crate) struct Lookup {
    pub resolution: Resolution,
    pub validity: Validity,
    pub method: Option<Rc<Method>>,
    pub(super) call: Rc<[TypeId]>,
    /// None of the call's types is abstract.
    pub(super) is_exact: bool,
}

impl Lookup {
    /// An answer that no definition changes.
    pub fn fixed(resolution: Resolution) -> Rc<Lookup> {
        let validity = Validity::new(LIBRARY_WORLD, NO_END);
        Rc::new(Lookup { resolution, validity, method: None, call: Rc::default(), is_exact: true })
    }

    pub fn callee(&self) -> Option<&Callee> {
        if let Resolution::Method(callee) = &self.resolution { Some(callee) } else { None }
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.resolution, Resolution::Missing)
    }

    /// Takes into account that `method` comes or goes in `world`.
    pub(super) fn end_if_changed(&self, method: &Method, world: World, types: &mut Types) {
        if !self.validity.is_open() || !method.accepts_count(self.call.len()) {
            return;
        }
        let applies = if self.is_exact {
            types.match_signature(&self.call, method.signature).is_some()
        } else {
            let call = types.tuple(&self.call);
            types.intersect(call, method.signature) != TypeId::BOTTOM
        };
        if !applies {
            return;
        }
        match &self.method {
            Some(best) if best.beats(method, types) => {}
            Some(_) if world > LIBRARY_WORLD => self.validity.close(world - 1),
            _ => self.validity.revoke(),
        }
    }
}

/// The types of a call that tell which of the library's methods may apply. Any tuple type does.
fn known_by_name(call: &[TypeId], is_exact: impl Fn(usize) -> bool, types: &Types) -> SmallVec<[Option<TypeId>; 6]> {
    let is_tuple = |ty| matches!(types.get(ty), Type::Data { name: NameId::TUPLE, .. });
    call.iter().enumerate().map(|(index, &ty)| (is_exact(index) || is_tuple(ty)).then_some(ty)).collect()
}

/// Loads what the library has for a call, and gives the methods that take that many arguments.
fn candidates(vm: &mut Vm, call: &[TypeId], is_exact: impl Fn(usize) -> bool, world: World) -> Outcome<Candidates> {
    let (known, callee) = (known_by_name(call, &is_exact, &vm.types), vm.dispatch.methods.callee_position(call));
    library::load(vm, Wanted::Methods(call[callee], &known[callee..]))?;
    if callee > 0 {
        library::load(vm, Wanted::Methods(call[0], &known))?;
    }
    let is_exact = (0..call.len()).all(is_exact);
    Ok(vm.dispatch.methods.candidates(call, is_exact, world, &vm.types, |method| method.accepts_count(call.len())))
}

/// The worlds around `world` in which `best` is the choice among the applicable methods.
fn worlds_of_choice(best: Option<&Method>, applicable: &Candidates, world: World, types: &mut Types) -> Validity {
    let (mut first, mut last) = (applicable.since, NO_END);
    for method in &applicable.methods {
        let (from, to) = match method.is_in(world) {
            true => (method.first_world, method.last_world.get()),
            false => (LIBRARY_WORLD, method.first_world - 1),
        };
        if (from > first || to < last) && !best.is_some_and(|best| best.beats(method, types)) {
            (first, last) = (first.max(from), last.min(to));
        }
    }
    Validity::new(first, last)
}

fn callee(vm: &mut Vm, method: &Method, call: &[TypeId]) -> Outcome<Option<Callee>> {
    let Some(parameters) = vm.types.match_signature(call, method.signature) else { return Ok(None) };
    let mut statics = Vec::with_capacity(parameters.len() + method.captures.len());
    for parameter in parameters {
        let value = parameter.map_or(Ok(Value::UNASSIGNED), |parameter| vm.parameter_value(parameter))?;
        statics.push(vm.root(value));
    }
    statics.extend_from_slice(&method.captures);
    Ok(Some(Callee { body: method.body.clone(), statics: statics.into() }))
}

/// Chooses the most specific of the applicable methods, if there is one and it passes `will_do`.
fn choose(
    vm: &mut Vm,
    (call, is_exact): (Rc<[TypeId]>, bool),
    applicable: &Candidates,
    world: World,
    will_do: impl FnOnce(&Method, &mut Types) -> bool,
) -> Outcome<Rc<Lookup>> {
    let mut best = most_specific(&applicable.methods, world, &mut vm.types);
    let method = best.pop().filter(|method| best.is_empty() && will_do(method, &mut vm.types));
    let callee = method.as_ref().map(|method| callee(vm, method, &call)).transpose()?.flatten();
    let method = method.filter(|_| callee.is_some());
    let validity = worlds_of_choice(method.as_deref(), applicable, world, &mut vm.types);
    let resolution = callee.map_or(Resolution::Missing, Resolution::Method);
    let lookup = Rc::new(Lookup { resolution, validity, method, call, is_exact });
    if lookup.validity.is_open() {
        vm.dispatch.methods.note(&lookup, &vm.types);
    }
    Ok(lookup)
}

/// Looks up a call, callee first.
pub(super) fn look_up(vm: &mut Vm, call: Rc<[TypeId]>, world: World) -> Outcome<Rc<Lookup>> {
    let mut applicable = candidates(vm, &call, |_| true, world)?;
    applicable.methods.retain(|method| vm.types.match_signature(&call, method.signature).is_some());
    choose(vm, (call, true), &applicable, world, |_, _| true)
}

/// Looks up the method for the argument types `declared`, a tuple type, which the call has to fit.
pub(super) fn look_up_invoked(vm: &mut Vm, call: Rc<[TypeId]>, declared: TypeId, world: World) -> Outcome<Rc<Lookup>> {
    let signature = prepend_parameters(&call[..=vm.dispatch.methods.callee_position(&call)], declared, &mut vm.types);
    if vm.types.match_signature(&call, signature).is_none() {
        return Err(vm.failure("invoke: argument type error"));
    }
    let mut applicable = candidates(vm, &call, |_| true, world)?;
    applicable.methods.retain(|method| vm.types.is_subtype(signature, method.signature));
    choose(vm, (call, true), &applicable, world, |_, _| true)
}

pub(super) fn prepend_parameters(first: &[TypeId], tuple: TypeId, types: &mut Types) -> TypeId {
    match *types.get(tuple) {
        Type::UnionAll { var, body } => {
            let body = prepend_parameters(first, body, types);
            types.union_all(var, body)
        }
        _ => types.tuple(&[first, types.params(tuple)].concat()),
    }
}

/// The one method that every call runs whose arguments are of these types, of which some are abstract.
pub(crate) fn sole_callee(vm: &mut Vm, call: &[TypeId], is_exact: &[bool], world: World) -> Outcome<Rc<Lookup>> {
    let mut known = vm.dispatch.abstract_calls.get(call).into_iter().flatten();
    if let Some(lookup) = known.find(|lookup| lookup.validity.contains(world)) {
        return Ok(lookup.clone());
    }
    let lookup = look_up_abstract(vm, call, is_exact, world)?;
    let known = vm.dispatch.abstract_calls.entry(call.into()).or_default();
    known.retain(|old| old.validity.is_open());
    known.push(lookup.clone());
    Ok(lookup)
}

fn look_up_abstract(vm: &mut Vm, call: &[TypeId], is_exact: &[bool], world: World) -> Outcome<Rc<Lookup>> {
    let known = known_by_name(call, |index| is_exact[index], &vm.types);
    let callee = vm.dispatch.methods.callee_position(call);
    // Loading a great many methods, only to find that several apply, would take longer than it could save.
    if !is_exact[callee]
        || vm.library.methods_for(call[callee], &known[callee..], &mut vm.types, &vm.symbols).len() > MOST_OVERLAPPING
    {
        return Ok(Lookup::fixed(Resolution::Missing));
    }
    let signature = vm.types.tuple(call);
    let mut overlapping = candidates(vm, call, |index| is_exact[index], world)?;
    overlapping.methods.retain(|method| vm.types.intersect(signature, method.signature) != TypeId::BOTTOM);
    if overlapping.methods.iter().filter(|method| method.is_in(world)).count() > MOST_OVERLAPPING {
        return Ok(Lookup::fixed(Resolution::Missing));
    }
    choose(vm, (call.into(), false), &overlapping, world, |best, types| {
        types.is_subtype(signature, best.signature) && best.has_fixed_statics(is_exact, types)
    })
}

/// The best methods that apply to every call of a tuple type, whose first element is the callee's type.
pub(crate) fn best_methods_covering(vm: &mut Vm, signature: TypeId, world: World) -> Outcome<Vec<Rc<Method>>> {
    let call = vm.types.params(vm.types.upper_bound(signature)).to_vec();
    if call.is_empty() {
        return Ok(Vec::new());
    }
    let mut applicable = all_methods(vm, &call, world)?;
    applicable.retain(|method| vm.types.is_subtype(signature, method.signature));
    Ok(most_specific(&applicable, world, &mut vm.types))
}

/// Every method in the tables that a call would read, whatever its arguments.
pub(crate) fn all_methods(vm: &mut Vm, call: &[TypeId], world: World) -> Outcome<Vec<Rc<Method>>> {
    let callee = call[vm.dispatch.methods.callee_position(call)];
    library::load(vm, Wanted::AllMethods(callee))?;
    let methods = vm.dispatch.methods.candidates(call, false, world, &vm.types, |method| method.is_in(world)).methods;
    let mut is_replaced = |method: &Method| {
        let mut newer = methods.iter().filter(|other| !other.body.unit.is_library && other.is_newer_than(method));
        newer.any(|other| vm.types.is_equal(other.signature, method.signature))
    };
    Ok(methods.iter().filter(|method| !is_replaced(method)).cloned().collect())
}

/// The methods, and the lookup that says in which worlds they are the ones.
type FewMethods = (Vec<Rc<Method>>, Rc<Lookup>);

/// The methods that a function has for `count` arguments of any types, with a lookup that ends when they change. `None`
/// if it is not a function, or has more than `most` methods.
pub(crate) fn few_methods(
    vm: &mut Vm,
    function: TypeId,
    count: usize,
    most: usize,
    world: World,
) -> Outcome<Option<FewMethods>> {
    let Some(name) = vm.types.name_of(function).filter(|&name| vm.types.name(name).function_name.is_some()) else {
        return Ok(None);
    };
    if vm.library.method_count(name) > most {
        return Ok(None);
    }
    let call: Rc<[TypeId]> = std::iter::once(function).chain(std::iter::repeat_n(TypeId::ANY, count)).collect();
    let mut all = candidates(vm, &call, |index| index == 0, world)?;
    let any_call = vm.types.tuple(&call);
    all.methods.retain(|method| vm.types.intersect(any_call, method.signature) != TypeId::BOTTOM);
    let methods: Vec<_> = all.methods.iter().filter(|method| method.is_in(world)).cloned().collect();
    if methods.len() > most {
        return Ok(None);
    }
    let validity = worlds_of_choice(None, &all, world, &mut vm.types);
    let lookup = Rc::new(Lookup { resolution: Resolution::Missing, validity, method: None, call, is_exact: false });
    vm.dispatch.methods.note(&lookup, &vm.types);
    Ok(Some((methods, lookup)))
}
