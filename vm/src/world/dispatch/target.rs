//! What a call with particular argument types runs.

use super::Method;
use crate::errors::Outcome;
use crate::heap::Root;
use crate::intrinsics::Intrinsic;
use crate::threaded::{Entry, Handler, Ip, Stub};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::link::Body;
use newt_types::TypeId;
use smallvec::SmallVec;
use std::cell::Cell;
use std::rc::Rc;

/// No value has this tag, so a target that starts with it matches no call.
const RETIRED: Tag = Tag(u64::MAX);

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
    tags: Box<[Cell<Tag>]>,
    pub resolution: Resolution,
    pub calls: Cell<u32>,
    pub shortcut: Cell<Shortcut>,
    /// The specializer has seen this, so specialized code may rely on it.
    pub is_relied_on: Cell<bool>,
    stub: Stub,
}

impl Target {
    pub fn new(tags: &[Tag], resolution: Resolution) -> Rc<Target> {
        let tags = tags.iter().copied().map(Cell::new).collect();
        let (entry, calls, shortcut, is_relied_on, stub) = Default::default();
        let target = Rc::new(Target { entry, tags, resolution, calls, shortcut, is_relied_on, stub });
        target.start_generic();
        target
    }

    pub fn start_generic(&self) {
        self.calls.set(0);
        self.stub.install(crate::threaded::calls::enter_generic, self, &self.entry);
    }

    /// Has calls go to a handler that takes this shortcut, unless they go to specialized code.
    pub fn take_shortcut(&self, shortcut: Shortcut, handler: Handler) {
        self.shortcut.set(shortcut);
        self.stub.set_handler(handler);
    }

    pub fn tags(&self) -> impl ExactSizeIterator<Item = Tag> {
        self.tags.iter().map(Cell::get)
    }

    #[inline(always)]
    pub fn matches(&self, call: &[Value]) -> bool {
        self.tags.len() == call.len() && (0..call.len()).all(|index| self.tags[index].get() == call[index].tag)
    }

    pub fn is_retired(&self) -> bool {
        self.tags[0].get() == RETIRED
    }
}

impl Vm {
    /// Finds what a call runs. Its tags come callee first.
    pub(crate) fn target(&mut self, tags: &[Tag]) -> Outcome<Rc<Target>> {
        if let Some(target) = self.dispatch.targets.get(tags) {
            return Ok(target.clone());
        }
        let target = match self.dispatch.intrinsics.get(&tags[0].ty()) {
            Some(intrinsic) => Target::new(tags, Resolution::Intrinsic(intrinsic)),
            None => {
                let call: Rc<[TypeId]> = tags.iter().map(|&tag| self.dispatch_type(tag)).collect();
                let best = self.best_methods(&call)?;
                let target = Target::new(tags, self.resolution(&best, &call)?);
                self.note_lookup(&call, Some(target.clone()));
                target
            }
        };
        self.spend_on_types();
        self.dispatch.targets.insert(tags.into(), target.clone());
        self.dispatch.all_targets.push(target.clone());
        Ok(target)
    }

    /// Finds what `invoke` runs: the method for the argument types `declared`, a tuple type.
    pub(crate) fn invoke_target(&mut self, tags: &[Tag], declared: TypeId) -> Outcome<Rc<Target>> {
        let key = (declared, Box::from(tags));
        if let Some(target) = self.dispatch.invoked.get(&key) {
            return Ok(target.clone());
        }
        let call: Rc<[TypeId]> = tags.iter().map(|&tag| self.dispatch_type(tag)).collect();
        let best = self.best_methods_for_invoke(&call, declared)?;
        let target = Target::new(tags, self.resolution(&best, &call)?);
        self.note_lookup(&call, Some(target.clone()));
        self.dispatch.invoked.insert(key, target.clone());
        self.dispatch.all_targets.push(target.clone());
        Ok(target)
    }

    /// A target that runs a body once, outside any method table.
    pub(crate) fn one_off_target(&mut self, body: Rc<Body>, tags: &[Tag]) -> Rc<Target> {
        Target::new(tags, Resolution::Method(Callee { body, statics: [].into() }))
    }

    fn resolution(&mut self, best: &[Rc<Method>], call: &[TypeId]) -> Outcome<Resolution> {
        let [method] = best else { return Ok(Resolution::Missing) };
        Ok(self.callee(method, call)?.map_or(Resolution::Missing, Resolution::Method))
    }

    pub(crate) fn callee(&mut self, method: &Method, call: &[TypeId]) -> Outcome<Option<Callee>> {
        let Some(parameters) = self.types.match_signature(call, method.signature) else { return Ok(None) };
        let mut statics = Vec::with_capacity(parameters.len() + method.captures.len());
        for parameter in parameters {
            let value = parameter.map_or(Ok(Value::UNASSIGNED), |parameter| self.parameter_value(parameter))?;
            statics.push(self.root(value));
        }
        statics.extend_from_slice(&method.captures);
        Ok(Some(Callee { body: method.body.clone(), statics: statics.into() }))
    }

    /// Makes call sites look again for a target that a new method may replace.
    pub(super) fn retire(&mut self, target: &Target) {
        let tags: SmallVec<[Tag; 6]> = target.tags().collect();
        self.dispatch.targets.remove(&tags[..]);
        self.dispatch.invoked.retain(|(_, invoked), _| **invoked != *tags);
        target.tags[0].set(RETIRED);
    }

    /// Forgets all specialized code. Frames that are running it finish as they began, as in Julia.
    pub(crate) fn drop_specialized_code(&mut self) {
        self.specializer.forget();
        self.restart_targets();
        self.dispatch.all_targets.iter().for_each(|target| target.is_relied_on.set(false));
    }

    /// Sends all calls through the generic tier again, until they are hot.
    pub(crate) fn restart_targets(&mut self) {
        self.dispatch.all_targets.iter().for_each(|target| target.start_generic());
    }
}
