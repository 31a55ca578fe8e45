//! Conversions between Rust's standard types and Julia values.

use std::any::Any;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::hash::{BuildHasher, Hash};

use newt_vm::{TypeId, Value as Raw};

use super::{Arguments, Context, Error, FromJulia, IntoJulia, Result, Value};
use crate::toplevel::text_of;

impl IntoJulia for Value {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        context.raw(&self).map(|_| self)
    }
}

impl IntoJulia for &Value {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        self.clone().into_julia(context)
    }
}

impl FromJulia for Value {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        value.into_julia(context)
    }
}

impl IntoJulia for () {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        Ok(context.hold(Raw::NOTHING))
    }
}

impl FromJulia for () {
    fn from_julia(_: &Value, _: &mut Context) -> Result<Self> {
        Ok(())
    }
}

macro_rules! immediates {
    ($($rust:ty => $name:literal $id:ident |$value:ident| $bits:expr;)*) => {$(
        impl IntoJulia for $rust {
            const TYPE_NAME: Option<&'static str> = Some($name);

            fn into_julia(self, context: &mut Context) -> Result<Value> {
                let $value = self;
                Ok(context.hold(Raw::immediate(TypeId::$id, $bits)))
            }
        }
    )*};
}

immediates! {
    bool => "Bool" BOOL |value| value.into();
    char => "Char" CHAR |value| {
        let mut bytes = [0; 4];
        value.encode_utf8(&mut bytes);
        u32::from_be_bytes(bytes).into()
    };
    i8 => "Int8" INT8 |value| value as u64;
    i16 => "Int16" INT16 |value| value as u64;
    i32 => "Int64" INT64 |value| value as u64;
    i64 => "Int64" INT64 |value| value as u64;
    isize => "Int64" INT64 |value| value as u64;
    usize => "Int64" INT64 |value| i64::try_from(value).map_err(|error| Error::Host(error.to_string()))? as u64;
    u8 => "UInt8" UINT8 |value| value.into();
    u16 => "UInt16" UINT16 |value| value.into();
    u32 => "UInt32" UINT32 |value| value.into();
    u64 => "UInt64" UINT64 |value| value;
    f32 => "Float32" FLOAT32 |value| value.to_bits().into();
    f64 => "Float64" FLOAT64 |value| value.to_bits();
}

macro_rules! wide_integers {
    ($($rust:ty => $name:literal $id:ident;)*) => {$(
        impl IntoJulia for $rust {
            const TYPE_NAME: Option<&'static str> = Some($name);

            fn into_julia(self, context: &mut Context) -> Result<Value> {
                let raw = context.vm.new_wide(TypeId::$id, u128::from_ne_bytes(self.to_ne_bytes()));
                Ok(context.hold(raw))
            }
        }
    )*};
}

wide_integers! {
    i128 => "Int128" INT128;
    u128 => "UInt128" UINT128;
}

/// Calls one of the `host_*` functions of the library, which give `nothing` for a value of the wrong kind.
fn view(context: &mut Context, function: &str, value: &Value, expected: &str) -> Result<Raw> {
    match context.call_base::<Option<Value>>(function, (value,))? {
        Some(viewed) => context.raw(&viewed),
        None => Err(context.mismatch(value, expected)),
    }
}

macro_rules! integers {
    ($($rust:ty),*) => {$(
        impl FromJulia for $rust {
            fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
                const EXPECTED: &str = concat!("an integer that fits in ", stringify!($rust));
                let fitted = match context.raw(value)?.as_int() {
                    Some(int) => Self::try_from(i128::from(int)).ok(),
                    None => {
                        let digits = view(context, "host_digits", value, EXPECTED)?;
                        let digits = text_of(context.vm, digits);
                        context.checked(digits)?.parse().ok()
                    }
                };
                fitted.ok_or_else(|| context.mismatch(value, EXPECTED))
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl FromJulia for f64 {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        match context.raw(value)?.as_float() {
            Some(float) => Ok(float),
            None => Ok(Self::from_bits(view(context, "host_float", value, "a real number")?.bits())),
        }
    }
}

impl FromJulia for f32 {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        f64::from_julia(value, context).map(|float| float as f32)
    }
}

impl FromJulia for bool {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        context.raw(value)?.as_bool().ok_or_else(|| context.mismatch(value, "a Bool"))
    }
}

impl FromJulia for char {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        let raw = context.raw(value)?;
        let bytes = (raw.bits() as u32).to_be_bytes();
        let character = str::from_utf8(&bytes).ok().and_then(|text| text.chars().next());
        character.filter(|_| raw.ty() == TypeId::CHAR).ok_or_else(|| context.mismatch(value, "a valid Char"))
    }
}

impl IntoJulia for &str {
    const TYPE_NAME: Option<&'static str> = Some("String");

    fn into_julia(self, context: &mut Context) -> Result<Value> {
        let string = context.vm.new_string(self.as_bytes());
        context.held(string)
    }
}

impl IntoJulia for String {
    const TYPE_NAME: Option<&'static str> = Some("String");

    fn into_julia(self, context: &mut Context) -> Result<Value> {
        self.as_str().into_julia(context)
    }
}

impl IntoJulia for &String {
    const TYPE_NAME: Option<&'static str> = Some("String");

    fn into_julia(self, context: &mut Context) -> Result<Value> {
        self.as_str().into_julia(context)
    }
}

impl FromJulia for String {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        const EXPECTED: &str = "a string of valid UTF-8";
        let raw = context.raw(value)?;
        let string = if raw.ty() == TypeId::STRING { raw } else { view(context, "host_string", value, EXPECTED)? };
        let bytes = context.vm.string_arg(string).map(|bytes| bytes.to_vec());
        Self::from_utf8(context.checked(bytes)?).map_err(|_| context.mismatch(value, EXPECTED))
    }
}

impl<T: IntoJulia> IntoJulia for Option<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        match self {
            Some(value) => value.into_julia(context),
            None => ().into_julia(context),
        }
    }
}

impl<T: FromJulia> FromJulia for Option<T> {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        (context.raw(value)? != Raw::NOTHING).then(|| T::from_julia(value, context)).transpose()
    }
}

/// One of Newt's own errors stays as it is, so that a limit or `exit` cannot turn into something that can be caught.
impl<T: IntoJulia, E: Display + 'static> IntoJulia for Result<T, E> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        let own_error = |error: E| {
            let message = error.to_string();
            (Box::new(error) as Box<dyn Any>).downcast().map_or(Error::Host(message), |own| *own)
        };
        self.map_err(own_error)?.into_julia(context)
    }
}

impl<T: IntoJulia> IntoJulia for Vec<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        let declared = context.get::<Value>(&format!("Base.{}", T::TYPE_NAME.unwrap_or("Any")))?;
        let values = self.into_iter().map(|element| element.into_julia(context)).collect::<Result<Vec<_>>>()?;
        let elements = context.all_raw(&values)?;
        let common =
            elements.first().map(|first| first.ty()).filter(|&ty| elements.iter().all(|other| other.ty() == ty));
        let element_type = common.or(context.raw(&declared)?.as_type()).unwrap_or(TypeId::ANY);
        let vector = context.vm.new_vector(element_type, &elements);
        context.held(vector)
    }
}

impl<T: IntoJulia + Clone> IntoJulia for &[T] {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        self.to_vec().into_julia(context)
    }
}

impl<T: IntoJulia, const N: usize> IntoJulia for [T; N] {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        Vec::from(self).into_julia(context)
    }
}

fn elements(context: &mut Context, function: &str, value: &Value, expected: &str) -> Result<Vec<Value>> {
    let collection = view(context, function, value, expected)?;
    let elements = context.vm.elements(collection);
    Ok(context.checked(elements)?.into_iter().map(|element| context.hold(element)).collect())
}

impl<T: FromJulia> FromJulia for Vec<T> {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        let elements = elements(context, "host_elements", value, "an array, a tuple or a set")?;
        elements.iter().map(|element| T::from_julia(element, context)).collect()
    }
}

fn dictionary<K: IntoJulia, V: IntoJulia>(
    entries: impl Iterator<Item = (K, V)>,
    context: &mut Context,
) -> Result<Value> {
    context.call_base("host_dict", entries.collect::<(Vec<K>, Vec<V>)>())
}

fn entries<K: FromJulia, V: FromJulia, Map: FromIterator<(K, V)>>(value: &Value, context: &mut Context) -> Result<Map> {
    elements(context, "host_entries", value, "a dictionary")?.iter().map(|entry| context.convert(entry)).collect()
}

impl<K: IntoJulia, V: IntoJulia, S> IntoJulia for HashMap<K, V, S> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        dictionary(self.into_iter(), context)
    }
}

impl<K: IntoJulia, V: IntoJulia> IntoJulia for BTreeMap<K, V> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        dictionary(self.into_iter(), context)
    }
}

impl<K: FromJulia + Eq + Hash, V: FromJulia, S: BuildHasher + Default> FromJulia for HashMap<K, V, S> {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        entries(value, context)
    }
}

impl<K: FromJulia + Ord, V: FromJulia> FromJulia for BTreeMap<K, V> {
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
        entries(value, context)
    }
}

impl Arguments for () {
    fn into_values(self, _: &mut Context) -> Result<Vec<Value>> {
        Ok(Vec::new())
    }
}

impl Arguments for &[Value] {
    fn into_values(self, _: &mut Context) -> Result<Vec<Value>> {
        Ok(self.to_vec())
    }
}

macro_rules! tuples {
    (0:) => {};
    ($count:literal: $($type:ident $name:ident),+) => {
        impl<$($type: IntoJulia),+> Arguments for ($($type,)+) {
            fn into_values(self, context: &mut Context) -> Result<Vec<Value>> {
                let ($($name,)+) = self;
                Ok(vec![$($name.into_julia(context)?),+])
            }
        }

        impl<$($type: IntoJulia),+> IntoJulia for ($($type,)+) {
            fn into_julia(self, context: &mut Context) -> Result<Value> {
                let values = self.into_values(context)?;
                let elements = context.all_raw(&values)?;
                let tuple = context.vm.new_tuple(&elements);
                context.held(tuple)
            }
        }

        impl<$($type: FromJulia),+> FromJulia for ($($type,)+) {
            fn from_julia(value: &Value, context: &mut Context) -> Result<Self> {
                const EXPECTED: &str = concat!("a tuple of length ", $count);
                match &elements(context, "host_tuple", value, EXPECTED)?[..] {
                    [$($name),+] => Ok(($(context.convert($name)?,)+)),
                    _ => Err(context.mismatch(value, EXPECTED)),
                }
            }
        }
    };
}

for_each_arity!(tuples);
