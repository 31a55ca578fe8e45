//! One method of a function.

use crate::heap::Root;
use crate::world::link::Body;
use newt_types::TypeId;
use std::rc::Rc;

pub(crate) struct Method {
    pub id: u32,
    pub signature: TypeId,
    pub body: Rc<Body>,
    /// The local values that a global method was defined with.
    pub captures: Box<[Root]>,
    pub takes_keywords: bool,
    /// The signature's parameter types, callee first.
    pub(super) parameters: Rc<[TypeId]>,
}

impl Method {
    pub(super) fn accepts_count(&self, count: usize) -> bool {
        count == self.parameters.len() || (self.body.function().variadic && count + 1 >= self.parameters.len())
    }

    pub(super) fn is_newer_than(&self, other: &Method) -> bool {
        // The library loads late, but counts as defined before the program.
        (!self.body.unit.is_library, self.id) > (!other.body.unit.is_library, other.id)
    }
}
