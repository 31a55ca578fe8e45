//! Instances: a method with facts about its arguments. Each is inferred once, and recursion is run to a fixed point.

use super::Analysis;
use crate::heap::Root;
use crate::specialize::lattice::{Ty, Tys};
use crate::specialize::{Analyst, Reader};
use crate::threaded::{Code, Entry, Stub};
use crate::world::ages::{Dependent, Dependents, NO_END, Validity};
use crate::world::dispatch::Callee;
use crate::world::link::Body;
use newt_types::{Type, TypeId};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// Calls that are nested deeper than this, or found after this many instructions of one request, stay dynamic.
const DEEPEST_INFERENCE: usize = 100;
const MOST_WORK: u64 = 400_000;
/// How often a function may call itself with new types that are no smaller.
const MOST_GROWING_CALLS: usize = 6;
const LONGEST_COUNTDOWN: u64 = 64;
const MOST_ROUNDS: usize = 30;
const BYTES_PER_INSTRUCTION: usize = 256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    body: usize,
    statics: Rc<[Root]>,
    args: Tys,
    start: Option<usize>,
    may_speculate: bool,
    is_for_listing: bool,
}

impl Key {
    pub fn new(callee: &Callee, args: &[Ty], start: Option<usize>, may_speculate: bool) -> Key {
        let may_speculate = may_speculate && callee.body.may_speculate();
        let (body, statics) = (callee.body.id(), callee.statics.clone());
        Key { body, statics, args: args.into(), start, may_speculate, is_for_listing: false }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    /// At this depth of the stack.
    Running(usize),
    /// Inferred from a guess at the result of the instance at this depth, which is still running.
    Provisional(usize),
    Done,
}

/// Code, and what it points to.
type KeptCode = (Rc<Code>, Vec<Rc<dyn Any>>);

pub(crate) struct Instance {
    /// Takes the arguments, and gives the result, in their bare forms. A speculative instance gives it tagged.
    pub entry: Entry,
    pub(crate) stub: Stub,
    pub(crate) shared: Weak<Instance>,
    /// It starts with the world that the instance was inferred in.
    pub(crate) validity: Validity,
    pub(crate) callee: Callee,
    /// The callee and the arguments, or all the registers where the instance starts at a loop.
    pub(crate) args: Tys,
    pub(crate) start: Option<usize>,
    pub(crate) may_speculate: bool,
    pub(crate) result: Cell<Ty>,
    /// It may leave for generic code, and its result may then be of any type.
    pub(crate) is_speculative: Cell<bool>,
    pub(crate) is_recursive: Cell<bool>,
    /// As [`Analysis::is_opaque`].
    pub(crate) is_opaque: Cell<bool>,
    /// It or a callee relies on something that a definition may change in all worlds, and so under a running frame.
    pub(crate) is_fragile: Cell<bool>,
    /// A hot call, a hot loop or a program's question has asked for it, and not only another instance.
    pub(crate) is_requested: Cell<bool>,
    /// One of its guesses has failed. Its callers go on using `entry`.
    pub(crate) is_stale: Cell<bool>,
    /// The calls that have gone to the generic tier since then, and the code that takes them there.
    pub(crate) stale_calls: Cell<u32>,
    pub(crate) forwarder: OnceCell<Option<Rc<Code>>>,
    /// The code that takes and gives tagged values. `None` inside if it turned out too large.
    pub(crate) tagged_code: OnceCell<Option<Rc<Code>>>,
    /// The targets and stale instances whose entries lead to its code.
    pub(crate) users: Dependents,
    /// For a foldable method: what it has given for constants, if that is one too.
    pub(super) folded: RefCell<FxHashMap<Tys, Option<Ty>>>,
    /// The instances that share its guesses.
    inlined_in: RefCell<Vec<Weak<Instance>>>,
    pub(super) callees: RefCell<Vec<Rc<Instance>>>,
    pub(super) codes: RefCell<Vec<KeptCode>>,
    pub(super) analysis: RefCell<Option<Rc<Analysis>>>,
    progress: Cell<Progress>,
    size: u32,
}

impl Dependent for Instance {
    fn validity(&self) -> &Validity {
        &self.validity
    }

    fn leave_code(&self) {
        if self.is_stale.get() {
            self.await_first_call();
        }
    }
}

impl Instance {
    fn await_first_call(&self) {
        self.stale_calls.set(0);
        self.stub.install(crate::threaded::typed::flow::compile_instance, self, &self.entry);
    }

    /// Keeps code, and what it points to, until no frame can get there any more.
    pub(crate) fn keep_code(&self, code: Rc<Code>, pointed_to: Vec<Rc<dyn Any>>) {
        self.codes.borrow_mut().push((code, pointed_to));
    }

    pub(crate) fn keep_callee(&self, callee: &Rc<Instance>) {
        let mut callees = self.callees.borrow_mut();
        if callees.len() == callees.capacity() {
            callees.sort_unstable_by_key(Rc::as_ptr);
            callees.dedup_by(|a, b| Rc::ptr_eq(a, b));
            let kept = callees.len();
            callees.reserve(kept);
        }
        callees.push(callee.clone());
    }

    pub(super) fn note_inlined_in(&self, caller: &Rc<Instance>) {
        let mut callers = self.inlined_in.borrow_mut();
        if self.is_speculative.get() && callers.last().is_none_or(|last| last.as_ptr() != Rc::as_ptr(caller)) {
            callers.push(Rc::downgrade(caller));
        }
    }

    /// The instances of a body that this one has inlined, and that guess.
    pub(crate) fn inlined_guessers(&self, body: &Rc<Body>) -> Vec<Rc<Instance>> {
        let is_inlined = |callee: &&Rc<Instance>| {
            Rc::ptr_eq(&callee.callee.body, body)
                && callee.inlined_in.borrow().iter().any(|caller| std::ptr::eq(caller.as_ptr(), self))
        };
        self.callees.borrow().iter().filter(is_inlined).cloned().collect()
    }

    /// Takes this out of use, with the instances that have inlined it, because a guess of its own has failed.
    pub(crate) fn make_stale(self: &Rc<Instance>) {
        let mut pending = vec![self.clone()];
        while let Some(instance) = pending.pop() {
            if instance.is_speculative.get() && !instance.is_stale.replace(true) {
                instance.await_first_call();
                for user in instance.users.take() {
                    user.leave_code();
                }
                pending.extend(instance.inlined_in.take().iter().filter_map(Weak::upgrade));
            }
        }
    }

    /// About how much memory inference has kept for it.
    pub(super) fn bytes(&self) -> usize {
        BYTES_PER_INSTRUCTION * (self.callee.body.function().code.len() + 2)
    }

    pub(crate) fn analysis(&self) -> Option<Rc<Analysis>> {
        self.analysis.borrow().clone()
    }

    /// What its callers' inference reads, beside the result.
    fn flags(&self) -> [bool; 3] {
        [&self.is_speculative, &self.is_opaque, &self.is_fragile].map(Cell::get)
    }

    pub(crate) fn is_done(&self) -> bool {
        self.progress.get() == Progress::Done
    }
}

#[derive(Default)]
pub(crate) struct Instances {
    /// Those of one key are for different worlds.
    pub(super) by_key: FxHashMap<Key, SmallVec<[Rc<Instance>; 1]>>,
    /// Code points at instances, so only a sweep frees them.
    pub(super) all: Vec<Rc<Instance>>,
    stack: Vec<Rc<Instance>>,
    provisional: Vec<Rc<Instance>>,
    /// The least depth of a running instance whose result the innermost one has leant on.
    leant_on: usize,
    /// A result has grown after something leant on it.
    is_unsettled: bool,
    pub work: u64,
    pub bytes: usize,
    pub(super) bytes_after_sweep: usize,
}

impl Instances {
    /// The next listing shows what the generic tier has seen by then.
    pub fn forget_listings(&mut self) {
        for (_, siblings) in self.by_key.extract_if(|key, _| key.is_for_listing) {
            for instance in siblings {
                instance.validity.revoke();
            }
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The running instances of a body, outermost first.
    pub(crate) fn running(&self, callee: &Callee) -> impl Iterator<Item = &Rc<Instance>> {
        self.stack.iter().filter(|running| Rc::ptr_eq(&running.callee.body, &callee.body))
    }
}

impl Analyst<'_> {
    /// A measure that recursion over tuples and wrappers makes smaller, and so does counting down in `Val{N}`.
    fn size_of(&mut self, args: &[Ty]) -> u32 {
        let mut size = |&arg: &Ty| {
            let bound = self.value(arg).and_then(|value| value.as_type()).unwrap_or_else(|| self.bound(arg));
            let of_parameter = |&parameter: &TypeId| match *self.types.get(parameter) {
                Type::Bits { ty: TypeId::INT64, bits: count @ ..=LONGEST_COUNTDOWN } => 1 + count as u32,
                _ => 1,
            };
            1 + self.types.depth(bound) + self.types.params(bound).iter().map(of_parameter).sum::<u32>()
        };
        args.iter().map(&mut size).sum()
    }

    /// Infers an instance. `None` where that would go beyond a limit.
    pub(crate) fn instance(&mut self, callee: &Callee, mut key: Key) -> Option<Rc<Instance>> {
        key.is_for_listing = self.specializer.is_listing;
        let mut known = self.specializer.instances.by_key.get(&key).into_iter().flatten().rev();
        let instance = match known.find(|it| it.validity.contains(self.world) && !it.is_stale.get()) {
            Some(instance) => instance.clone(),
            None => self.add_instance(callee, key)?,
        };
        match instance.progress.get() {
            Progress::Done => {}
            Progress::Waiting => self.infer(&instance),
            Progress::Running(depth) | Progress::Provisional(depth) => {
                instance
                    .is_recursive
                    .set(instance.is_recursive.get() || instance.progress.get() == Progress::Running(depth));
                let instances = &mut self.specializer.instances;
                instances.leant_on = instances.leant_on.min(depth);
            }
        }
        self.rely_on_instance(&instance);
        Some(instance)
    }

    fn add_instance(&mut self, callee: &Callee, key: Key) -> Option<Rc<Instance>> {
        let size = self.size_of(&key.args);
        let instances = &mut self.specializer.instances;
        if instances.stack.is_empty() {
            instances.work = 0;
        }
        let growing = instances.running(callee).filter(|running| running.size <= size).count();
        if instances.stack.len() >= DEEPEST_INFERENCE || instances.work > MOST_WORK || growing >= MOST_GROWING_CALLS {
            return None;
        }
        self.flow(&callee.body)?;
        let instance = Rc::new_cyclic(|shared| Instance {
            shared: shared.clone(),
            entry: Entry::default(),
            stub: Stub::default(),
            callee: callee.clone(),
            args: key.args.clone(),
            start: key.start,
            may_speculate: key.may_speculate,
            result: Cell::new(Ty::NEVER),
            is_speculative: Cell::new(false),
            is_recursive: Cell::new(false),
            validity: Validity::new(self.world, NO_END),
            is_opaque: Cell::new(false),
            is_fragile: Cell::new(false),
            is_requested: Cell::new(false),
            is_stale: Cell::new(false),
            stale_calls: Cell::new(0),
            forwarder: OnceCell::new(),
            users: Dependents::default(),
            folded: RefCell::default(),
            inlined_in: RefCell::default(),
            callees: RefCell::default(),
            codes: RefCell::default(),
            tagged_code: OnceCell::new(),
            analysis: RefCell::new(None),
            progress: Cell::new(Progress::Waiting),
            size,
        });
        instance.await_first_call();
        let instances = &mut self.specializer.instances;
        instances.bytes += instance.bytes();
        let siblings = instances.by_key.entry(key).or_default();
        siblings.retain(|old| !old.validity.is_revoked() && !old.is_stale.get());
        siblings.push(instance.clone());
        instances.all.push(instance.clone());
        Some(instance)
    }

    fn infer(&mut self, instance: &Rc<Instance>) {
        let Some(flow) = instance.callee.body.flow.get().cloned() else { return };
        let instances = &mut self.specializer.instances;
        let (depth, first_provisional) = (instances.stack.len(), instances.provisional.len());
        let outer = (instances.leant_on, std::mem::take(&mut instances.is_unsettled));
        instances.stack.push(instance.clone());
        instance.progress.set(Progress::Running(depth));
        for round in 0.. {
            self.specializer.instances.leant_on = usize::MAX;
            let before = (instance.result.get(), instance.flags());
            let reader = Reader::Instance(instance.clone());
            let analysis = self.on_behalf_of(reader, |analyst| analyst.analyze(instance, flow.clone()));
            let joined = self.join(before.0, analysis.result);
            let result = if round >= MOST_ROUNDS { Ty::ANY } else { joined };
            instance.result.set(result);
            instance.is_speculative.update(|it| it || analysis.is_speculative);
            instance.is_opaque.update(|it| it || analysis.is_opaque);
            instance.analysis.replace(Some(Rc::new(analysis)));
            let instances = &mut self.specializer.instances;
            instances.is_unsettled |= instance.is_recursive.get() && before != (result, instance.flags());
            if instances.leant_on < depth {
                let waits_for = Progress::Provisional(instances.leant_on);
                instances.provisional.push(instance.clone());
                instances.provisional[first_provisional..].iter().for_each(|member| member.progress.set(waits_for));
                break;
            }
            let is_settled = !std::mem::take(&mut instances.is_unsettled);
            let progress = if is_settled { Progress::Done } else { Progress::Waiting };
            instances.provisional.drain(first_provisional..).for_each(|member| member.progress.set(progress));
            if is_settled {
                instance.progress.set(Progress::Done);
                instances.leant_on = usize::MAX;
                break;
            }
        }
        let instances = &mut self.specializer.instances;
        instances.stack.pop();
        instances.leant_on = instances.leant_on.min(outer.0);
        instances.is_unsettled |= outer.1;
    }
}
