//! The tables that name objects without keeping them alive: attachments, weak references, finalizers and identities.

use crate::{Object, RootSet, Tracer, Value};

type Attachments = Vec<(u64, (Value, Value))>;

impl Tracer<'_> {
    /// Ends a pass whose roots have been followed.
    pub(crate) fn settle_weak_tables(&mut self, roots: &mut impl RootSet) {
        let mut attachments = self.take_attachments();
        self.trace_dependents(&mut attachments, roots);
        self.drop_dead_weak_targets();
        self.find_due_finalizers();
        self.trace_dependents(&mut attachments, roots);
        self.update_identities();
    }

    /// Traces all that lives only as long as some object does, until that brings no more objects to life.
    fn trace_dependents(&mut self, attachments: &mut Attachments, roots: &mut impl RootSet) {
        while self.trace_attachments(attachments) | (self.is_marking() && roots.mark_dependents(self)) {}
    }

    /// The attachments whose objects this pass may move or find dead, about in the order of their making.
    fn take_attachments(&mut self) -> Attachments {
        let last = usize::from(self.is_marking());
        let mut taken: Vec<_> = self.heap.attachments[..=last].iter_mut().flat_map(std::mem::take).collect();
        taken.sort_unstable_by_key(|&(identity, _)| identity);
        taken
    }

    /// Puts back the attachments of live objects, with all that they reach, and says whether there were any.
    fn trace_attachments(&mut self, pending: &mut Attachments) -> bool {
        let before = pending.len();
        pending.retain_mut(|(key, (object, value))| {
            if !self.has_reached(*object) {
                return true;
            }
            self.value(object);
            self.value(value);
            self.follow();
            let is_old = !self.heap.is_young(object.bits) && !self.heap.is_young(value.bits);
            self.heap.attachments[usize::from(is_old)].insert(*key, (*object, *value));
            false
        });
        // A chain of attachments then takes few rounds, whichever way it runs.
        pending.reverse();
        pending.len() < before
    }

    fn drop_dead_weak_targets(&mut self) {
        let mut targets = std::mem::take(&mut self.heap.weak_targets);
        targets.retain(|_, target| {
            self.has_reached(*target) && {
                self.value(target);
                true
            }
        });
        self.heap.weak_targets = targets;
    }

    /// Moves the finalizers of dead objects to the due list, and revives those objects for them.
    fn find_due_finalizers(&mut self) {
        let first = if self.is_marking() { 0 } else { self.heap.old_finalizers };
        let checked = self.heap.finalizers.split_off(first);
        let (mut waiting, dead): (Vec<_>, Vec<_>) =
            checked.into_iter().partition(|&(_, object)| self.has_reached(object));
        let mut due = std::mem::take(&mut self.heap.due_finalizers);
        due.extend(dead);
        for (function, object) in waiting.iter_mut().chain(&mut due) {
            self.value(function);
            self.value(object);
        }
        self.follow();
        self.heap.finalizers.append(&mut waiting);
        self.heap.old_finalizers = if self.is_marking() { 0 } else { self.heap.finalizers.len() };
        self.heap.due_finalizers = due;
    }

    fn update_identities(&mut self) {
        let [young, mut old] = std::mem::take(&mut self.heap.identities);
        // SAFETY: the keys were live objects before this pass, which has not freed anything yet.
        let survivor = |address| self.survivor(unsafe { Object::at(address) });
        self.heap.identities = if self.is_marking() {
            old.retain(|&address, _| survivor(address).is_some());
            [young, old]
        } else {
            old.extend(young.into_iter().filter_map(|(address, identity)| Some((survivor(address)?, identity))));
            [Default::default(), old]
        };
    }
}
