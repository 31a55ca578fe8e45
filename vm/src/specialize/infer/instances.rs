//! Instances: a method with facts about its arguments. Each is inferred once, and recursion is run to a fixed point.

use super::Analysis;
use crate::heap::Root;
use crate::specialize::Analyst;
use crate::specialize::lattice::{Ty, Tys};
use crate::threaded::{Code, Entry, Stub};
use crate::world::dispatch::Callee;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// Calls that are nested deeper than this, or found after this many instructions of one request, stay dynamic.
const DEEPEST_INFERENCE: usize = 100;
const MOST_WORK: u64 = 400_000;
/// How often a function may call itself with new types that are no smaller.
const MOST_GROWING_CALLS: usize = 6;
const MOST_ROUNDS: usize = 30;
const BYTES_PER_INSTRUCTION: usize = 256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    body: usize,
    statics: Rc<[Root]>,
    args: Tys,
    start: Option<usize>,
    may_speculate: bool,
}

impl Key {
    pub fn new(callee: &Callee, args: &[Ty], start: Option<usize>, may_speculate: bool) -> Key {
        let may_speculate = may_speculate && callee.body.may_speculate();
        Key { body: callee.body.id(), statics: callee.statics.clone(), args: args.into(), start, may_speculate }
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

pub(crate) struct Instance {
    /// Takes the arguments, and gives the result, in their bare forms. A speculative instance gives it tagged.
    pub entry: Entry,
    pub(crate) stub: Stub,
    pub(crate) shared: Weak<Instance>,
    pub(crate) callee: Callee,
    /// The callee and the arguments, or all the registers where the instance starts at a loop.
    pub(crate) args: Tys,
    pub(crate) start: Option<usize>,
    pub(crate) may_speculate: bool,
    pub(crate) result: Cell<Ty>,
    /// It may leave for generic code, and its result may then be of any type.
    pub(crate) is_speculative: Cell<bool>,
    pub(crate) is_recursive: Cell<bool>,
    /// One of its guesses has failed.
    pub(crate) is_stale: Cell<bool>,
    /// The code that takes and gives tagged values. `None` inside if it turned out too large.
    pub(crate) tagged_code: OnceCell<Option<Rc<Code>>>,
    analysis: RefCell<Option<Rc<Analysis>>>,
    progress: Cell<Progress>,
    size: u32,
}

impl Instance {
    pub(crate) fn analysis(&self) -> Option<Rc<Analysis>> {
        self.analysis.borrow().clone()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.progress.get() == Progress::Done
    }
}

#[derive(Default)]
pub(crate) struct Instances {
    by_key: FxHashMap<Key, Rc<Instance>>,
    /// Code points at instances, so none is freed before the VM is.
    all: Vec<Rc<Instance>>,
    stack: Vec<Rc<Instance>>,
    provisional: Vec<Rc<Instance>>,
    /// The least depth of a running instance whose result the innermost one has leant on.
    leant_on: usize,
    /// A result has grown after something leant on it.
    is_unsettled: bool,
    pub work: u64,
    pub bytes: usize,
}

impl Instances {
    pub fn forget(&mut self, which: impl Fn(&Instance) -> bool) {
        self.by_key.retain(|_, instance| !which(instance));
    }

    /// The running instances of a body, outermost first.
    pub(crate) fn running(&self, callee: &Callee) -> impl Iterator<Item = &Rc<Instance>> {
        self.stack.iter().filter(|running| Rc::ptr_eq(&running.callee.body, &callee.body))
    }
}

impl Drop for Instances {
    fn drop(&mut self) {
        // Plans hold the instances that they call, and recursion makes that a circle.
        self.all.iter().for_each(|instance| drop(instance.analysis.take()));
    }
}

impl Analyst<'_> {
    /// A measure that recursion over tuples and wrappers makes smaller.
    fn size_of(&mut self, args: &[Ty]) -> u32 {
        let mut size = |&arg: &Ty| {
            let bound = self.value(arg).and_then(|value| value.as_type()).unwrap_or_else(|| self.bound(arg));
            1 + self.types.depth(bound) + self.types.params(bound).len() as u32
        };
        args.iter().map(&mut size).sum()
    }

    /// Infers an instance. `None` where that would go beyond a limit.
    pub(crate) fn instance(&mut self, callee: &Callee, key: Key) -> Option<Rc<Instance>> {
        let instance = match self.specializer.instances.by_key.get(&key) {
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
        let length = self.flow(&callee.body)?.ops.len();
        self.specializer.instances.bytes += BYTES_PER_INSTRUCTION * (length + 2);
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
            is_stale: Cell::new(false),
            tagged_code: OnceCell::new(),
            analysis: RefCell::new(None),
            progress: Cell::new(Progress::Waiting),
            size,
        });
        instance.await_first_call();
        let instances = &mut self.specializer.instances;
        instances.by_key.insert(key, instance.clone());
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
            let analysis = self.analyze(instance, flow.clone());
            let before = (instance.result.get(), instance.is_speculative.get());
            let joined = self.join(before.0, analysis.result);
            let result = if round >= MOST_ROUNDS { Ty::ANY } else { joined };
            instance.result.set(result);
            instance.is_speculative.set(before.1 || analysis.is_speculative);
            instance.analysis.replace(Some(Rc::new(analysis)));
            let instances = &mut self.specializer.instances;
            instances.is_unsettled |= instance.is_recursive.get() && before != (result, instance.is_speculative.get());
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
