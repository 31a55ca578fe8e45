//! Stands for the native tier in a build that has none.

use crate::specialize::Instance;
use crate::threaded::{Code, Fp, Ip, Step};
use crate::tiering::queries::Stage;
use crate::vm::Vm;
use std::rc::Rc;

pub(crate) fn adopt(_: &mut Vm, _: &Code, _: &Instance, _: bool) -> Option<Rc<Code>> {
    None
}

pub(crate) fn listing(_: &mut Vm, _: &Code, _: Stage) -> Option<String> {
    None
}

pub(crate) fn sample(_: &mut Vm, _: Ip, _: Fp) -> Option<Step> {
    None
}
