//! Matrices that lie in someone else's memory.

use std::cell::Cell;
use std::marker::PhantomData;

use faer::{Conj, MatMut, MatRef};

use crate::{Refusal, Scalar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Float32,
    Float64,
    ComplexF32,
    ComplexF64,
}

impl Element {
    pub(crate) fn is_real(self) -> bool {
        matches!(self, Element::Float32 | Element::Float64)
    }

    fn part_size(self) -> usize {
        if matches!(self, Element::Float32 | Element::ComplexF32) { 4 } else { 8 }
    }

    pub(crate) fn size(self) -> usize {
        if self.is_real() { self.part_size() } else { 2 * self.part_size() }
    }
}

/// A strided matrix within an array. Windows may share an array, and if they share elements the numbers that come out
/// mean nothing.
#[derive(Clone, Copy, Debug)]
pub struct Window<'a> {
    first: *mut u8,
    pub(crate) element: Element,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    steps: [isize; 2],
    pub(crate) conjugation: Conj,
    memory: PhantomData<&'a [Cell<u8>]>,
}

// SAFETY: a window goes to other threads only within a job, while the thread that owns its memory waits.
unsafe impl Sync for Window<'_> {}

impl<'a> Window<'a> {
    /// `offset` is the index of the first element, and `steps` lead to the next row and the next column.
    pub fn new(
        memory: &'a [Cell<u8>],
        element: Element,
        offset: usize,
        [rows, columns]: [usize; 2],
        steps: [isize; 2],
        is_conjugated: bool,
    ) -> Result<Self, Refusal> {
        let conjugation = if is_conjugated { Conj::Yes } else { Conj::No };
        let mut window = Window {
            first: std::ptr::dangling_mut::<f64>().cast(),
            element,
            rows,
            columns,
            steps: [1, 0],
            conjugation,
            memory: PhantomData,
        };
        let length = memory.len() / element.size();
        if rows == 0 || columns == 0 {
            return if rows.max(columns) <= u32::MAX as usize { Ok(window) } else { Err(Refusal::Misfit) };
        }
        // With no more elements than its array, a window bounds the work and the space that a routine needs.
        if rows.saturating_mul(columns) > length || !memory.as_ptr().addr().is_multiple_of(element.part_size()) {
            return Err(Refusal::Misfit);
        }
        let reaches = [(rows - 1) as i128 * steps[0] as i128, (columns - 1) as i128 * steps[1] as i128];
        let lowest = offset as i128 + reaches[0].min(0) + reaches[1].min(0);
        let highest = offset as i128 + reaches[0].max(0) + reaches[1].max(0);
        if lowest < 0 || highest >= length as i128 {
            return Err(Refusal::Misfit);
        }
        window.first = memory[offset * element.size()..].as_ptr().cast_mut().cast();
        // A step that is never taken has not been checked.
        window.steps = [if rows > 1 { steps[0] } else { 1 }, if columns > 1 { steps[1] } else { rows as isize }];
        Ok(window)
    }

    pub(crate) fn is_square(&self) -> bool {
        self.rows == self.columns
    }

    pub(crate) fn has_shape(&self, rows: usize, columns: usize) -> bool {
        (self.rows, self.columns) == (rows, columns)
    }

    /// Whether each column lies in one piece, after the one before it.
    pub(crate) fn is_by_columns(&self) -> bool {
        self.is_empty() || self.steps[0] == 1 && self.steps[1] >= self.rows as isize
    }

    /// For windows by columns, whether the stretches of memory that they span meet.
    pub(crate) fn meets(&self, other: &Window) -> bool {
        let end = |window: &Window| {
            let elements = window.columns.saturating_sub(1) * window.steps[1].unsigned_abs() + window.rows;
            window.first.addr() + elements * window.element.size()
        };
        !self.is_empty() && !other.is_empty() && self.first.addr() < end(other) && other.first.addr() < end(self)
    }

    fn is_empty(&self) -> bool {
        self.rows == 0 || self.columns == 0
    }

    /// The elements as they are stored, without their conjugation.
    pub(crate) fn read<T: Scalar>(&self) -> MatRef<'a, T> {
        faer::reborrow::IntoConst::into_const(self.write())
    }

    pub(crate) fn write<T: Scalar>(&self) -> MatMut<'a, T> {
        assert_eq!(size_of::<T>(), self.element.size());
        // SAFETY: `new` has checked bounds and alignment, cells may be written, and any bits are a number.
        unsafe { MatMut::from_raw_parts_mut(self.first.cast(), self.rows, self.columns, self.steps[0], self.steps[1]) }
    }
}
