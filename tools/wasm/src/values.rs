//! Values on their way between Julia and JavaScript. `js/values.ts` is the other end, and has their form.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use newt::{Arguments, Context, Error, FromJulia, Result, Value};
use serde_json::{Value as Json, json};

/// The JSON of a value this deep can still be read, at three levels for each dictionary.
const DEEPEST: u32 = 40;
/// JavaScript's `Number.MAX_SAFE_INTEGER`.
const LARGEST_EXACT: u64 = (1 << 53) - 1;

/// Converts values, and keeps those that JavaScript holds, by number.
#[derive(Clone, Default)]
pub struct Values(Rc<RefCell<BTreeMap<u64, Value>>>);

fn call<T: FromJulia>(context: &mut Context, name: &str, arguments: impl Arguments) -> Result<T> {
    let function = context.get(name)?;
    context.call(&function, arguments)
}

impl Values {
    pub fn too_deep() -> Error {
        Error::Host(format!("a value that contains itself, or is nested over {DEEPEST} deep, cannot be converted"))
    }

    pub fn release(&self, numbers: &[Json]) {
        for number in numbers.iter().filter_map(Json::as_u64) {
            self.0.borrow_mut().remove(&number);
        }
    }

    pub fn encode(&self, context: &mut Context, value: &Value) -> Result<Json> {
        self.encode_at(context, value, 0)
    }

    fn encode_at(&self, context: &mut Context, value: &Value, depth: u32) -> Result<Json> {
        if depth > DEEPEST {
            return Err(Self::too_deep());
        }
        let encode_all = |context: &mut Context, values: Vec<Value>| -> Result<Vec<Json>> {
            values.iter().map(|value| self.encode_at(context, value, depth + 1)).collect()
        };
        let pairs = |first: Vec<Json>, second: Vec<Json>| -> Json {
            first.into_iter().zip(second).map(|(first, second)| Json::Array(vec![first, second])).collect()
        };
        Ok(match &*call::<String>(context, "Base.javascript_kind", (value,))? {
            "null" => Json::Null,
            "boolean" => context.convert::<bool>(value)?.into(),
            "integer" => match context.convert::<i64>(value) {
                Ok(number) if number.unsigned_abs() <= LARGEST_EXACT => number.into(),
                Ok(_) | Err(Error::Conversion { .. }) => {
                    json!({ "integer": call::<String>(context, "Base.string", (value,))? })
                }
                Err(error) => return Err(error),
            },
            "float" => match context.convert::<f64>(value)? {
                number if number.is_finite() => number.into(),
                number => json!({ "float": number.to_string() }),
            },
            "string" => context.convert::<String>(value)?.into(),
            "character" => context.convert::<char>(value)?.to_string().into(),
            "bytes" => json!({ "bytes": context.convert::<Vec<u8>>(value)? }),
            "array" => {
                let items = context.convert(value)?;
                encode_all(context, items)?.into()
            }
            "entries" => {
                let entries: Vec<(Value, Value)> = call(context, "Base.collect", (value,))?;
                let (keys, values) = entries.into_iter().unzip();
                json!({ "entries": pairs(encode_all(context, keys)?, encode_all(context, values)?) })
            }
            "fields" => {
                let (names, values) = (call(context, "Base.keys", (value,))?, call(context, "Base.values", (value,))?);
                json!({ "fields": pairs(encode_all(context, names)?, encode_all(context, values)?) })
            }
            _ => {
                let name: String = call(context, "Base.host_type_name", (value,))?;
                let mut held = self.0.borrow_mut();
                let number = held.last_key_value().map_or(0, |last| last.0 + 1);
                held.insert(number, value.clone());
                json!({ "held": number, "type": name })
            }
        })
    }

    pub fn decode_all<'a>(&self, context: &mut Context, all: impl IntoIterator<Item = &'a Json>) -> Result<Vec<Value>> {
        all.into_iter().map(|json| self.decode(context, json)).collect()
    }

    fn decode_vector<'a>(&self, context: &mut Context, all: impl IntoIterator<Item = &'a Json>) -> Result<Value> {
        let items = self.decode_all(context, all)?;
        call(context, "Base.javascript_vector", (items,))
    }

    pub fn decode(&self, context: &mut Context, json: &Json) -> Result<Value> {
        match json {
            Json::Null => context.value(()),
            Json::Bool(truth) => context.value(*truth),
            Json::Number(number) => context.value(number.as_i64()),
            Json::String(text) => context.value(&**text),
            Json::Array(items) => self.decode_vector(context, items),
            _ if let Some(text) = json["float"].as_str() => context.value(text.parse::<f64>()),
            _ if let Some(digits) = json["integer"].as_str() => call(context, "Base.javascript_integer", (digits,)),
            _ if let Some(bytes) = json["bytes"].as_array() => {
                context.value(bytes.iter().filter_map(Json::as_u64).map(|byte| byte as u8).collect::<Vec<_>>())
            }
            _ if let Some(entries) = json["entries"].as_array() => {
                let keys = self.decode_vector(context, entries.iter().map(|entry| &entry[0]))?;
                let values = self.decode_vector(context, entries.iter().map(|entry| &entry[1]))?;
                call(context, "Base.host_dict", (keys, values))
            }
            _ if let Some(fields) = json["fields"].as_array() => {
                let names: Vec<&str> = fields.iter().filter_map(|field| field[0].as_str()).collect();
                let values = self.decode_all(context, fields.iter().map(|field| &field[1]))?;
                call(context, "Base.javascript_fields", (names, values))
            }
            _ => json["held"].as_u64().and_then(|it| self.0.borrow().get(&it).cloned()).ok_or(Error::ForeignValue),
        }
    }
}
