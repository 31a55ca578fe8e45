//! Multiple dispatch: method tables, and the cache from a call's tags to what it runs.

mod definition;
mod lookup;
mod method;
mod methods;
mod table;
mod target;

pub(crate) use definition::{add_method, remove_method};
pub(crate) use lookup::{Callee, Lookup, Resolution, all_methods, best_methods_covering, few_methods, sole_callee};
pub(crate) use method::Method;
pub(crate) use target::{Shortcut, Target, invoke_target, target};

use crate::intrinsics::Intrinsic;
use crate::value::Tag;
use methods::Methods;
use newt_types::TypeId;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;
use target::Siblings;

const RECENT_TARGETS: usize = 1 << 11;

pub(crate) struct Dispatch {
    /// Targets by a hash of their tags, for the sites that see several. Each entry is null or in `targets`.
    recent: Box<[*const Target; RECENT_TARGETS]>,
    /// Call sites point at these, so none is freed before the VM is. One that is out of date is used again.
    targets: FxHashMap<Box<[Tag]>, Siblings>,
    invoked: FxHashMap<(TypeId, Box<[Tag]>), Siblings>,
    /// The specializer's lookups, of calls with abstract types.
    abstract_calls: FxHashMap<Rc<[TypeId]>, SmallVec<[Rc<Lookup>; 1]>>,
    pub methods: Methods,
    /// By the type of the function that stands for each.
    pub intrinsics: FxHashMap<TypeId, &'static Intrinsic>,
}

impl Dispatch {
    pub fn new() -> Dispatch {
        Dispatch {
            recent: Box::new([std::ptr::null(); RECENT_TARGETS]),
            targets: Default::default(),
            invoked: Default::default(),
            abstract_calls: Default::default(),
            methods: Methods::default(),
            intrinsics: Default::default(),
        }
    }

    /// How many different calls have been looked up.
    pub fn call_count(&self) -> usize {
        self.targets.len() + self.invoked.len()
    }

    /// The entry of the cache of recent targets for a call with these tags.
    #[inline(always)]
    pub fn recent(&mut self, tags: impl Iterator<Item = Tag>) -> &mut *const Target {
        let hash = tags
            .fold(0, |hash: u64, tag| (hash ^ tag.0 ^ tag.0 >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(17));
        &mut self.recent[(hash >> 6) as usize % RECENT_TARGETS]
    }
}
