//! Makes the constants of a unit, each when it is first needed.

use super::LoadedUnit;
use crate::errors::Outcome;
use crate::vm::Vm;
use newt_bytecode::{Constant, Primitive};
use newt_heap::{Root, Value};
use newt_types::TypeId;

pub(crate) fn constant(vm: &mut Vm, unit: &LoadedUnit, index: u32) -> Outcome<Root> {
    // Tuples are made of earlier constants. A list of those still to make keeps deep ones off the Rust stack.
    let mut wanted = vec![index as usize];
    loop {
        let &next = wanted.last().unwrap_or(&(index as usize));
        if let Some(root) = unit.constants[next].get() {
            if wanted.pop().is_none() {
                return Ok(root);
            }
            continue;
        }
        let before = wanted.len();
        if let Constant::Tuple(parts) = &unit.unit.constants[next] {
            wanted.extend(parts.iter().map(|&part| part as usize).filter(|&part| unit.constants[part].get().is_none()));
        }
        if wanted.len() == before {
            let value = constant_value(vm, unit, &unit.unit.constants[next])?;
            unit.constants[next].set(Some(vm.root(value)));
        }
    }
}

pub(super) fn constant_value(vm: &mut Vm, unit: &LoadedUnit, constant: &Constant) -> Outcome<Value> {
    Ok(match constant {
        Constant::Nothing => Value::NOTHING,
        Constant::Primitive(primitive, bits) => primitive_value(vm, *primitive, *bits),
        Constant::String(bytes) => vm.new_string(bytes)?,
        Constant::Symbol(name) => vm.symbol_value(name),
        Constant::Tuple(parts) => {
            let parts: Vec<Value> =
                parts.iter().filter_map(|&part| unit.constants[part as usize].get()).map(Root::get).collect();
            vm.new_tuple(&parts)?
        }
        Constant::Code(function) => Value::immediate(TypeId::CODE, unit.first_body as u64 + u64::from(*function)),
        Constant::CurrentModule => Value::module(unit.module),
        Constant::Module(path) => match vm.find_module(path)? {
            Some(module) => Value::module(module),
            None => {
                return Err(vm.failure(&format!("the code refers to a module {} that does not exist", path.join("."))));
            }
        },
        Constant::Host(index) => match unit.host_values.get(*index as usize) {
            Some(root) => root.get(),
            None => return Err(vm.failure("invalid bytecode: it refers to a value of another process")),
        },
    })
}

/// A primitive from its zero-extended bits.
fn primitive_value(vm: &mut Vm, primitive: Primitive, bits: u128) -> Value {
    let (ty, bits) = match primitive {
        Primitive::Int128 => return vm.new_wide(TypeId::INT128, bits),
        Primitive::UInt128 => return vm.new_wide(TypeId::UINT128, bits),
        Primitive::Bool => (TypeId::BOOL, bits as u64 & 1),
        Primitive::Char => (TypeId::CHAR, bits as u32 as u64),
        Primitive::Int8 => (TypeId::INT8, bits as i8 as u64),
        Primitive::Int16 => (TypeId::INT16, bits as i16 as u64),
        Primitive::Int32 => (TypeId::INT32, bits as i32 as u64),
        Primitive::Int64 => (TypeId::INT64, bits as u64),
        Primitive::UInt8 => (TypeId::UINT8, bits as u8 as u64),
        Primitive::UInt16 => (TypeId::UINT16, bits as u16 as u64),
        Primitive::UInt32 => (TypeId::UINT32, bits as u32 as u64),
        Primitive::UInt64 => (TypeId::UINT64, bits as u64),
        Primitive::Float16 => (TypeId::FLOAT16, bits as u16 as u64),
        Primitive::Float32 => (TypeId::FLOAT32, bits as u32 as u64),
        Primitive::Float64 => (TypeId::FLOAT64, bits as u64),
    };
    Value::immediate(ty, bits)
}
