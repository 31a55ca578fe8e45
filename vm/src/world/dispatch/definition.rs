//! Adds and deletes methods. Either starts a new world.

use super::lookup::prepend_parameters;
use super::{Method, best_methods_covering};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::{LIBRARY_WORLD, NO_END};
use crate::world::link::Body;
use newt_types::{ModuleId, NameId, Type, TypeId};
use std::cell::Cell;
use std::rc::Rc;

pub(crate) fn add_method(vm: &mut Vm, signature: TypeId, body: Rc<Body>, captures: &[Value]) -> Outcome<()> {
    let parameters = check_signature(vm, signature, &body, captures.len())?;
    let (_, key) = vm.dispatch.methods.key(&parameters, &vm.types);
    let is_library = body.unit.is_library;
    let first_world = match vm.ages.new_closure {
        _ if is_library => LIBRARY_WORLD,
        Some((closure, world)) if closure == key.name => world,
        _ => vm.ages.advance(),
    };
    body.signature.set(Some(signature));
    if !is_library {
        vm.linked.date_closures(&body, first_world);
    }
    let method = Rc::new(Method {
        id: vm.dispatch.methods.next_id(),
        signature,
        is_from_package: !is_library && vm.modules.outermost(body.unit.module) != ModuleId::MAIN,
        body,
        captures: captures.iter().map(|&value| vm.root(value)).collect(),
        takes_keywords: key.takes_keywords,
        first_world,
        last_world: Cell::new(NO_END),
        parameters,
    });
    let table = vm.dispatch.methods.table(key);
    if is_library {
        table.add_from_library(method);
    } else {
        table.add(method, &mut vm.types);
    }
    Ok(())
}

/// Takes out the method that the program defined with this signature, and the one for its keywords.
pub(crate) fn remove_method(vm: &mut Vm, signature: TypeId, kwcall: TypeId) -> Outcome<()> {
    let with_keywords = prepend_parameters(&[kwcall, TypeId::NAMED_TUPLE], signature, &mut vm.types);
    for signature in [signature, with_keywords] {
        for method in best_methods_covering(vm, signature, vm.ages.newest)? {
            if !vm.types.is_equal(method.signature, signature) {
                continue;
            }
            if method.body.unit.is_library {
                return Err(vm.unsupported("deleting a method of the library"));
            }
            let (_, key) = vm.dispatch.methods.key(&method.parameters, &vm.types);
            vm.dispatch.methods.table(key).make_way_for(&method, vm.ages.advance(), &mut vm.types);
        }
    }
    Ok(())
}

/// Checks that a signature fits a body's registers, and gives its parameter types.
fn check_signature(vm: &mut Vm, signature: TypeId, body: &Body, captures: usize) -> Outcome<Rc<[TypeId]>> {
    let (mut tuple, mut statics) = (signature, captures);
    while let Type::UnionAll { body, .. } = vm.types.get(tuple) {
        (tuple, statics) = (*body, statics + 1);
    }
    let arity = body.arity;
    let fits = |parameters: &[TypeId]| {
        let written = arity.parameters as usize + 1;
        let is_open = parameters.last().is_some_and(|&last| matches!(vm.types.get(last), Type::Vararg { .. }));
        // `Vararg{T,2}` is expanded in the signature, and still arrives as one tuple.
        if arity.variadic {
            parameters.len() + 1 >= written + usize::from(is_open)
        } else {
            parameters.len() == written && !is_open
        }
    };
    let parameters = match vm.types.get(tuple) {
        Type::Data { name: NameId::TUPLE, params }
            if !params.is_empty() && fits(params) && statics == usize::from(arity.static_parameters) =>
        {
            params.clone()
        }
        _ => return Err(vm.failure(&format!("invalid signature in the definition of method {}", body.name()))),
    };
    if vm.dispatch.intrinsics.contains_key(&parameters[0]) {
        return Err(vm.failure("cannot add methods to a builtin function"));
    }
    Ok(parameters)
}
