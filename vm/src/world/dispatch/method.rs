//! One method of a function, and which of several is the most specific.

use crate::heap::Root;
use crate::world::ages::World;
use crate::world::link::Body;
use newt_types::{NameId, Type, TypeId, Types};
use std::cell::Cell;
use std::rc::Rc;

pub(crate) struct Method {
    pub id: u32,
    pub signature: TypeId,
    pub body: Rc<Body>,
    /// The local values that a global method was defined with.
    pub captures: Box<[Root]>,
    pub takes_keywords: bool,
    /// It was defined neither in the library nor under `Main`.
    pub(super) is_from_package: bool,
    pub first_world: World,
    pub(super) last_world: Cell<World>,
    /// The signature's parameter types, callee first.
    pub(super) parameters: Rc<[TypeId]>,
}

impl Method {
    pub(super) fn is_in(&self, world: World) -> bool {
        (self.first_world..=self.last_world.get()).contains(&world)
    }

    pub(super) fn accepts_count(&self, count: usize) -> bool {
        count == self.parameters.len() || (self.body.arity.variadic && count + 1 >= self.parameters.len())
    }

    pub(super) fn is_newer_than(&self, other: &Method) -> bool {
        // The library loads late, but counts as defined before the program.
        (!self.body.unit.is_library, self.id) > (!other.body.unit.is_library, other.id)
    }

    /// Whether a call that both apply to runs this one.
    pub(super) fn beats(&self, other: &Method, types: &mut Types) -> bool {
        if self.id == other.id {
            false
        } else if types.is_equal(self.signature, other.signature) {
            self.is_newer_than(other)
        } else {
            types.is_more_specific(self.signature, other.signature)
        }
    }

    pub(super) fn has_signature_of(&self, other: &Method, types: &mut Types) -> bool {
        // Two different concrete parameters tell most signatures apart without a subtype test.
        let differ = |(&x, &y): (&TypeId, &TypeId)| x != y && types.is_concrete(x) && types.is_concrete(y);
        self.parameters.len() == other.parameters.len()
            && !self.parameters.iter().zip(other.parameters.iter()).any(differ)
            && types.is_equal(self.signature, other.signature)
    }

    /// Whether the static parameters are the same whatever the arguments that are not exact turn out to be.
    pub(super) fn has_fixed_statics(&self, is_exact: &[bool], types: &Types) -> bool {
        let parameter = |index: usize| self.parameters[index.min(self.parameters.len() - 1)];
        types.where_vars(self.signature).into_iter().all(|var| {
            let mut mentions = (0..is_exact.len()).filter(|&index| types.mentions(parameter(index), var));
            let is_invariant =
                |index| matches!(types.get(parameter(index)), Type::Data { name, .. } if *name != NameId::TUPLE);
            mentions.clone().any(|index| is_exact[index] && is_invariant(index))
                || (mentions.clone().next().is_some() && mentions.all(|index| is_exact[index]))
        })
    }
}

/// Those of a world's methods that no other is more specific than. More than one is an ambiguity.
pub(super) fn most_specific(applicable: &[Rc<Method>], world: World, types: &mut Types) -> Vec<Rc<Method>> {
    let visible = || applicable.iter().filter(|method| method.is_in(world));
    // Nearly always one method beats all the others, and two passes show it.
    let champion = visible().reduce(|best, other| if other.beats(best, types) { other } else { best });
    if let Some(best) = champion.filter(|best| visible().all(|other| other.id == best.id || best.beats(other, types))) {
        return vec![best.clone()];
    }
    let mut unbeaten: Vec<_> =
        visible().filter(|method| !visible().any(|other| other.beats(method, types))).cloned().collect();
    if !unbeaten.iter().all(|method| method.body.function().is_fallback()) {
        unbeaten.retain(|method| !method.body.function().is_fallback());
    }
    // A package has settled its ambiguities with Julia's methods. The library's have other signatures, and give way.
    if unbeaten.iter().any(|method| method.is_from_package) {
        unbeaten.retain(|method| !method.body.unit.is_library);
    }
    if unbeaten.is_empty() { visible().cloned().collect() } else { unbeaten }
}
