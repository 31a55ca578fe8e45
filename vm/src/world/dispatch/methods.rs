//! Method tables, and the choice of the most specific applicable method.
//!
//! A method is filed under the name of its callee's type, or for a constructor under the name of the type that it
//! constructs. A lookup reads the tables of that name and of all its supertypes.

use super::table::{Demand, Lookup, Table};
use super::{Callee, Method, Target};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::link::Body;
use newt_types::{ModuleId, NameId, NameKind, Symbol, Type, TypeId};
use smallvec::SmallVec;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TableKey {
    name: NameId,
    constructs: bool,
    takes_keywords: bool,
}

impl Vm {
    pub(crate) fn new_function(&mut self, module: ModuleId, name: Symbol) -> Value {
        let type_name = self.symbols.intern(&format!("#{}", self.symbols.name(name)));
        let declared = self.types.declare(type_name, module.0, &[], NameKind::Struct);
        let declared = self.types.name_mut(declared);
        (declared.supertype, declared.function_name, declared.finished) = (TypeId::FUNCTION, Some(name), true);
        Value::immediate(declared.wrapper, 0)
    }

    /// The names of a type and of its supertypes.
    pub(crate) fn lineage(&self, ty: TypeId) -> impl Iterator<Item = NameId> + '_ {
        let parent = |&name: &NameId| {
            (name != NameId::ANY).then(|| self.types.name_of(self.types.name(name).supertype).unwrap_or(NameId::ANY))
        };
        std::iter::successors(Some(self.types.name_of(ty).unwrap_or(NameId::ANY)), parent)
    }

    /// Looks through `where` and type variables.
    pub(super) fn upper_bound(&self, mut ty: TypeId) -> TypeId {
        while let Type::UnionAll { body: inner, .. } | Type::Var { upper: inner, .. } = self.types.get(ty) {
            ty = *inner;
        }
        ty
    }

    /// The part of a call or signature that the program wrote, without `kwcall` and its keywords.
    fn without_keywords<'a>(&self, call: &'a [TypeId]) -> &'a [TypeId] {
        let name = self.types.name_of(call[0]).map(|name| self.types.name(name));
        let is_kwcall = name.is_some_and(|name| {
            name.module == ModuleId::BASE.0
                && name.function_name.is_some_and(|name| self.symbols.name(name) == "kwcall")
        });
        if is_kwcall && call.len() > 2 { &call[2..] } else { call }
    }

    /// The type that is called or constructed, and the table that its own methods are in.
    fn table_key(&self, call: &[TypeId]) -> (TypeId, TableKey) {
        let written = self.without_keywords(call);
        let callee = self.upper_bound(written[0]);
        let constructs = self.types.name_of(callee) == Some(NameId::TYPE);
        let named = if constructs { self.upper_bound(self.types.params(callee)[0]) } else { callee };
        let name = self.types.name_of(named).unwrap_or(NameId::ANY);
        (named, TableKey { name, constructs, takes_keywords: written.len() < call.len() })
    }

    fn tables_for(&self, call: &[TypeId]) -> SmallVec<[TableKey; 8]> {
        let (named, key) = self.table_key(call);
        // A method that covers a union is in a table above each of its members, and so above the first.
        let named = self.types.members(named).first().map_or(named, |&member| self.upper_bound(member));
        let mut keys: SmallVec<_> = self.lineage(named).map(|name| TableKey { name, ..key }).collect();
        if key.constructs {
            keys.push(TableKey { name: NameId::ANY, constructs: false, ..key });
        }
        keys
    }

    fn tables<'a>(&'a self, keys: &'a [TableKey]) -> impl Iterator<Item = &'a Table> {
        keys.iter().filter_map(|key| self.dispatch.tables.get(key))
    }

    /// The types of a call that tell which of the library's methods may apply. Any tuple type does.
    fn known_by_name(&self, call: &[TypeId], is_exact: impl Fn(usize) -> bool) -> SmallVec<[Option<TypeId>; 6]> {
        let is_tuple = |ty| matches!(self.types.get(ty), Type::Data { name: NameId::TUPLE, .. });
        call.iter().enumerate().map(|(index, &ty)| (is_exact(index) || is_tuple(ty)).then_some(ty)).collect()
    }

    /// Loads what the library has for a call, and gives the methods that take that many arguments.
    /// `is_exact` tells which of the call's types are not abstract.
    fn candidates(&mut self, call: &[TypeId], is_exact: impl Fn(usize) -> bool) -> Outcome<SmallVec<[Rc<Method>; 8]>> {
        let known = self.known_by_name(call, &is_exact);
        let skipped = call.len() - self.without_keywords(call).len();
        self.load_methods_for(self.library_methods_of(call[skipped]), &known[skipped..])?;
        if skipped > 0 {
            self.load_methods_for(self.library_methods_of(call[0]), &known)?;
        }
        let (keys, mut found) = (self.tables_for(call), SmallVec::<[Rc<Method>; 8]>::new());
        for table in self.tables(&keys) {
            let takes_them = |method: &&Rc<Method>| method.accepts_count(call.len());
            if table.has_demands() && (0..call.len()).all(&is_exact) {
                found.extend(table.methods_meeting(&self.demands_met(call)).filter(takes_them).cloned());
            } else {
                found.extend(table.methods().filter(takes_them).cloned());
            }
        }
        found.sort_unstable_by_key(|method| method.id);
        Ok(found)
    }

    /// The methods that no other of them is more specific than.
    fn most_specific(&mut self, applicable: &[Rc<Method>]) -> Vec<Rc<Method>> {
        let mut beats = |a: &Method, b: &Method| {
            a.id != b.id
                && if self.types.is_equal(a.signature, b.signature) {
                    a.is_newer_than(b)
                } else {
                    self.types.is_more_specific(a.signature, b.signature)
                }
        };
        // Nearly always one method beats all the others, and two passes show it.
        let champion = applicable.iter().reduce(|best, other| if beats(other, best) { other } else { best });
        if let Some(best) =
            champion.filter(|best| applicable.iter().all(|other| other.id == best.id || beats(best, other)))
        {
            return vec![best.clone()];
        }
        let unbeaten = applicable.iter().filter(|method| !applicable.iter().any(|other| beats(other, method)));
        let mut unbeaten: Vec<_> = unbeaten.cloned().collect();
        if !unbeaten.iter().all(|method| method.body.function().is_fallback()) {
            unbeaten.retain(|method| !method.body.function().is_fallback());
        }
        if unbeaten.is_empty() { applicable.to_vec() } else { unbeaten }
    }

    /// The best methods for a call, callee first. More than one is an ambiguity.
    pub(crate) fn best_methods(&mut self, call: &[TypeId]) -> Outcome<Vec<Rc<Method>>> {
        let mut applicable = self.candidates(call, |_| true)?;
        applicable.retain(|method| self.types.match_signature(call, method.signature).is_some());
        Ok(self.most_specific(&applicable))
    }

    pub(super) fn best_methods_for_invoke(&mut self, call: &[TypeId], declared: TypeId) -> Outcome<Vec<Rc<Method>>> {
        let skipped = call.len() - self.without_keywords(call).len();
        let signature = self.prepend_parameters(&call[..=skipped], declared);
        if self.types.match_signature(call, signature).is_none() {
            return Err(self.failure("invoke: argument type error"));
        }
        let mut applicable = self.candidates(call, |_| true)?;
        applicable.retain(|method| self.types.is_subtype(signature, method.signature));
        Ok(self.most_specific(&applicable))
    }

    fn prepend_parameters(&mut self, first: &[TypeId], tuple: TypeId) -> TypeId {
        match *self.types.get(tuple) {
            Type::UnionAll { var, body } => {
                let body = self.prepend_parameters(first, body);
                self.types.union_all(var, body)
            }
            _ => self.types.tuple(&[first, self.types.params(tuple)].concat()),
        }
    }

    /// The best methods that apply to every call of a tuple type, whose first element is the callee's type.
    pub(crate) fn best_methods_covering(&mut self, signature: TypeId) -> Outcome<Vec<Rc<Method>>> {
        let call = self.types.params(self.upper_bound(signature)).to_vec();
        if call.is_empty() {
            return Ok(Vec::new());
        }
        let mut applicable = self.all_methods(&call)?;
        applicable.retain(|method| self.types.is_subtype(signature, method.signature));
        Ok(self.most_specific(&applicable))
    }

    /// What every call runs whose arguments are of these types, of which some are abstract.
    pub(crate) fn sole_callee(&mut self, call: &[TypeId], is_exact: &[bool]) -> Outcome<Option<Callee>> {
        let known = self.known_by_name(call, |index| is_exact[index]);
        let skipped = call.len() - self.without_keywords(call).len();
        // Loading a great many methods, only to find that several apply, would take longer than it could save.
        if !is_exact[skipped]
            || self.methods_for(self.library_methods_of(call[skipped]), &known[skipped..]).len() > MOST_OVERLAPPING
        {
            return Ok(None);
        }
        let signature = self.types.tuple(call);
        let mut overlapping = self.candidates(call, |index| is_exact[index])?;
        overlapping.retain(|method| self.types.intersect(signature, method.signature) != TypeId::BOTTOM);
        if overlapping.len() > MOST_OVERLAPPING {
            return Ok(None);
        }
        let sole = match &self.most_specific(&overlapping)[..] {
            [best] if self.types.is_subtype(signature, best.signature) && self.has_fixed_statics(best, is_exact) => {
                best.clone()
            }
            _ => return Ok(None),
        };
        self.note_lookup(&call.into(), None);
        self.callee(&sole, call)
    }

    /// Whether a method's static parameters are the same whatever the arguments that are not exact turn out to be.
    fn has_fixed_statics(&self, method: &Method, is_exact: &[bool]) -> bool {
        let parameter = |index: usize| method.parameters[index.min(method.parameters.len() - 1)];
        self.types.where_vars(method.signature).into_iter().all(|var| {
            let mut mentions = (0..is_exact.len()).filter(|&index| self.types.mentions(parameter(index), var));
            let is_invariant =
                |index| matches!(self.types.get(parameter(index)), Type::Data { name, .. } if *name != NameId::TUPLE);
            mentions.clone().any(|index| is_exact[index] && is_invariant(index))
                || (mentions.clone().next().is_some() && mentions.all(|index| is_exact[index]))
        })
    }

    /// Every method in the tables that a call would read, whatever its arguments.
    pub(crate) fn all_methods(&mut self, call: &[TypeId]) -> Outcome<Vec<Rc<Method>>> {
        let written = self.without_keywords(call);
        let library = self.library_methods_of(written[0]);
        if library == self.library.callable_methods() {
            for count in 1..=MOST_LISTED_PARAMETERS {
                let mut any_arguments = vec![None; count];
                any_arguments[0] = Some(written[0]);
                self.load_methods_for(library.clone(), &any_arguments)?;
            }
        } else {
            library.into_iter().try_for_each(|id| self.load_method(id))?;
        }
        let tables = self.tables_for(call);
        let mut methods: Vec<Rc<Method>> = self.tables(&tables).flat_map(Table::methods).cloned().collect();
        methods.sort_unstable_by_key(|method| method.id);
        let mut is_replaced = |method: &Method| {
            let mut newer = methods.iter().filter(|other| !other.body.unit.is_library && other.is_newer_than(method));
            newer.any(|other| self.types.is_equal(other.signature, method.signature))
        };
        Ok(methods.iter().filter(|method| !is_replaced(method)).cloned().collect())
    }

    pub(super) fn note_lookup(&mut self, call: &Rc<[TypeId]>, target: Option<Rc<Target>>) {
        for key in self.tables_for(call) {
            self.dispatch.tables.entry(key).or_default().note(Lookup { call: call.clone(), target: target.clone() });
        }
    }

    pub(crate) fn add_method(&mut self, signature: TypeId, body: Rc<Body>, captures: &[Value]) -> Outcome<()> {
        let parameters = self.check_signature(signature, &body, captures.len())?;
        let (_, key) = self.table_key(&parameters);
        body.signature.set(Some(signature));
        self.dispatch.method_count += 1;
        let captures = captures.iter().map(|&value| self.root(value)).collect();
        let (id, takes_keywords) = (self.dispatch.method_count, key.takes_keywords);
        let method = Rc::new(Method { id, signature, body, captures, takes_keywords, parameters });
        // A library method is loaded before any lookup that it could change, and few of them are loaded at all.
        let demand = if method.body.unit.is_library { None } else { self.make_way_for(&method, key) };
        self.dispatch.tables.entry(key).or_default().filed_under(demand).push(method);
        Ok(())
    }

    /// Takes out the method that the program defined with this signature, and the one for its keywords.
    pub(crate) fn remove_method(&mut self, signature: TypeId, kwcall: TypeId) -> Outcome<()> {
        let with_keywords = self.prepend_parameters(&[kwcall, TypeId::NAMED_TUPLE], signature);
        for signature in [signature, with_keywords] {
            for method in self.best_methods_covering(signature)? {
                if !self.types.is_equal(method.signature, signature) {
                    continue;
                }
                if method.body.unit.is_library {
                    return Err(self.unsupported("deleting a method of the library"));
                }
                self.make_way_for(&method, self.table_key(&method.parameters).1);
            }
        }
        Ok(())
    }

    /// Takes out any method with the same signature, and retires the calls that this one applies to. Gives the demand
    /// that it is filed under.
    fn make_way_for(&mut self, method: &Method, key: TableKey) -> Option<Demand> {
        let mut table = std::mem::take(self.dispatch.tables.entry(key).or_default());
        let (mut is_relied_on, demand) = (false, self.demand_of(&method.parameters));
        table.filed_under(demand).retain(|old| !self.has_same_signature(old, method));
        let is_changed = |vm: &mut Vm, Lookup { call, target }: &Lookup| {
            method.accepts_count(call.len()) && vm.may_change(method, call, target.as_deref())
        };
        for Lookup { target, .. } in table.take_changed(self, demand, is_changed) {
            is_relied_on |= target.as_ref().is_none_or(|target| target.is_relied_on.get());
            target.iter().for_each(|target| self.retire(target));
        }
        self.dispatch.tables.insert(key, table);
        if is_relied_on {
            self.drop_specialized_code();
        }
        demand
    }

    fn has_same_signature(&mut self, a: &Method, b: &Method) -> bool {
        // Two different concrete parameters tell most signatures apart without a subtype test.
        let differ = |(&x, &y): (&TypeId, &TypeId)| x != y && self.types.is_concrete(x) && self.types.is_concrete(y);
        a.parameters.len() == b.parameters.len()
            && !a.parameters.iter().zip(b.parameters.iter()).any(differ)
            && self.types.is_equal(a.signature, b.signature)
    }

    fn may_change(&mut self, method: &Method, call: &[TypeId], target: Option<&Target>) -> bool {
        match target {
            Some(target) => !target.is_retired() && self.types.match_signature(call, method.signature).is_some(),
            None => {
                let call = self.types.tuple(call);
                self.types.intersect(call, method.signature) != TypeId::BOTTOM
            }
        }
    }

    /// Checks that a signature fits a body's registers, and gives its parameter types.
    fn check_signature(&mut self, signature: TypeId, body: &Body, captures: usize) -> Outcome<Rc<[TypeId]>> {
        let (mut tuple, mut statics) = (signature, captures);
        while let Type::UnionAll { body, .. } = self.types.get(tuple) {
            (tuple, statics) = (*body, statics + 1);
        }
        let function = body.function();
        let fits = |parameters: &[TypeId]| {
            let written = function.parameters.len() + 1;
            let is_open = parameters.last().is_some_and(|&last| matches!(self.types.get(last), Type::Vararg { .. }));
            // `Vararg{T,2}` is expanded in the signature, and still arrives as one tuple.
            if function.variadic {
                parameters.len() + 1 >= written + usize::from(is_open)
            } else {
                parameters.len() == written && !is_open
            }
        };
        let parameters = match self.types.get(tuple) {
            Type::Data { name: NameId::TUPLE, params }
                if !params.is_empty() && fits(params) && statics == usize::from(function.static_parameters) =>
            {
                params.clone()
            }
            _ => return Err(self.failure(&format!("invalid signature in the definition of method {}", function.name))),
        };
        if self.dispatch.intrinsics.contains_key(&parameters[0]) {
            return Err(self.failure("cannot add methods to a builtin function"));
        }
        Ok(parameters)
    }
}

const MOST_OVERLAPPING: usize = 16;
/// Reflection finds the library's constructors with up to this many parameters, the callee counted.
const MOST_LISTED_PARAMETERS: usize = 10;
