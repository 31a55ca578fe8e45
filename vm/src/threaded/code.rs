//! Threaded code, which generic and specialized code both run as.
//!
//! An instruction is the address of its handler followed by words of operands. A frame is an array of 64-bit slots. The
//! slot below it holds the return address, and the word before that address says how far down the caller's frame is and
//! where the result goes. Nothing in a frame points into the stack, so a stack can grow by being copied.

use super::checked::{Extent, check_operand, check_slots, note_stub};
use super::worlds::{FrameKind, world_frame_code};

use crate::heap::Tracer;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::link::Body;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

/// Runs the instruction at `ip`, and with threading those after it too.
///
/// # Safety
/// `ip` is an instruction made for this handler, and `fp` is the running frame of that instruction's code.
pub(crate) type Handler = unsafe fn(ip: Ip, fp: Fp, vm: &mut Vm) -> Step;

/// Where the interpreter goes on. A null `ip` ends the run.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub ip: Ip,
    pub fp: Fp,
}

/// A pointer to a word of code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Ip(pub *const Cell<u64>);

/// A pointer to a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Fp(pub *mut u64);

// SAFETY, for all methods: handlers read only the words of their own instruction, and code outlives its frames.
impl Ip {
    pub const NULL: Ip = Ip(std::ptr::null());

    #[inline(always)]
    pub unsafe fn word(self, index: usize) -> u64 {
        check_operand(self.0, 8 * index + 8);
        unsafe { (*self.0.add(index)).get() }
    }

    #[inline(always)]
    pub unsafe fn set_word(self, index: usize, word: u64) {
        check_operand(self.0, 8 * index + 8);
        unsafe { (*self.0.add(index)).set(word) }
    }

    /// One of the 16-bit operands that follow the handler, four to a word.
    #[inline(always)]
    pub unsafe fn short(self, index: usize) -> usize {
        check_operand(self.0, 8 + 2 * index + 2);
        unsafe { usize::from(*self.0.add(1).cast::<u16>().add(index)) }
    }

    /// The 32-bit operand that takes the place of shorts `2 * index` and `2 * index + 1`.
    #[inline(always)]
    pub unsafe fn long(self, index: usize) -> i32 {
        check_operand(self.0, 8 + 4 * index + 4);
        unsafe { *self.0.add(1).cast::<i32>().add(index) }
    }

    /// The object that a word points to, which the code keeps alive.
    #[inline(always)]
    pub unsafe fn reference<'a, T>(self, index: usize) -> &'a T {
        unsafe { &*(self.word(index) as *const T) }
    }

    #[inline(always)]
    pub unsafe fn handler(self) -> Handler {
        unsafe { std::mem::transmute::<usize, Handler>(self.word(0) as usize) }
    }

    #[inline(always)]
    pub fn add(self, words: usize) -> Ip {
        Ip(self.0.wrapping_add(words))
    }

    #[inline(always)]
    pub fn offset(self, words: i32) -> Ip {
        Ip(self.0.wrapping_offset(words as isize))
    }

    /// For the return address of a call with bare results: the slot for one of their words.
    #[inline(always)]
    pub unsafe fn result_slot(self, index: usize) -> usize {
        unsafe { usize::from(*self.0.cast::<u16>().sub(2 + index)) }
    }

    /// For a return address: the slot for the result, and the distance from the caller's frame to the callee's.
    #[inline(always)]
    pub unsafe fn link(self) -> (usize, usize) {
        unsafe { (usize::from(*self.0.cast::<u16>().sub(2)), usize::from(*self.0.cast::<u16>().sub(1))) }
    }
}

// SAFETY, for all methods: a slot is within the frame, whose size was checked against the stack on entry.
impl Fp {
    #[inline(always)]
    pub unsafe fn get(self, slot: usize) -> u64 {
        check_slots(self.add(slot).0, 1);
        unsafe { *self.0.add(slot) }
    }

    #[inline(always)]
    pub unsafe fn set(self, slot: usize, bits: u64) {
        check_slots(self.add(slot).0, 1);
        unsafe { *self.0.add(slot) = bits }
    }

    #[inline(always)]
    pub unsafe fn value(self, slot: usize) -> Value {
        check_slots(self.add(slot).0, 2);
        unsafe { Value::load(self.0.add(slot)) }
    }

    #[inline(always)]
    pub unsafe fn set_value(self, slot: usize, value: Value) {
        check_slots(self.add(slot).0, 2);
        unsafe { value.store(self.0.add(slot)) }
    }

    /// The tagged values at the start of the frame.
    #[inline(always)]
    pub unsafe fn values<'a>(self, count: usize) -> &'a [Value] {
        check_slots(self.0, 2 * count);
        unsafe { std::slice::from_raw_parts(self.0.cast(), count) }
    }

    #[inline(always)]
    pub fn add(self, slots: usize) -> Fp {
        Fp(self.0.wrapping_add(slots))
    }

    #[inline(always)]
    pub unsafe fn set_return_address(self, ip: Ip) {
        check_slots(self.0.wrapping_sub(1), 1);
        unsafe { *self.0.sub(1) = ip.0 as u64 }
    }

    /// The return address, the caller's frame, and the slot there for the result.
    #[inline(always)]
    pub unsafe fn caller(self) -> (Ip, Fp, usize) {
        check_slots(self.0.wrapping_sub(1), 1);
        unsafe { self.caller_in_any_segment() }
    }

    #[inline(always)]
    pub(crate) unsafe fn caller_in_any_segment(self) -> (Ip, Fp, usize) {
        unsafe {
            let ip = Ip(*self.0.sub(1) as *const _);
            let (result, distance) = ip.link();
            (ip, Fp(self.0.sub(distance)), result)
        }
    }
}

pub(crate) fn handler_word(handler: Handler) -> u64 {
    handler as usize as u64
}

/// Packs operands in the order that [`Ip::short`] reads them.
pub(crate) fn pack(shorts: [u16; 4]) -> u64 {
    let mut bytes = [0; 8];
    for (pair, short) in bytes.chunks_exact_mut(2).zip(shorts) {
        pair.copy_from_slice(&short.to_ne_bytes());
    }
    u64::from_ne_bytes(bytes)
}

/// Splits an operand for [`Ip::long`].
pub(crate) fn halves(long: i32) -> [u16; 2] {
    let [a, b, c, d] = long.to_ne_bytes();
    [u16::from_ne_bytes([a, b]), u16::from_ne_bytes([c, d])]
}

/// Where calls of some function go, and how many slots they need there.
#[derive(Default)]
pub(crate) struct Entry {
    pub ip: Cell<Ip>,
    pub slots: Cell<usize>,
    /// The way in for machine code, and how often that has had to go through the interpreter instead.
    #[cfg(native)]
    pub direct: Cell<newt_native::Direct>,
    #[cfg(native)]
    pub crossings: Cell<u32>,
}

impl Entry {
    pub fn set(&self, code: &Code) {
        self.ip.set(code.start());
        self.slots.set(code.slots);
        #[cfg(native)]
        self.direct.set(code.native.direct);
    }
}

/// An instruction that stands in for code that is not made yet. It checks the stack for itself.
#[derive(Default)]
pub(crate) struct Stub([Cell<u64>; 2]);

impl Stub {
    pub fn set_handler(&self, handler: Handler) {
        note_stub(handler_word(handler));
        self.0[0].set(handler_word(handler));
    }

    /// Points `entry` here. The owner holds the stub and never moves.
    pub fn install<T>(&self, handler: Handler, owner: &T, entry: &Entry) {
        self.set_handler(handler);
        self.0[1].set(std::ptr::from_ref(owner) as u64);
        entry.ip.set(Ip(self.0.as_ptr()));
        entry.slots.set(0);
        #[cfg(native)]
        entry.direct.take();
    }
}

/// An instruction of some function, and the call that it was inlined at.
#[derive(Clone)]
pub(crate) struct Place {
    pub body: Rc<Body>,
    pub instruction: u32,
    pub caller: Option<u32>,
}

/// A slot that holds a pointer, or a tagged value, while the frame is at a word in `start..end`.
#[derive(Clone, Copy)]
pub(crate) struct LiveSlot {
    pub start: u32,
    pub end: u32,
    pub slot: u16,
    pub is_tagged: bool,
}

/// An exception raised at a word in `start..end` goes into `slot`, and the frame goes on at `target`.
#[derive(Clone, Copy)]
pub(crate) struct Catch {
    pub start: u32,
    pub end: u32,
    pub target: u32,
    pub slot: u16,
}

pub(crate) enum Origin {
    /// All registers are tagged. `starts` has the first word of each instruction, and `returns` the word after it.
    /// The body owns this code, and the VM owns the body.
    Generic { body: Weak<Body>, registers: usize, starts: Vec<u32>, returns: Vec<u32> },
    /// `starts` pairs a word with the place of the code from there on.
    Specialized { live: Vec<LiveSlot>, places: Vec<Place>, starts: Vec<(u32, u32)> },
}

pub(crate) struct Code {
    pub words: Box<[Cell<u64>]>,
    /// The frame's size, with the room for the arguments of its calls.
    pub slots: usize,
    pub catches: Vec<Catch>,
    pub origin: Origin,
    #[cfg(native)]
    pub native: crate::native::Attachment,
}

impl Code {
    pub fn new(words: Box<[Cell<u64>]>, slots: usize, catches: Vec<Catch>, origin: Origin) -> Code {
        Code {
            words,
            slots,
            catches,
            origin,
            #[cfg(native)]
            native: Default::default(),
        }
    }

    pub fn start(&self) -> Ip {
        Ip(self.words.as_ptr())
    }

    pub fn offset_of(&self, at: Ip) -> u32 {
        ((at.0 as usize - self.start().0 as usize) / 8) as u32
    }

    fn footprint(&self) -> usize {
        let bytes = 256 + 32 * self.words.len();
        #[cfg(native)]
        let bytes = bytes + self.native.bytes();
        bytes
    }

    fn contains(&self, at: Ip) -> bool {
        self.words.as_ptr_range().contains(&at.0)
    }

    /// The functions that are running at a word, innermost first, with their instructions.
    pub fn places_at(&self, at: Ip) -> Vec<(Rc<Body>, usize)> {
        let offset = self.offset_of(at);
        match &self.origin {
            Origin::Generic { body, starts, .. } => {
                let instruction = starts.partition_point(|&start| start <= offset) - 1;
                body.upgrade().map(|body| (body, instruction)).into_iter().collect()
            }
            Origin::Specialized { places, starts, .. } => {
                let innermost = starts[..starts.partition_point(|&(start, _)| start <= offset)].last();
                let place = |index: u32| &places[index as usize];
                std::iter::successors(innermost.map(|&(_, index)| place(index)), |inner| inner.caller.map(place))
                    .map(|place| (place.body.clone(), place.instruction as usize))
                    .collect()
            }
        }
    }

    /// # Safety
    /// `fp` is a frame of this code, stopped at the start of the instruction `at` or inside the call `at`.
    pub(crate) unsafe fn trace_frame(&self, at: Ip, fp: Fp, tracer: &mut Tracer) {
        // SAFETY: generic registers are always whole values, and the live slots come from the register allocator.
        unsafe {
            match &self.origin {
                Origin::Generic { registers, .. } => {
                    (0..*registers).for_each(|reg| tracer.slot(fp.add(2 * reg).0, true))
                }
                Origin::Specialized { live, .. } => {
                    let offset = self.offset_of(at);
                    for live in live.iter().filter(|live| live.start <= offset && offset < live.end) {
                        debug_assert!(usize::from(live.slot) + usize::from(live.is_tagged) < self.slots);
                        tracer.slot(fp.add(live.slot.into()).0, live.is_tagged);
                    }
                }
            }
        }
    }
}

/// All code, by address. Code is removed only when no frame or saved backtrace points into it.
#[derive(Default)]
pub(crate) struct CodeMap {
    by_start: BTreeMap<usize, Rc<Code>>,
    world_frames: [Option<Ip>; 2],
    /// What `extent` has found, by address. A checked build asks at every call and return.
    extents: RefCell<FxHashMap<usize, Option<Extent>>>,
    /// About how much memory the code takes, with all that was worked out on the way to it.
    pub bytes: usize,
}

impl CodeMap {
    pub fn add(&mut self, code: Code) -> Rc<Code> {
        let code = Rc::new(code);
        self.bytes += code.footprint();
        self.by_start.insert(code.start().0 as usize, code.clone());
        code
    }

    /// The start of the code that stands between a caller and a callee in another world.
    pub fn world_frame(&mut self, kind: FrameKind) -> Ip {
        let start = self.world_frames[kind as usize].unwrap_or_else(|| self.add(world_frame_code(kind)).start());
        *self.world_frames[kind as usize].insert(start)
    }

    pub fn remove(&mut self, code: &Code) {
        self.bytes -= code.footprint();
        self.by_start.remove(&(code.start().0 as usize));
        self.extents.take();
    }

    pub fn extent(&self, at: Ip) -> Option<Extent> {
        let mut known = self.extents.borrow_mut();
        let extent = known.entry(at.0 as usize).or_default();
        if extent.is_none() {
            *extent = self.find(at, None).map(|code| (code.start().0 as usize, code.words.len(), code.slots));
        }
        *extent
    }

    /// The code that holds `at`. `guess` is tried first, which pays in recursion.
    pub fn find<'a>(&'a self, at: Ip, guess: Option<&'a Rc<Code>>) -> Option<&'a Rc<Code>> {
        let search =
            || self.by_start.range(..=at.0 as usize).next_back().map(|(_, code)| code).filter(|code| code.contains(at));
        guess.filter(|code| code.contains(at)).or_else(search)
    }
}
