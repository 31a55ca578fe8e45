//! Matching the arguments of a call against a method's signature.

use super::solver::Solver;
use super::{TypeId, Types};

impl Types {
    /// The static parameters of `signature`, outermost first, if it accepts arguments of these types. An argument that
    /// is a type `X` is given as `Type{X}`. A parameter that the arguments leave open is `None`.
    pub fn match_signature(&mut self, args: &[TypeId], signature: TypeId) -> Option<Vec<Option<TypeId>>> {
        let body = self.unwrap(signature);
        if let Some(shape) = self.tuple_shape(body) {
            if !shape.admits_length(args.len()) {
                return None;
            }
            // Most methods are turned down here, and those without a `where` are decided.
            for (index, &arg) in args.iter().enumerate() {
                if !self.may_accept(shape.element(index)?, arg) {
                    return None;
                }
            }
            if !self.has_free_vars(body) {
                return Some(Vec::new());
            }
        }
        let call = self.tuple(args);
        let values = vec![None; self.where_vars(signature).len()];
        let mut solver = Solver::new(self);
        solver.values = values;
        if !solver.solve(call, signature) {
            return None;
        }
        let mut values = solver.values;
        if !self.has_free_vars(call) {
            for value in &mut values {
                *value = value.filter(|&value| !self.has_free_vars(value));
            }
        }
        Some(values)
    }

    /// Exact for a parameter without free variables. Otherwise false only if no values of them would do.
    fn may_accept(&mut self, parameter: TypeId, arg: TypeId) -> bool {
        let bound = self.bounds(parameter).1;
        if self.has_free_vars(bound) {
            arg == bound || self.evident_subtype(arg, bound) != Some(false)
        } else {
            self.is_subtype(arg, bound)
        }
    }
}
