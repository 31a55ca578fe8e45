//! World ages, and what relies on what.
//!
//! Each definition of a method starts a new world, and a task sees the methods of the world that it runs in. Whatever
//! is worked out from methods, such as the target of a call or specialized code, has a [`Validity`]: the worlds in
//! which it holds. A change reaches it along back edges, in one of two ways.
//!
//! - It is *closed* when a method changes. It stays good for the older worlds, and so for the frames that run it.
//! - It is *revoked* when something changes for all worlds at once: a constant, the subtypes of a type, or a call that
//!   had no method, since such a call tries the newest world.

use crate::value::Value;
use newt_types::NameId;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

pub(crate) type World = u64;

/// The library's methods are in this world, whenever they load.
pub(crate) const LIBRARY_WORLD: World = 0;
/// The last world of what still holds.
pub(crate) const NO_END: World = World::MAX;

#[derive(Default)]
pub(crate) struct Ages {
    pub newest: World,
    /// What holds only until the next definition: the code of top-level statements, which always see the newest world.
    pub present: Dependents,
    /// The closure whose methods are being defined. They are as old as the code around them.
    pub new_closure: Option<(NameId, World)>,
    /// How many generators are running. What they make belongs to every world.
    pub generating: u32,
}

impl Ages {
    pub fn advance(&mut self) -> World {
        self.present.revoke();
        self.newest += 1;
        self.newest
    }
}

pub(crate) trait Dependent {
    fn validity(&self) -> &Validity;

    /// Stops sending calls to specialized code that belongs to something else.
    fn leave_code(&self) {}
}

/// Back edges.
#[derive(Debug, Default)]
pub(crate) struct Dependents(RefCell<Vec<Weak<dyn Dependent>>>);

impl Dependents {
    pub fn add(&self, dependent: Weak<dyn Dependent>) {
        let mut all = self.0.borrow_mut();
        if all.last().is_some_and(|last| last.ptr_eq(&dependent)) {
            return;
        }
        if all.len() == all.capacity() {
            all.retain(|old| old.strong_count() > 0);
            all.sort_unstable_by_key(|old| old.as_ptr().addr());
            all.dedup_by(|a, b| a.ptr_eq(b));
            let kept = all.len();
            all.reserve(kept);
        }
        all.push(dependent);
    }

    pub fn take(&self) -> impl Iterator<Item = Rc<dyn Dependent>> + use<> {
        self.0.take().into_iter().filter_map(|dependent| dependent.upgrade())
    }

    /// Revokes these, and all that relies on them.
    pub fn revoke(&self) {
        let mut pending: Vec<_> = self.take().collect();
        while let Some(dependent) = pending.pop() {
            dependent.validity().hold_nowhere();
            dependent.leave_code();
            pending.extend(dependent.validity().dependents.take());
        }
    }

    fn close(&self, last: World) {
        let mut pending = self.0.borrow().clone();
        while let Some(dependent) = pending.pop() {
            let Some(dependent) = dependent.upgrade() else { continue };
            let validity = dependent.validity();
            if validity.last.get() > last {
                validity.last.set(last);
                pending.extend_from_slice(&validity.dependents.0.borrow());
            }
        }
    }
}

/// The worlds in which something holds, and what relies on it.
#[repr(C)]
pub(crate) struct Validity {
    /// A `Bool`, which running code reads as it does a global.
    is_revoked: Cell<Value>,
    pub first: Cell<World>,
    pub last: Cell<World>,
    pub dependents: Dependents,
}

impl Validity {
    pub fn new(first: World, last: World) -> Validity {
        let (is_revoked, dependents) = (Cell::new(Value::bool(false)), Dependents::default());
        Validity { is_revoked, first: Cell::new(first), last: Cell::new(last), dependents }
    }

    #[inline(always)]
    pub fn contains(&self, world: World) -> bool {
        self.first.get() <= world && world <= self.last.get()
    }

    /// Whether it holds in the newest world.
    pub fn is_open(&self) -> bool {
        self.last.get() == NO_END
    }

    pub fn is_revoked(&self) -> bool {
        self.is_revoked.get() == Value::bool(true)
    }

    pub fn revoked_flag(&self) -> *const Cell<Value> {
        &self.is_revoked
    }

    /// Starts anew, for something that nothing relies on.
    pub fn reset(&self) {
        self.is_revoked.set(Value::bool(false));
        self.first.set(LIBRARY_WORLD);
        self.last.set(NO_END);
    }

    /// Lets `dependent` hold only where this does, now and from now on.
    pub fn support(&self, dependent: Weak<dyn Dependent>) {
        let Some(shared) = dependent.upgrade() else { return };
        let theirs = shared.validity();
        if self.is_revoked() {
            return theirs.revoke();
        }
        theirs.first.set(theirs.first.get().max(self.first.get()));
        theirs.close(self.last.get());
        self.dependents.add(dependent);
    }

    /// Ends this, and all that relies on it, with the world `last`.
    pub fn close(&self, last: World) {
        if self.last.get() > last {
            self.last.set(last);
            self.dependents.close(last);
        }
    }

    pub fn revoke(&self) {
        self.hold_nowhere();
        self.dependents.revoke();
    }

    fn hold_nowhere(&self) {
        self.is_revoked.set(Value::bool(true));
        self.first.set(NO_END);
        self.last.set(LIBRARY_WORLD);
    }
}

impl Dependent for Validity {
    fn validity(&self) -> &Validity {
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn circle() -> [Rc<Validity>; 3] {
        let [source, a, b] = [2, 3, 0].map(|first| Rc::new(Validity::new(first, NO_END)));
        for (from, to) in [(&source, &a), (&a, &b), (&b, &a)] {
            from.support(Rc::<Validity>::downgrade(to));
        }
        [source, a, b]
    }

    #[test]
    fn closing_leaves_the_older_worlds() {
        let [source, _a, b] = circle();
        source.close(5);
        assert_eq!([2, 3, 5, 6].map(|world| b.contains(world)), [false, true, true, false]);
    }

    #[test]
    fn revoking_reaches_only_what_relies_on_it() {
        let [source, a, b] = circle();
        b.revoke();
        assert!(a.is_revoked() && !a.contains(3) && source.contains(3));
    }
}
