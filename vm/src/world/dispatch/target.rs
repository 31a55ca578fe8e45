//! Where calls with particular argument types go. Call sites cache these.
//!
//! A site may use a target if the tags match and the running world is in its validity. A target keeps its address and
//! its tags. Once it is out of date, a call that misses may point it at what is right for that call's world.

use super::lookup::{look_up, look_up_invoked};
use super::{Callee, Lookup, Resolution};
use crate::errors::Outcome;
use crate::intrinsics::Intrinsic;
use crate::threaded::{Entry, Handler, Ip, Stub};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::ages::{Dependent, LIBRARY_WORLD, NO_END, Validity, World};
use newt_types::TypeId;
use smallvec::SmallVec;
use std::cell::{Cell, Ref, RefCell};
use std::rc::{Rc, Weak};

/// How many worlds with different answers can make one call by turns, and each keep its target.
const MOST_SIBLINGS: usize = 4;

/// What a call can do at once, having been made the long way before.
#[derive(Clone, Copy, Default)]
pub(crate) enum Shortcut {
    #[default]
    None,
    /// Run an intrinsic that neither collects nor calls Julia: the callee, or all that a method of the library does.
    Leaf(&'static Intrinsic),
    /// Start the generic code of a method that gathers no arguments.
    Frame { start: Ip, slots: u32, registers: u32 },
}

pub(crate) struct Target {
    /// Where a call goes with its arguments tagged. At first that is `stub`, which counts calls.
    pub entry: Entry,
    /// The callee's tag, and then the arguments'.
    pub tags: Box<[Tag]>,
    /// That of the lookup, less the worlds that the specialized code is not made for.
    pub validity: Validity,
    pub calls: Cell<u32>,
    pub shortcut: Cell<Shortcut>,
    lookup: RefCell<Rc<Lookup>>,
    stub: Stub,
    itself: Weak<Target>,
}

impl Dependent for Target {
    fn validity(&self) -> &Validity {
        &self.validity
    }

    fn leave_code(&self) {
        self.calls.set(0);
        self.stub.install(crate::threaded::calls::enter_generic, self, &self.entry);
    }
}

impl Target {
    fn new(tags: &[Tag], lookup: Rc<Lookup>) -> Rc<Target> {
        let (entry, calls, shortcut, stub) = Default::default();
        let (validity, lookup) = (Validity::new(LIBRARY_WORLD, NO_END), RefCell::new(lookup));
        let target = Rc::new_cyclic(|itself| Target {
            entry,
            tags: tags.into(),
            validity,
            calls,
            shortcut,
            lookup,
            stub,
            itself: itself.clone(),
        });
        target.restart();
        target
    }

    /// A target outside any method table, which no call site caches.
    pub fn fixed(tags: &[Tag], callee: Callee) -> Rc<Target> {
        Target::new(tags, Lookup::fixed(Resolution::Method(callee)))
    }

    /// Goes back to generic code, and so to all the worlds of its lookup.
    pub fn restart(&self) {
        self.leave_code();
        self.validity.reset();
        self.lookup().validity.support(self.as_dependent());
    }

    pub fn as_dependent(&self) -> Weak<dyn Dependent> {
        self.itself.clone()
    }

    /// Clone it before anything runs Julia code, which may point the target elsewhere.
    #[inline(always)]
    pub fn lookup(&self) -> Ref<'_, Rc<Lookup>> {
        self.lookup.borrow()
    }

    /// Has calls go to a handler that takes this shortcut, unless they go to specialized code.
    pub fn take_shortcut(&self, shortcut: Shortcut, handler: Handler) {
        self.shortcut.set(shortcut);
        self.stub.set_handler(handler);
    }

    #[inline(always)]
    pub fn serves(&self, call: &[Value], world: World) -> bool {
        self.tags.len() == call.len()
            && (0..call.len()).all(|index| self.tags[index] == call[index].tag)
            && self.validity.contains(world)
    }
}

/// The targets of one call, for different worlds.
#[derive(Default)]
pub(super) struct Siblings(SmallVec<[Rc<Target>; 1]>);

impl Siblings {
    fn target(&mut self, world: World) -> Option<Rc<Target>> {
        if let Some(target) = self.0.iter().find(|target| target.validity.contains(world)) {
            return Some(target.clone());
        }
        let known = self.0.iter().find(|target| target.lookup().validity.contains(world))?.clone();
        let lookup = known.lookup().clone();
        Some(self.add(&known.tags, lookup))
    }

    fn add(&mut self, tags: &[Tag], lookup: Rc<Lookup>) -> Rc<Target> {
        // What was revoked has the lowest last world of all.
        let is_full = self.0.len() == MOST_SIBLINGS;
        let oldest = self.0.iter().min_by_key(|target| target.validity.last.get());
        let Some(spare) = oldest.filter(|target| is_full || target.validity.is_revoked()) else {
            self.0.push(Target::new(tags, lookup));
            return self.0[self.0.len() - 1].clone();
        };
        spare.lookup.replace(lookup);
        spare.restart();
        spare.clone()
    }
}

fn dispatch_types(vm: &mut Vm, tags: &[Tag]) -> Rc<[TypeId]> {
    tags.iter().map(|&tag| vm.dispatch_type(tag)).collect()
}

/// Finds what a call runs in a world. Its tags come callee first.
pub(crate) fn target(vm: &mut Vm, tags: &[Tag], world: World) -> Outcome<Rc<Target>> {
    if let Some(target) = vm.dispatch.targets.get_mut(tags).and_then(|siblings| siblings.target(world)) {
        return Ok(target);
    }
    let lookup = match vm.dispatch.intrinsics.get(&tags[0].ty()) {
        Some(intrinsic) => Lookup::fixed(Resolution::Intrinsic(intrinsic)),
        None => {
            let call = dispatch_types(vm, tags);
            look_up(vm, call, world)?
        }
    };
    vm.spend_on_types();
    Ok(vm.dispatch.targets.entry(tags.into()).or_default().add(tags, lookup))
}

/// Finds what `invoke` runs: the method for the argument types `declared`, a tuple type.
pub(crate) fn invoke_target(vm: &mut Vm, tags: &[Tag], declared: TypeId, world: World) -> Outcome<Rc<Target>> {
    let key = (declared, Box::from(tags));
    if let Some(target) = vm.dispatch.invoked.get_mut(&key).and_then(|siblings| siblings.target(world)) {
        return Ok(target);
    }
    let call = dispatch_types(vm, tags);
    let lookup = look_up_invoked(vm, call, declared, world)?;
    Ok(vm.dispatch.invoked.entry(key).or_default().add(tags, lookup))
}
