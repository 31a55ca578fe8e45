//! Reading the project files and manifests that `using` needs. The library's own TOML module would take longer to warm
//! up than a package takes to load.

use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(crate) static TABLE: &[Intrinsic] = &[Intrinsic::effect("toml_outline", 1, Returns::Any, toml_outline)];

/// A bound on the memory that one byte of a document takes once it is parsed.
const GROWTH: usize = 256;

/// `(text)`: the outline of the document's table, or `nothing` if it is not TOML.
fn toml_outline(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let bytes = vm.string_only_arg(args[0])?;
    vm.reserve(bytes.len().saturating_mul(GROWTH))?;
    vm.charge_elements(bytes.len())?;
    let Ok(text) = str::from_utf8(&bytes) else { return Ok(Value::NOTHING) };
    DeTable::parse(text).map_or(Ok(Value::NOTHING), |table| table_outline(vm, text, table.get_ref()))
}

/// A `Vector{Any}` of keys and values in turn.
fn table_outline(vm: &mut Vm, text: &str, table: &DeTable) -> Outcome<Value> {
    let mut parts = Vec::new();
    for (key, value) in table {
        parts.extend([vm.new_string(key.get_ref().as_bytes())?, outline(vm, text, value)?]);
    }
    vm.new_vector(TypeId::ANY, &parts)
}

/// A list of tables is a `Vector{Any}` in a tuple. A value of a kind that projects seldom have is the bytes of its text.
fn outline(vm: &mut Vm, text: &str, value: &Spanned<DeValue>) -> Outcome<Value> {
    let is_list_of = |is_wanted: fn(&DeValue) -> bool, items: &[Spanned<DeValue>]| {
        !items.is_empty() && items.iter().all(|item| is_wanted(item.get_ref()))
    };
    let mut list = |element: TypeId, items: &[Spanned<DeValue>]| {
        let items = items.iter().map(|item| outline(vm, text, item)).collect::<Outcome<Vec<_>>>()?;
        vm.new_vector(element, &items)
    };
    match value.get_ref() {
        DeValue::Array(items) if is_list_of(|item| item.is_str(), items) => list(TypeId::STRING, items),
        DeValue::Array(items) if is_list_of(|item| item.is_table(), items) => {
            let tables = list(TypeId::ANY, items)?;
            vm.new_tuple(&[tables])
        }
        DeValue::String(string) => vm.new_string(string.as_bytes()),
        DeValue::Boolean(flag) => Ok(Value::bool(*flag)),
        DeValue::Table(table) => table_outline(vm, text, table),
        _ => vm.new_byte_vector(text.as_bytes().get(value.span()).unwrap_or_default()),
    }
}
