//! Values as text, for listings and for errors that the library fails to show.

use crate::vm::Vm;
use newt_heap::Value;
use newt_types::{Symbol, TypeId};

/// Shows a value without running Julia, for when the library cannot.
pub fn describe(vm: &mut Vm, value: Value) -> String {
    describe_to_depth(vm, value, 3)
}

fn describe_to_depth(vm: &mut Vm, value: Value, depth: usize) -> String {
    let ty = vm.types.describe(value.ty(), &vm.symbols);
    match (value.ty(), value.as_type_term(), value.as_object()) {
        (_, Some(term), _) => vm.types.describe(term, &vm.symbols),
        (TypeId::STRING, _, Some(string)) => format!("{:?}", String::from_utf8_lossy(&string.bytes())),
        (TypeId::SYMBOL, ..) => format!(":{}", vm.symbols.name(Symbol(value.bits as u32))),
        (TypeId::INT64, ..) => (value.bits as i64).to_string(),
        (TypeId::FLOAT64, ..) => format!("{:?}", f64::from_bits(value.bits)),
        (TypeId::BOOL, ..) => (value.bits != 0).to_string(),
        _ => match vm.layout(value.ty()).filter(|_| depth > 0) {
            Some(layout) => {
                let fields = layout.fields.iter().map(|field| match vm.load_field(value, field) {
                    Some(field) => describe_to_depth(vm, field, depth - 1),
                    None => "#undef".into(),
                });
                format!("{ty}({})", fields.collect::<Vec<_>>().join(", "))
            }
            None if value.tag.is_pointer() => format!("{ty}(…)"),
            None => format!("{ty}({:#x})", value.bits),
        },
    }
}
