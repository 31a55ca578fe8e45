//! What a function in the IR names by number: callees, intrinsics, exits and places.

use super::Instance;
use crate::intrinsics::{self, Intrinsic};
use crate::threaded::Place;
use crate::world::dispatch::Target;
use crate::world::link::Body;
use crate::world::modules::Binding;
use newt_ir::{Builtin, Context, Effect, Global, Link};
use std::rc::Rc;

/// A generic frame that an exit makes.
#[derive(Clone)]
pub(crate) struct ExitFrame {
    pub body: Rc<Body>,
    pub instruction: usize,
    /// It goes on after that instruction, which is a call, and not at it.
    pub is_after: bool,
    pub registers: Vec<u16>,
}

#[derive(Clone)]
pub(crate) enum Blame {
    /// The exit was planned.
    Nothing,
    Result,
    Global(Rc<Binding>),
}

#[derive(Clone)]
pub(crate) struct Exit {
    /// Outermost first.
    pub frames: Vec<ExitFrame>,
    pub blame: Blame,
    pub instance: Rc<Instance>,
}

/// Code keeps its links, and so all that it points to, alive.
#[derive(Default)]
pub(crate) struct Links {
    pub instances: Linked<Rc<Instance>>,
    pub targets: Linked<Rc<Target>>,
    pub intrinsics: Linked<&'static Intrinsic>,
    pub exits: Linked<Rc<Exit>>,
    pub places: Vec<Place>,
}

pub(crate) struct Linked<T>(Vec<T>);

impl<T> Default for Linked<T> {
    fn default() -> Self {
        Linked(Vec::new())
    }
}

impl<T> Linked<T> {
    pub fn add(&mut self, item: T) -> Link {
        self.0.push(item);
        Link(self.0.len() as u32 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }
}

impl<T> std::ops::Index<Link> for Linked<T> {
    type Output = T;

    fn index(&self, link: Link) -> &T {
        &self.0[link.0 as usize]
    }
}

impl Links {
    pub fn builtin(&mut self, intrinsic: &'static Intrinsic) -> Builtin {
        let effect = match intrinsic.body {
            intrinsics::Body::Pure(_) => Effect::Pure,
            _ if intrinsic.is_leaf() => Effect::Leaf,
            _ => Effect::Any,
        };
        Builtin { link: self.intrinsics.add(intrinsic), primitive: intrinsic.primitive, effect }
    }

    /// The files and lines, outside the library, that code stands in. Innermost first.
    pub fn program_lines(&self, context: Context) -> impl Iterator<Item = (&str, u32)> {
        let place = |index: u32| &self.places[index as usize];
        std::iter::successors(Some(place(context.place)), move |inner| inner.caller.map(place))
            .filter(|place| !place.body.unit.is_library)
            .map(|place| place.body.place(Some(place.instruction as usize)))
    }
}

/// A binding starts with its value, and its module keeps it alive.
pub(super) fn global(binding: &Rc<Binding>) -> Global {
    Global(Rc::as_ptr(binding) as u64)
}
