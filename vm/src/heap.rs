//! The VM as the owner of its heap: it lends `newt-heap` its types and roots, and turns refusals into exceptions.

pub use newt_heap::*;

use crate::errors::{Outcome, Unwind};
use crate::task::stacks::Stacks;
use crate::threaded::{CodeMap, Fp, Ip};
use crate::vm::Vm;
use crate::world::modules::Modules;
use newt_types::{NameKind, TypeId};
use std::rc::Rc;

impl Allocator for Vm {
    type Refusal = Unwind;

    #[inline(always)]
    fn heap(&mut self) -> &mut Heap {
        &mut self.heap
    }

    #[inline(always)]
    fn admit(&mut self, bytes: usize) -> Outcome<()> {
        self.reserve_in_heap(bytes)
    }

    #[inline(always)]
    fn account(&mut self, bytes: usize) {
        self.spend_on_bytes(bytes);
    }

    fn out_of_memory(&mut self) -> Unwind {
        self.error("OutOfMemoryError", &[])
    }
}

struct AllRoots<'a> {
    stacks: &'a mut Stacks,
    code: &'a CodeMap,
    modules: &'a mut Modules,
    constants: &'a mut Roots,
}

impl RootSet for AllRoots<'_> {
    fn trace(&mut self, tracer: &mut Tracer) {
        self.stacks.trace(self.code, tracer);
        self.modules.trace(tracer);
        self.constants.trace(tracer);
    }

    fn mark_dependents(&mut self, tracer: &mut Tracer) -> bool {
        self.stacks.mark_reached(self.code, tracer)
    }

    fn drop_unmarked(&mut self) {
        self.stacks.drop_unreached();
    }
}

impl Vm {
    /// Collects, unless that is paused. Every stack must have been saved at a safepoint.
    pub(crate) fn collect(&mut self, full: bool) -> Outcome<()> {
        if self.heap.pauses > 0 {
            return if self.heap.extend_nursery() { Ok(()) } else { Err(self.out_of_memory()) };
        }
        let mut roots = AllRoots {
            stacks: &mut self.stacks,
            code: &self.code,
            modules: &mut self.modules,
            constants: &mut self.roots,
        };
        // SAFETY: these are all the roots. Rust code that may get here holds its values, or pauses collection.
        unsafe { self.heap.collect(&self.layouts, full, &mut roots) }.map_err(|OutOfMemory| self.out_of_memory())?;
        // The profiler goes on pointing at the code that it has seen.
        if self.specializer.instances.wants_sweep() && self.profiler.is_none() {
            self.specializer.instances.sweep(self.stacks.places(), &mut self.code);
        }
        self.heap.postpone_collection(self.stacks.depth_in_bytes());
        self.reserve(0)
    }

    /// Whether the exception just raised came of too little memory, which a collection might mend. It is then forgotten.
    pub(crate) fn takes_back_failure(&mut self, unwind: Unwind) -> bool {
        let may_mend = unwind == Unwind::Exception && self.heap.is_starved() && self.heap.pauses == 0;
        may_mend && self.stacks.current.exceptions.pop().is_some()
    }

    /// Gives work that has failed, and has changed nothing, a second try after a collection, if that might help. The
    /// running frame is at the start of the instruction `at`, or inside the call `at`.
    #[cold]
    pub(crate) fn retry<T>(
        &mut self,
        (at, fp): (Ip, Fp),
        unwind: Unwind,
        args: &[Value],
        work: impl FnOnce(&mut Vm, &[Value]) -> Outcome<T>,
    ) -> Outcome<T> {
        if !self.takes_back_failure(unwind) {
            return Err(unwind);
        }
        let handles: Vec<Handle> = args.iter().map(|&arg| self.hold(arg)).collect();
        self.save(at, fp);
        self.collect(true)?;
        work(self, &handles.iter().map(Handle::get).collect::<Vec<_>>())
    }

    pub(crate) fn name_kind(&self, ty: TypeId) -> Option<NameKind> {
        self.types.name_kind(ty)
    }

    #[inline]
    pub(crate) fn layout(&mut self, ty: TypeId) -> Option<Rc<Layout>> {
        self.layouts.layout(&mut self.types, ty)
    }

    #[inline]
    pub(crate) fn array_layout(&mut self, ty: TypeId) -> Option<Rc<ArrayLayout>> {
        self.layouts.array_layout(&mut self.types, ty)
    }

    pub(crate) fn storage(&mut self, ty: TypeId) -> Storage {
        self.layouts.storage(&mut self.types, ty)
    }

    pub(crate) fn exact_storage(&mut self, ty: TypeId) -> Storage {
        self.layouts.exact_storage(&mut self.types, ty)
    }

    #[inline]
    pub(crate) fn load_field(&mut self, owner: Value, field: &Field) -> Option<Value> {
        self.heap.load_field(owner, field)
    }

    #[inline]
    pub(crate) fn load_element(&mut self, layout: &ArrayLayout, array: Array, index: usize) -> Option<Value> {
        self.heap.load_element(layout, array, index)
    }

    pub fn hold(&mut self, value: Value) -> Handle {
        self.roots.hold(value)
    }

    /// The value of a handle that this VM made.
    pub fn held(&self, handle: &Handle) -> Value {
        handle.get()
    }

    #[inline]
    pub fn is_identical(&mut self, a: Value, b: Value) -> bool {
        Comparer { layouts: &self.layouts, types: &mut self.types, fuel: &mut self.fuel }.is_identical(a, b)
    }

    pub fn object_id(&mut self, value: Value) -> u64 {
        let mut comparer = Comparer { layouts: &self.layouts, types: &mut self.types, fuel: &mut self.fuel };
        comparer.object_id(&mut self.heap, &self.symbols, value)
    }

    /// A primitive of at most 64 bits, or a singleton. Any other type gives `nothing`.
    #[inline]
    pub(crate) fn immediate(&mut self, ty: TypeId, bits: u64) -> Value {
        self.layouts.immediate(&mut self.types, ty, bits).unwrap_or(Value::NOTHING)
    }

    /// The bits of a primitive of 65 to 128 bits.
    #[inline]
    pub fn wide_bits(&self, value: Value) -> Option<u128> {
        let mut words = self.layouts.primitive_words(value)?;
        let bits = u128::from(words.next()?) | u128::from(words.next()?) << 64;
        words.next().is_none().then_some(bits)
    }

    /// Makes a primitive of more than 64 bits. Any other type gives `nothing`.
    pub fn new_wide(&mut self, ty: TypeId, bits: u128) -> Value {
        self.new_primitive(ty, [bits as u64, (bits >> 64) as u64]).unwrap_or(Value::NOTHING)
    }

    /// Makes a primitive of more than 64 bits from its lowest words.
    #[inline]
    pub(crate) fn new_primitive(&mut self, ty: TypeId, words: impl IntoIterator<Item = u64>) -> Option<Value> {
        let layout = self.layout(ty)?;
        self.heap.new_primitive(&layout, words)
    }

    /// Makes a string of `length` bytes, all of which `write` writes.
    #[inline(always)]
    pub(crate) fn write_string(&mut self, length: usize, write: impl FnOnce(&mut StringWriter)) -> Outcome<Value> {
        write_string(self, length, write)
    }

    /// Makes a string of `length` bytes, which `fill` writes.
    #[inline]
    pub fn new_string_with(&mut self, length: usize, fill: impl FnOnce(&mut [u8])) -> Outcome<Value> {
        self.write_string(length, |string| fill(string.take(length)))
    }

    pub fn new_string(&mut self, bytes: &[u8]) -> Outcome<Value> {
        self.new_string_with(bytes.len(), |string| string.copy_from_slice(bytes))
    }

    #[inline(always)]
    pub(crate) fn string_hash(&mut self, string: Object) -> u64 {
        string.string_hash(&mut self.fuel)
    }

    fn plain_array_arg(&mut self, array: Value) -> Outcome<(Rc<ArrayLayout>, Array)> {
        let (layout, object) = self.array_arg(array)?;
        if layout.witness.is_some() { Err(self.not_plain()) } else { Ok((layout, object)) }
    }

    fn not_plain(&mut self) -> Unwind {
        self.message_error("ArgumentError", "the array's elements are not plain data")
    }

    /// The bytes of an array of numbers.
    pub fn plain_bytes(&mut self, array: Value) -> Outcome<Bytes> {
        self.plain_array_arg(array).map(|(layout, object)| layout.bytes(object))
    }

    /// Lets `change` write the bytes of an array of numbers. No [`Bytes`] of that array may be read meanwhile.
    pub fn with_bytes_mut<R>(&mut self, array: Value, change: impl FnOnce(&mut [u8]) -> R) -> Outcome<R> {
        let (layout, object) = self.plain_array_arg(array)?;
        if layout.element_type == TypeId::BOOL {
            self.spend_on_bytes(object.length());
        }
        layout.with_bytes_mut(object, change).ok_or_else(|| self.not_plain())
    }
}
