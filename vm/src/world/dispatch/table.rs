//! One method table, with the calls that have been looked up in it.
//!
//! Both are indexed by the types of their arguments, so that a function with thousands of methods costs no more for
//! each of them than a function with ten.

use super::{Lookup, Method};
use crate::world::ages::{LIBRARY_WORLD, World};
use newt_types::{NameId, Type, TypeId, Types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

/// Something that the argument at a position has to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Demand {
    Exactly(usize, TypeId),
    Below(usize, NameId),
}

#[derive(Default)]
pub(super) struct Table {
    /// Those of the newest world. Each of the program's is filed under one of its demands, if it has any.
    methods: FxHashMap<Option<Demand>, Vec<Rc<Method>>>,
    /// Those that were replaced or deleted, in that order.
    former: Vec<Rc<Method>>,
    lookups: Vec<Rc<Lookup>>,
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

    /// The first world after the methods that ended before `world`, and the ones that ended later.
    pub fn former_methods(&self, world: World) -> (World, &[Rc<Method>]) {
        let (earlier, later) = self.former.split_at(self.former.partition_point(|it| it.last_world.get() < world));
        (earlier.last().map_or(LIBRARY_WORLD, |method| method.last_world.get() + 1), later)
    }

    pub fn has_demands(&self) -> bool {
        self.methods.len() > usize::from(self.methods.contains_key(&None))
    }

    /// For a method that is loaded before any lookup that it could change.
    pub fn add_from_library(&mut self, method: Rc<Method>) {
        self.methods.entry(None).or_default().push(method);
    }

    /// Adds a method in the place of any with the same signature.
    pub fn add(&mut self, method: Rc<Method>, types: &mut Types) {
        let demand = self.make_way_for(&method, method.first_world, types);
        self.methods.entry(demand).or_default().push(method);
    }

    /// From `world` on, ends any method of the program with this one's signature, and the lookups that this one may
    /// change. Gives the demand that it is filed under.
    pub fn make_way_for(&mut self, method: &Method, world: World, types: &mut Types) -> Option<Demand> {
        let demand = demand_of(&method.parameters, types);
        let is_replaced = |old: &mut Rc<Method>| !old.body.unit.is_library && old.has_signature_of(method, types);
        for old in self.methods.entry(demand).or_default().extract_if(.., is_replaced) {
            old.body.is_replaced.set(Rc::as_ptr(&old.body) != Rc::as_ptr(&method.body) || old.id == method.id);
            if old.first_world < world {
                old.last_world.set(world - 1);
                self.former.push(old);
            }
        }
        for position in self.lookups_meeting(demand, types) {
            self.lookups[position].end_if_changed(method, world, types);
        }
        demand
    }

    pub fn note(&mut self, lookup: Rc<Lookup>) {
        if self.lookups.len() == self.lookups.capacity() {
            self.lookups.retain(|old| old.validity.is_open());
            self.lookups.reserve(self.lookups.len());
            self.meeting.clear();
            self.indexed = 0;
        }
        self.lookups.push(lookup);
    }

    fn lookups_meeting(&mut self, demand: Option<Demand>, types: &Types) -> Vec<usize> {
        if demand.is_none() {
            return (0..self.lookups.len()).collect();
        }
        for (position, lookup) in self.lookups.iter().enumerate().skip(self.indexed) {
            if lookup.is_exact {
                for demand in demands_met(&lookup.call, types) {
                    self.meeting.entry(Some(demand)).or_default().push(position);
                }
            } else {
                self.meeting.entry(None).or_default().push(position);
            }
        }
        self.indexed = self.lookups.len();
        [demand, None].iter().filter_map(|key| self.meeting.get(key)).flatten().copied().collect()
    }
}

/// The most telling demand of a signature. That is taken to be the one on the newest type.
fn demand_of(parameters: &[TypeId], types: &Types) -> Option<Demand> {
    let demand = |(position, &parameter): (usize, &TypeId)| {
        let bound = types.upper_bound(parameter);
        let Type::Data { name, .. } = *types.get(bound) else { return None };
        let is_exact = types.is_concrete(types.type_parameter(bound).unwrap_or(bound));
        match name {
            _ if types.is_kind(bound) => None,
            _ if is_exact => Some((bound, Demand::Exactly(position, bound))),
            NameId::ANY | NameId::TYPE => None,
            _ => Some((types.name(name).wrapper, Demand::Below(position, name))),
        }
    };
    parameters.iter().enumerate().skip(1).filter_map(demand).max_by_key(|&(ty, _)| ty).map(|(_, demand)| demand)
}

/// The demands that a call with exactly these types meets.
pub(super) fn demands_met(call: &[TypeId], types: &Types) -> SmallVec<[Demand; 16]> {
    let met = |(position, &ty): (usize, &TypeId)| {
        types.lineage(ty).map(move |name| Demand::Below(position, name)).chain([Demand::Exactly(position, ty)])
    };
    call.iter().enumerate().skip(1).flat_map(met).collect()
}
