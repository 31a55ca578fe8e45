//! The primitives of the binary format: unsigned LEB128 numbers, byte strings and lists.
//!
//! Reading never trusts a length: it takes memory in proportion to the input at most. In a library image, and nowhere
//! else, a string is written as its number in a shared table.

use std::fmt;

use crate::strings::{Strings, StringsWriter};

/// Why bytes could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    /// The bytes ended in the middle of an item.
    Truncated,
    /// An item of this kind has a value that the format does not allow.
    Invalid(&'static str),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Truncated => f.write_str("it ends in the middle of an item"),
            Self::Invalid(what) => write!(f, "it holds an invalid {what}"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// The bytes that remain to be read.
pub struct Reader<'a> {
    rest: &'a [u8],
    strings: Option<Strings<'a>>,
}

impl<'a> Reader<'a> {
    pub fn new(rest: &'a [u8]) -> Self {
        Self { rest, strings: None }
    }

    pub(crate) fn sharing(rest: &'a [u8], strings: Strings<'a>) -> Self {
        Self { rest, strings: Some(strings) }
    }

    #[inline]
    pub fn byte(&mut self) -> Result<u8, DecodeError> {
        let (&first, rest) = self.rest.split_first().ok_or(DecodeError::Truncated)?;
        self.rest = rest;
        Ok(first)
    }

    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline]
    pub fn string(&mut self) -> Result<&'a [u8], DecodeError> {
        let number = u32::read(self)?;
        match &self.strings {
            Some(strings) => strings.get(number).ok_or(DecodeError::Invalid("string number")),
            None => self.rest.split_off(..number as usize).ok_or(DecodeError::Truncated),
        }
    }
}

/// Where the binary form of an item goes.
pub struct Writer<'a> {
    bytes: &'a mut Vec<u8>,
    strings: Option<&'a mut StringsWriter>,
}

impl<'a> Writer<'a> {
    pub fn new(bytes: &'a mut Vec<u8>) -> Self {
        Self { bytes, strings: None }
    }

    pub(crate) fn sharing(bytes: &'a mut Vec<u8>, strings: &'a mut StringsWriter) -> Self {
        Self { bytes, strings: Some(strings) }
    }

    #[inline]
    pub fn byte(&mut self, byte: u8) {
        self.bytes.push(byte);
    }

    pub fn string(&mut self, string: &[u8]) {
        if let Some(strings) = &mut self.strings {
            return strings.number(string).write(self);
        }
        (string.len() as u64).write(self);
        self.bytes.extend_from_slice(string);
    }
}

/// Something that has a binary form.
pub trait Wire: Sized {
    fn write(&self, out: &mut Writer);

    fn read(input: &mut Reader) -> Result<Self, DecodeError>;

    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write(&mut Writer::new(&mut bytes));
        bytes
    }

    /// Reads one item, which must take all of `bytes`.
    fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        let mut input = Reader::new(bytes);
        let item = Self::read(&mut input)?;
        if input.rest.is_empty() { Ok(item) } else { Err(DecodeError::Invalid("ending")) }
    }
}

macro_rules! wire_numbers {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            fn write(&self, out: &mut Writer) {
                let mut rest = *self;
                while rest >= 0x80 {
                    out.byte(rest as u8 | 0x80);
                    rest >>= 7;
                }
                out.byte(rest as u8);
            }

            #[inline]
            fn read(input: &mut Reader) -> Result<Self, DecodeError> {
                let first = input.byte()?;
                if first < 0x80 {
                    return Ok(first.into());
                }
                let (mut value, mut shift) = (Self::from(first & 0x7f), 7);
                loop {
                    let byte = input.byte()?;
                    let digit = Self::from(byte & 0x7f);
                    if shift >= Self::BITS || digit << shift >> shift != digit {
                        return Err(DecodeError::Invalid("number"));
                    }
                    value |= digit << shift;
                    if byte < 0x80 {
                        return Ok(value);
                    }
                    shift += 7;
                }
            }
        }
    )*};
}

wire_numbers!(u16, u32, u64, u128);

impl Wire for bool {
    fn write(&self, out: &mut Writer) {
        out.byte(u8::from(*self));
    }

    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        match input.byte()? {
            0 => Ok(false),
            1 => Ok(true),
            _ => Err(DecodeError::Invalid("flag")),
        }
    }
}

impl Wire for Vec<u8> {
    fn write(&self, out: &mut Writer) {
        out.string(self);
    }

    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        Ok(input.string()?.to_vec())
    }
}

impl Wire for String {
    fn write(&self, out: &mut Writer) {
        out.string(self.as_bytes());
    }

    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        str::from_utf8(input.string()?).map(str::to_owned).map_err(|_| DecodeError::Invalid("name"))
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn write(&self, out: &mut Writer) {
        (self.len() as u64).write(out);
        self.iter().for_each(|item| item.write(out));
    }

    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        const MOST_RESERVED: usize = 256;
        let count = u32::read(input)? as usize;
        let mut items = Vec::with_capacity(count.min(MOST_RESERVED));
        for _ in 0..count {
            items.push(T::read(input)?);
        }
        Ok(items)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn write(&self, out: &mut Writer) {
        self.is_some().write(out);
        self.iter().for_each(|item| item.write(out));
    }

    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        bool::read(input)?.then(|| T::read(input)).transpose()
    }
}

/// Gives a struct the binary form of its fields, one after another.
#[macro_export]
macro_rules! wire_struct {
    ($name:ident { $($field:tt),* $(,)? }) => {
        impl $crate::wire::Wire for $name {
            fn write(&self, out: &mut $crate::wire::Writer) {
                $($crate::wire::Wire::write(&self.$field, out);)*
            }

            fn read(input: &mut $crate::wire::Reader) -> Result<Self, $crate::DecodeError> {
                Ok(Self { $($field: $crate::wire::Wire::read(input)?),* })
            }
        }
    };
}

/// Gives an enum the binary form of a tag byte and the variant's fields. The string names it in errors.
#[macro_export]
macro_rules! wire_enum {
    ($name:ident $what:literal {
        $($tag:literal $variant:ident $(($($item:ident),*))? $({ $($field:ident),* })?),* $(,)?
    }) => {
        impl $crate::wire::Wire for $name {
            fn write(&self, out: &mut $crate::wire::Writer) {
                match self {
                    $(Self::$variant $(($($item),*))? $({ $($field),* })? => {
                        out.byte($tag);
                        $($($crate::wire::Wire::write($item, out);)*)?
                        $($($crate::wire::Wire::write($field, out);)*)?
                    })*
                }
            }

            fn read(input: &mut $crate::wire::Reader) -> Result<Self, $crate::DecodeError> {
                match input.byte()? {
                    $($tag => {
                        $($(let $item = $crate::wire::Wire::read(input)?;)*)?
                        $($(let $field = $crate::wire::Wire::read(input)?;)*)?
                        Ok(Self::$variant $(($($item),*))? $({ $($field),* })?)
                    })*
                    _ => Err($crate::DecodeError::Invalid($what)),
                }
            }
        }
    };
}
