//! The VM's stacks. Each task is a coroutine, and each call from Rust into Julia gives it one more segment, so that the
//! frames below never move while Rust holds pointers into them.

use super::evaluation::Evaluation;
use crate::errors::Outcome;
use crate::heap::{POISON, Tracer};
use crate::threaded::checked::note_segment;
use crate::threaded::{CodeMap, Fp, Ip};
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::World;
use std::mem::MaybeUninit;

pub(super) const FIRST_SEGMENT_SLOTS: usize = 1 << 10;
const GROWTH: usize = 4;
const MOST_SEGMENT_SLOTS: usize = 8 << 20;

pub(crate) struct Segment {
    memory: Box<[MaybeUninit<u64>]>,
    /// Where its top frame stopped: at the start of an instruction, or inside a call.
    pub at: Ip,
    pub fp: Fp,
    /// How many runs of the interpreter were under way when this one began. Zero for the first segment of a task.
    pub depth: usize,
}

pub(crate) struct Raised {
    pub exception: Value,
    /// Empty until the unwinder has seen the exception.
    pub backtrace: Vec<Ip>,
}

#[derive(Default)]
pub(crate) struct Coroutine {
    pub segments: Vec<Segment>,
    pub exceptions: Vec<Raised>,
    /// Outermost first.
    pub evaluations: Vec<Evaluation>,
    /// What it will call when it first runs.
    pub start: Option<Value>,
    /// The world that it goes on in, while it is suspended.
    pub world: World,
    /// The task. Once nothing reaches that, nothing can switch here.
    pub owner: Option<Value>,
    /// A limit or `exit` stopped it part of the way through an instruction, so nothing may switch to it.
    pub is_abandoned: bool,
}

pub(crate) struct Stacks {
    pub current: Coroutine,
    pub current_id: usize,
    /// By id. The running one and those that have ended are `None`.
    pub suspended: Vec<Option<Coroutine>>,
    pub free_ids: Vec<usize>,
    /// The suspended coroutines whose owners marking has not reached yet.
    unreached: Vec<usize>,
    spare: Vec<Box<[MaybeUninit<u64>]>>,
    /// How many runs of the interpreter are on the Rust stack.
    pub depth: usize,
    pub bytes: usize,
    pub stop: Outcome<Value>,
    pub is_finalizing: bool,
    /// A task cannot return to Rust until a run that another task began later has ended.
    pub is_turn_awaited: bool,
}

impl Default for Stacks {
    fn default() -> Stacks {
        Stacks {
            current: Coroutine::default(),
            current_id: 0,
            suspended: vec![None],
            free_ids: Vec::new(),
            unreached: Vec::new(),
            spare: Vec::new(),
            depth: 0,
            bytes: 0,
            stop: Ok(Value::NOTHING),
            is_finalizing: false,
            is_turn_awaited: false,
        }
    }
}

impl Segment {
    /// The bottom frame. It belongs to no code, and receives the result.
    pub fn base(&self) -> Fp {
        Fp(self.memory.as_ptr().cast_mut().cast())
    }

    /// The frames from the top one down, each with the word that it stopped at.
    pub fn frames(&self) -> impl Iterator<Item = (Ip, Fp)> {
        let (base, end) = (self.base(), self.base().add(self.memory.len()));
        let below = move |&(_, fp): &(Ip, Fp)| {
            debug_assert!(base.0 <= fp.0 && fp.0 <= end.0, "a frame is outside its segment");
            // SAFETY: every frame above the base has a return address.
            (fp != base).then(|| unsafe { fp.caller_in_any_segment() }).map(|(ip, fp, _)| (ip.offset(-1), fp))
        };
        std::iter::successors(Some((self.at, self.fp)), below).take_while(move |&(_, fp)| fp != base)
    }
}

impl Coroutine {
    pub fn push_exception(&mut self, exception: Value) {
        self.exceptions.push(Raised { exception, backtrace: Vec::new() });
    }

    /// Forgets the frames of the top segment, which were not left at a safepoint.
    pub fn abandon(&mut self) {
        self.is_abandoned = true;
        self.evaluations.clear();
        if let Some(segment) = self.segments.last_mut() {
            segment.fp = segment.base();
        }
    }

    /// Rust code waits for a segment that it started, whatever becomes of the task.
    fn is_collectable(&self) -> bool {
        self.owner.is_some() && self.segments.iter().all(|segment| segment.depth == 0)
    }

    fn trace(&mut self, code: &CodeMap, tracer: &mut Tracer) {
        let exceptions = self.exceptions.iter_mut().map(|raised| &mut raised.exception);
        exceptions.chain(&mut self.start).chain(&mut self.owner).for_each(|value| tracer.value(value));
        let mut last = None;
        for (at, fp) in self.segments.iter().flat_map(Segment::frames) {
            last = code.find(at, last);
            debug_assert!(last.is_some(), "a frame belongs to no code");
            // SAFETY: segments are saved at safepoints before a collection.
            last.iter().for_each(|code| unsafe { code.trace_frame(at, fp, tracer) });
        }
    }
}

impl Stacks {
    pub fn trace(&mut self, code: &CodeMap, tracer: &mut Tracer) {
        self.current.trace(code, tracer);
        for (id, coroutine) in self.suspended.iter_mut().enumerate() {
            match coroutine {
                Some(coroutine) if tracer.is_marking() && coroutine.is_collectable() => self.unreached.push(id),
                Some(coroutine) => coroutine.trace(code, tracer),
                None => {}
            }
        }
    }

    /// Marks the stacks of the tasks that have been reached since, and says whether there were any.
    pub fn mark_reached(&mut self, code: &CodeMap, tracer: &mut Tracer) -> bool {
        let before = self.unreached.len();
        self.unreached.retain(|&id| match &mut self.suspended[id] {
            Some(coroutine) if coroutine.owner.is_some_and(|owner| tracer.has_reached(owner)) => {
                coroutine.trace(code, tracer);
                tracer.follow();
                false
            }
            _ => true,
        });
        // A chain of tasks then takes few rounds, whichever way it runs.
        self.unreached.reverse();
        self.unreached.len() < before
    }

    pub fn drop_unreached(&mut self) {
        while let Some(id) = self.unreached.pop() {
            self.end(id);
        }
        // They might keep Rust's allocator from giving back what lies around them.
        self.spare.clear();
    }

    /// Frees a coroutine that is not the running one.
    pub fn end(&mut self, id: usize) {
        for segment in self.suspended[id].take().unwrap_or_default().segments {
            self.release(segment);
        }
        self.free_ids.push(id);
    }

    /// Every word of code that a frame or a saved backtrace points to. The stacks have been saved.
    pub fn places(&self) -> impl Iterator<Item = Ip> {
        self.suspended.iter().flatten().chain([&self.current]).flat_map(|coroutine| {
            let frames = coroutine.segments.iter().flat_map(Segment::frames).map(|(at, _)| at);
            frames.chain(coroutine.exceptions.iter().flat_map(|raised| raised.backtrace.iter().copied()))
        })
    }

    /// How much memory the coroutines take beside their segments.
    pub fn table_bytes(&self) -> usize {
        let raised = self.suspended.iter().flatten().chain([&self.current]).flat_map(|it| &it.exceptions);
        size_of_val(&*self.suspended)
            + raised.map(|it| size_of::<Raised>() + size_of_val(&*it.backtrace)).sum::<usize>()
    }

    /// How much of the running task's stack is in use, as it was last saved.
    pub fn depth_in_bytes(&self) -> usize {
        self.current.segments.iter().map(|segment| segment.fp.0 as usize - segment.base().0 as usize).sum()
    }

    pub fn top(&mut self) -> &mut Segment {
        self.current.segments.last_mut().expect("running code has a segment")
    }

    pub fn release(&mut self, segment: Segment) {
        self.bytes -= 8 * segment.memory.len();
        if segment.memory.len() <= 16 * FIRST_SEGMENT_SLOTS && self.spare.len() < 64 {
            self.spare.push(segment.memory);
        }
    }
}

/// Lets a checked build tell the slots that were never written.
fn poison(slots: &mut [MaybeUninit<u64>]) {
    if cfg!(debug_assertions) {
        slots.fill(MaybeUninit::new(POISON));
    }
}

impl Vm {
    /// Starts a segment, and gives its bottom frame.
    pub(crate) fn push_segment(&mut self, depth: usize) -> Fp {
        let mut memory = self.stacks.spare.pop().unwrap_or_else(|| {
            self.heap.count_outside(8 * FIRST_SEGMENT_SLOTS);
            Box::new_uninit_slice(FIRST_SEGMENT_SLOTS)
        });
        poison(&mut memory);
        self.stacks.bytes += 8 * memory.len();
        let segment = self.stacks.current.segments.push_mut(Segment {
            memory,
            at: Ip::NULL,
            fp: Fp(std::ptr::null_mut()),
            depth,
        });
        segment.fp = segment.base();
        let base = segment.fp;
        self.update_stack_limit();
        base
    }

    pub(crate) fn update_stack_limit(&mut self) {
        let end = |segment: &Segment| segment.base().add(segment.memory.len()).0;
        self.stack_limit = self.stacks.current.segments.last().map_or(std::ptr::null_mut(), end);
        note_segment(self.stacks.current.segments.last().map_or(self.stack_limit, |it| it.base().0), self.stack_limit);
    }

    /// Records where the running frame is, for the collector and for backtraces.
    #[inline]
    pub(crate) fn save(&mut self, at: Ip, fp: Fp) {
        let segment = self.stacks.top();
        (segment.at, segment.fp) = (at, fp);
    }

    #[inline(always)]
    pub(crate) fn has_room(&self, fp: Fp, slots: usize) -> bool {
        fp.add(slots).0 <= self.stack_limit
    }

    /// Makes sure that a frame has room for `slots`, and gives its address, which may have changed.
    #[inline]
    pub(crate) fn make_room(&mut self, fp: Fp, slots: usize) -> Outcome<Fp> {
        if self.has_room(fp, slots) { Ok(fp) } else { self.grow_stack(fp, slots) }
    }

    #[cold]
    fn grow_stack(&mut self, fp: Fp, slots: usize) -> Outcome<Fp> {
        let segment = self.stacks.top();
        let (depth, old_length) = ((fp.0 as usize - segment.base().0 as usize) / 8, segment.memory.len());
        let length = (depth + slots).max(GROWTH * old_length).min(MOST_SEGMENT_SLOTS);
        if depth + slots > length {
            return Err(self.error("StackOverflowError", &[]));
        }
        self.reserve(8 * (length - old_length))?;
        let mut memory = Vec::new();
        if memory.try_reserve_exact(length).is_err() {
            self.heap.starve();
            return Err(self.error("OutOfMemoryError", &[]));
        }
        // SAFETY: there is room for that many, and they may be uninitialized.
        unsafe { memory.set_len(length) };
        self.stacks.bytes += 8 * (length - old_length);
        self.heap.count_outside(8 * (length - old_length));
        // Nothing can be collected in the middle of a call. So if the next growth needs a collection, it is asked for now.
        self.heap.has_room_outside(8 * (GROWTH * length).min(MOST_SEGMENT_SLOTS));
        let segment = self.stacks.top();
        let mut memory = memory.into_boxed_slice();
        poison(&mut memory[old_length..]);
        memory[..old_length].copy_from_slice(&segment.memory);
        segment.memory = memory;
        // What was saved lay in the old memory. It is saved again before anything reads it.
        segment.fp = segment.base();
        let moved = segment.base().add(depth);
        self.update_stack_limit();
        Ok(moved)
    }
}
