//! All method tables, and which of them a call reads.
//!
//! A method is filed under the name of its callee's type, or for a constructor under the name of the type that it
//! constructs. A lookup reads the tables of that name and of all its supertypes.

use super::table::{Table, demands_met};
use super::{Lookup, Method};
use crate::world::ages::{LIBRARY_WORLD, World};
use newt_types::{NameId, TypeId, Types};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TableKey {
    pub name: NameId,
    constructs: bool,
    pub takes_keywords: bool,
}

/// The methods that may apply to a call, in some world or a later one.
pub(super) struct Candidates {
    pub methods: SmallVec<[Rc<Method>; 8]>,
    /// Before this world there may have been others.
    pub since: World,
}

#[derive(Default)]
pub(crate) struct Methods {
    tables: FxHashMap<TableKey, Table>,
    count: u32,
    /// The type of `Base.kwcall`, once that is loaded.
    pub kwcall: Option<TypeId>,
}

impl Methods {
    pub(super) fn next_id(&mut self) -> u32 {
        self.count += 1;
        self.count
    }

    /// Where the part of a call or signature that the program wrote starts: after `kwcall` and its keywords.
    pub(super) fn callee_position(&self, call: &[TypeId]) -> usize {
        if Some(call[0]) == self.kwcall && call.len() > 2 { 2 } else { 0 }
    }

    /// The type that is called or constructed, and the table that its own methods are in.
    pub(super) fn key(&self, call: &[TypeId], types: &Types) -> (TypeId, TableKey) {
        let position = self.callee_position(call);
        let callee = types.upper_bound(call[position]);
        let constructs = types.name_of(callee) == Some(NameId::TYPE);
        let named = if constructs { types.upper_bound(types.params(callee)[0]) } else { callee };
        let name = types.name_of(named).unwrap_or(NameId::ANY);
        (named, TableKey { name, constructs, takes_keywords: position > 0 })
    }

    fn keys(&self, call: &[TypeId], types: &Types) -> SmallVec<[TableKey; 8]> {
        let (named, key) = self.key(call, types);
        // A method that covers a union is in a table above each of its members, and so above the first.
        let named = types.members(named).first().map_or(named, |&member| types.upper_bound(member));
        let mut keys: SmallVec<_> = types.lineage(named).map(|name| TableKey { name, ..key }).collect();
        if key.constructs {
            keys.push(TableKey { name: NameId::ANY, constructs: false, ..key });
        }
        keys
    }

    /// The world in which a closure got its methods.
    pub fn first_world_of(&self, closure: TypeId, types: &Types) -> World {
        let methods = self.tables.get(&self.key(&[closure], types).1).into_iter().flat_map(Table::methods);
        methods.map(|method| method.first_world).min().unwrap_or(LIBRARY_WORLD)
    }

    /// Whether the program has given a method to the function of this type.
    pub fn is_extended(&self, function: TypeId, types: &Types) -> bool {
        let mut methods = self.tables.get(&self.key(&[function], types).1).into_iter().flat_map(Table::methods);
        methods.any(|method| !method.body.unit.is_library)
    }

    pub(super) fn table(&mut self, key: TableKey) -> &mut Table {
        self.tables.entry(key).or_default()
    }

    /// Those that pass `keep`, of the tables that a call reads. `is_exact` says that none of its types is abstract.
    pub(super) fn candidates(
        &self,
        call: &[TypeId],
        is_exact: bool,
        world: World,
        types: &Types,
        keep: impl Fn(&Method) -> bool,
    ) -> Candidates {
        let mut found = Candidates { methods: SmallVec::new(), since: LIBRARY_WORLD };
        for table in self.keys(call, types).iter().filter_map(|key| self.tables.get(key)) {
            let (since, former) = table.former_methods(world);
            found.since = found.since.max(since);
            found.methods.extend(former.iter().filter(|method| keep(method)).cloned());
            if is_exact && table.has_demands() {
                let demands = demands_met(call, types);
                found.methods.extend(table.methods_meeting(&demands).filter(|method| keep(method)).cloned());
            } else {
                found.methods.extend(table.methods().filter(|method| keep(method)).cloned());
            }
        }
        found.methods.sort_unstable_by_key(|method| method.id);
        found
    }

    /// Has later definitions see whether they change this lookup.
    pub(super) fn note(&mut self, lookup: &Rc<Lookup>, types: &Types) {
        for key in self.keys(&lookup.call, types) {
            self.table(key).note(lookup.clone());
        }
    }
}
