//! One method table, with the calls that have been looked up in it.
//!
//! Both are indexed by the types of their arguments, so that a function with thousands of methods costs no more for
//! each of them than a function with ten.

use super::{Method, Target};
use crate::vm::Vm;
use newt_types::{NameId, Type, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

/// Something that the argument at a position has to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Exactly(usize, TypeId),
    Below(usize, NameId),
}

/// A call that a new method may change. One without a target is the specializer's, and has abstract types.
#[derive(Clone)]
pub(super) struct Lookup {
    pub call: Rc<[TypeId]>,
    pub target: Option<Rc<Target>>,
}

#[derive(Default)]
pub(super) struct Table {
    /// Each method is filed under one of its demands, if it has any.
    methods: FxHashMap<Option<Demand>, Vec<Rc<Method>>>,
    /// Those that a method has changed are gone.
    lookups: Vec<Option<Lookup>>,
    /// Positions in `lookups`, by the demands that they meet. Abstract ones may meet any, and are under `None`.
    meeting: FxHashMap<Option<Demand>, Vec<usize>>,
    /// How many of `lookups` are in `meeting`. The rest are added when a method is.
    indexed: usize,
}

impl Table {
    pub fn methods(&self) -> impl Iterator<Item = &Rc<Method>> {
        self.methods.values().flatten()
    }

    /// The methods that a call which meets these demands may match.
    pub fn methods_meeting<'a>(&'a self, demands: &'a [Demand]) -> impl Iterator<Item = &'a Rc<Method>> {
        let keys = demands.iter().copied().map(Some).chain([None]);
        keys.filter_map(|key| self.methods.get(&key)).flatten()
    }

    pub fn has_demands(&self) -> bool {
        self.methods.len() > usize::from(self.methods.contains_key(&None))
    }

    pub fn filed_under(&mut self, demand: Option<Demand>) -> &mut Vec<Rc<Method>> {
        self.methods.entry(demand).or_default()
    }

    pub fn note(&mut self, lookup: Lookup) {
        self.lookups.push(Some(lookup));
    }

    /// Takes out the lookups that a method with this demand changes.
    pub fn take_changed(
        &mut self,
        vm: &mut Vm,
        demand: Option<Demand>,
        is_changed: impl Fn(&mut Vm, &Lookup) -> bool,
    ) -> Vec<Lookup> {
        for (position, lookup) in self.lookups.iter().enumerate().skip(self.indexed).filter(|_| demand.is_some()) {
            let demands =
                lookup.iter().filter(|lookup| lookup.target.is_some()).flat_map(|lookup| vm.demands_met(&lookup.call));
            let keys = demands.map(Some).chain(lookup.as_ref().filter(|lookup| lookup.target.is_none()).map(|_| None));
            keys.for_each(|key| self.meeting.entry(key).or_default().push(position));
            self.indexed = position + 1;
        }
        let positions: Vec<usize> = match demand {
            Some(_) => [demand, None].iter().filter_map(|key| self.meeting.get(key)).flatten().copied().collect(),
            None => (0..self.lookups.len()).collect(),
        };
        positions
            .into_iter()
            .filter_map(|position| self.lookups[position].take_if(|lookup| is_changed(vm, lookup)))
            .collect()
    }
}

impl Vm {
    /// The most telling demand of a signature. That is taken to be the one on the newest type.
    pub(super) fn demand_of(&self, parameters: &[TypeId]) -> Option<Demand> {
        let demand = |(position, &parameter): (usize, &TypeId)| {
            let bound = self.upper_bound(parameter);
            let Type::Data { name, .. } = *self.types.get(bound) else { return None };
            let is_exact = self.types.is_concrete(self.types.type_parameter(bound).unwrap_or(bound));
            match name {
                _ if self.types.is_kind(bound) => None,
                _ if is_exact => Some((bound, Demand::Exactly(position, bound))),
                NameId::ANY | NameId::TYPE => None,
                _ => Some((self.types.name(name).wrapper, Demand::Below(position, name))),
            }
        };
        parameters.iter().enumerate().skip(1).filter_map(demand).max_by_key(|&(ty, _)| ty).map(|(_, demand)| demand)
    }

    /// The demands that a call with exactly these types meets.
    pub(super) fn demands_met(&self, call: &[TypeId]) -> SmallVec<[Demand; 16]> {
        let met = |(position, &ty): (usize, &TypeId)| {
            self.lineage(ty).map(move |name| Demand::Below(position, name)).chain([Demand::Exactly(position, ty)])
        };
        call.iter().enumerate().skip(1).flat_map(met).collect()
    }
}
