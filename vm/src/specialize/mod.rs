//! The specialized tier.

use crate::dispatch::{Callee, Target};
use crate::errors::Outcome;
use crate::interpreter::{Fp, Ip, Step};
use crate::link::Body;
use crate::types::TypeId;
use crate::value::Tag;
use crate::vm::Vm;

#[derive(Default)]
pub(crate) struct Specializer;
pub(crate) struct Flow;
pub(crate) struct Feedback;

impl Feedback {
    pub fn record(&self, _: Tag) {}
}

impl Specializer {
    pub fn forget(&mut self) {}
}

impl Vm {
    pub(crate) fn specialize_if_hot(&mut self, _: &Target, _: &Callee) -> Outcome<bool> {
        Ok(false)
    }

    pub(crate) unsafe fn enter_hot_loop(&mut self, _: &Body, _: usize, ip: Ip, fp: Fp) -> Step {
        unsafe { ip.keep_loop_generic(u64::MAX, fp) }
    }

    pub(crate) fn feedback_for<'a>(&self, _: &'a Body, _: bool) -> Option<&'a [Feedback]> {
        None
    }

    pub(crate) fn turns_before_specializing(&self) -> u64 {
        u64::MAX
    }

    pub(crate) fn return_type(&mut self, _: crate::Value, _: TypeId) -> Outcome<TypeId> {
        Ok(TypeId::ANY)
    }
}
