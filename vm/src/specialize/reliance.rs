//! Lookups on behalf of inference. Each leaves a back edge to what is being inferred.

use super::{Analyst, Instance};
use crate::value::Tag;
use crate::world::ages::{Dependent, Validity};
use crate::world::dispatch::{self, Lookup, Target};
use crate::world::modules::Binding;
use newt_types::{NameId, TypeId};
use std::cell::Cell;
use std::rc::{Rc, Weak};

/// What inference has answered to a program's question about a call.
pub(crate) struct ReturnType {
    pub ty: Cell<TypeId>,
    pub validity: Validity,
}

impl Dependent for ReturnType {
    fn validity(&self) -> &Validity {
        &self.validity
    }
}

pub(crate) enum Reader {
    Instance(Rc<Instance>),
    /// An answer that is kept for later.
    Question(Rc<dyn Dependent>),
}

impl Analyst<'_> {
    pub(crate) fn on_behalf_of<R>(&mut self, reader: Reader, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.specializer.reader.replace(reader);
        let result = work(self);
        self.specializer.reader = outer;
        result
    }

    fn dependent(&self) -> Option<Weak<dyn Dependent>> {
        Some(match self.specializer.reader.as_ref()? {
            Reader::Instance(instance) => Rc::<Instance>::downgrade(instance),
            Reader::Question(answer) => Rc::downgrade(answer),
        })
    }

    pub(super) fn reading_instance(&self) -> Option<&Rc<Instance>> {
        if let Some(Reader::Instance(instance)) = &self.specializer.reader { Some(instance) } else { None }
    }

    pub(super) fn rely_on(&self, validity: &Validity) {
        if let Some(dependent) = self.dependent() {
            validity.support(dependent);
        }
    }

    pub(super) fn rely_on_meaning(&self, binding: &Binding) {
        if let Some(dependent) = self.dependent() {
            binding.dependents.add(dependent);
        }
    }

    /// Relies on there being no further definition.
    pub(super) fn rely_on_present(&self) {
        if let Some(dependent) = self.dependent() {
            self.ages.present.add(dependent);
        }
    }

    pub(super) fn rely_on_subtypes(&mut self, name: NameId) {
        self.note_fragile();
        if let Some(dependent) = self.dependent() {
            self.specializer.closed_types.entry(name).or_default().add(dependent);
        }
    }

    pub(super) fn rely_on_instance(&self, callee: &Rc<Instance>) {
        self.rely_on(&callee.validity);
        match self.reading_instance() {
            Some(caller) => caller.keep_callee(callee),
            None => callee.is_requested.set(true),
        }
        if callee.is_fragile.get() {
            self.note_fragile();
        }
    }

    /// Says that what was just relied on may change under a running frame.
    pub(super) fn note_fragile(&self) {
        if let Some(instance) = self.reading_instance() {
            instance.is_fragile.set(true);
        }
    }

    /// The target of a call with these tags. `None` if looking it up fails, or if the call goes to another world.
    pub(super) fn known_target(&mut self, tags: &[Tag]) -> Option<(Rc<Target>, Rc<Lookup>)> {
        let target = self.quietly(|vm| dispatch::target(vm, tags, vm.world))?;
        let lookup = target.lookup().clone();
        self.rely_on(&lookup.validity);
        if lookup.is_missing() {
            let newest = self.quietly(|vm| dispatch::target(vm, tags, vm.ages.newest))?.lookup().clone();
            if !newest.is_missing() {
                return None;
            }
            // A lookup that has no method is only ever revoked, so which worlds it spans does not matter.
            if let Some(dependent) = self.dependent() {
                newest.validity.dependents.add(dependent);
            }
            self.note_fragile();
        }
        Some((target, lookup))
    }
}
