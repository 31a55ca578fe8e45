//! The kernels behind LinearAlgebra for `Float32`, `Float64` and their complex types.
//!
//! Nothing public here is generic and nothing of Newt is used, so faer is compiled once, and not again with the VM.
//! faer panics on operands that do not fit each other, so a [`Job`] checks them first.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.

mod elimination;
mod job;
mod ordering;
mod reflectors;
mod spectra;
mod threads;
mod window;

use faer::dyn_stack::{MemBuffer, StackReq};

pub use job::{Answer, Job, Routine};
pub use ordering::minimum_degree_order;
pub use window::{Element, Window};

#[derive(Clone, Copy, Debug)]
pub enum Refusal {
    /// The operands do not fit their arrays, or each other.
    Misfit,
    OutOfMemory,
}

trait Scalar: faer::traits::ComplexField + Copy {
    fn from_parts(real: f64, imaginary: f64) -> Self;
}

impl Scalar for f32 {
    fn from_parts(real: f64, _: f64) -> Self {
        real as f32
    }
}

impl Scalar for f64 {
    fn from_parts(real: f64, _: f64) -> Self {
        real
    }
}

impl Scalar for faer::c32 {
    fn from_parts(real: f64, imaginary: f64) -> Self {
        Self::new(real as f32, imaginary as f32)
    }
}

impl Scalar for faer::c64 {
    fn from_parts(real: f64, imaginary: f64) -> Self {
        Self::new(real, imaginary)
    }
}

fn workspace(needed: StackReq) -> Result<MemBuffer, Refusal> {
    MemBuffer::try_new(needed).map_err(|_| Refusal::OutOfMemory)
}
