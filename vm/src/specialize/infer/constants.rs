//! Runs Julia code ahead of the program: generators, and foldable functions on constants.

use super::builtins::Lowering;
use super::instances::Key;
use crate::intrinsics::generated;
use crate::specialize::Analyst;
use crate::specialize::lattice::{Ty, Tys};
use crate::value::Value;
use crate::world::dispatch::Callee;
use newt_types::{NameId, TypeId};

/// A constant with more parts than this is taken to be mutable.
const MOST_PARTS_EXAMINED: usize = 1000;

impl Analyst<'_> {
    fn values(&mut self, args: &[Ty]) -> Option<Vec<Value>> {
        args.iter().map(|&arg| Some(self.constant(arg)?.get())).collect()
    }

    /// The rule for `generated_function`.
    pub(super) fn generated_rule(&mut self, args: &[Ty]) -> Option<(Lowering, Ty)> {
        let (generator, site) = (self.value(args[0])?, self.values(&args[3..])?);
        let (statics, mut arguments) = (self.tuple_elements(args[1])?, self.tuple_elements(args[2])?);
        let statics = self.values(&statics)?;
        if site[2] == Value::bool(true) {
            let rest = arguments.pop()?;
            arguments.extend(self.elements_of_any_length(rest)?);
        }
        let mut type_of = |&argument: &Ty| self.tag(argument).map(|tag| self.dispatch_type(tag));
        let types: Vec<TypeId> = arguments.iter().map(&mut type_of).collect::<Option<_>>()?;
        let function = self.quietly(|vm| generated::function_for(vm, generator, &statics, &types, &site))?;
        Some((Lowering::Fold, self.of_value(function)))
    }

    fn elements_of_any_length(&mut self, tuple: Ty) -> Option<Tys> {
        self.tuple_elements(tuple).or_else(|| {
            let ty = self.tag(tuple)?.ty();
            let elements = self.types.params(ty).to_vec();
            Some(elements.into_iter().map(|element| self.declared(element)).collect())
        })
    }

    /// What a method gives that has promised to give the same for the same constants.
    pub(super) fn fold_call(&mut self, callee: &Callee, args: &[Ty]) -> Option<Ty> {
        let call = self.values(args).filter(|call| self.are_immutable(call))?;
        // Inferring it leaves back edges from the methods that it calls.
        let general: Tys = args.iter().map(|&arg| self.widen(arg, |_, _| false)).collect();
        let instance = self.instance(callee, Key::new(callee, &general, None, false))?;
        if let Some(&known) = instance.folded.borrow().get(args) {
            return known;
        }
        let result = self.quietly(|vm| vm.run_callee(callee.clone(), &call, vm.world));
        let known = result.filter(|&result| self.are_immutable(&[result])).map(|result| self.of_value(result));
        instance.folded.borrow_mut().insert(args.into(), known);
        known
    }

    /// Whether nothing that can be reached from these values can change.
    fn are_immutable(&mut self, values: &[Value]) -> bool {
        let mut pending = values.to_vec();
        for _ in 0..MOST_PARTS_EXAMINED {
            let Some(value) = pending.pop() else { return true };
            if value.tag.is_pointer() && value.ty() != TypeId::STRING {
                let Some(layout) = self.layout(value.ty()).filter(|layout| !layout.is_mutable) else { return false };
                pending.extend(layout.fields.iter().filter_map(|field| self.load_field(value, field)));
            }
        }
        false
    }

    /// Makes keywords that are all constants one constant, and likewise what wraps them on their way to another call.
    pub(super) fn keywords_rule(&mut self, ty: TypeId, fields: &[Ty]) -> Option<(Lowering, Ty)> {
        let is_named_tuple = |ty| self.types.name_of(ty) == Some(NameId::NAMED_TUPLE);
        let wraps = |&first: &Ty| self.tag(first).is_some_and(|tag| is_named_tuple(tag.ty()));
        if !(is_named_tuple(ty) || fields.first().is_some_and(wraps)) || self.layout(ty)?.is_mutable {
            return None;
        }
        let key = ("keywords", [&[self.of_type_value(ty)], fields].concat().into());
        if let Some(&known) = self.specializer.folds.get(&key) {
            return Some((Lowering::Fold, known));
        }
        let values = self.values(fields)?;
        let keywords = self.quietly(|vm| vm.new_struct(ty, &values))?;
        let known = self.of_value(keywords);
        self.specializer.folds.insert(key, known);
        Some((Lowering::Fold, known))
    }
}
