//! The binary form of a unit and its parts. The order of the fields here is the order in the file.

use crate::wire::{DecodeError, Reader, Wire, Writer};
use crate::{
    Closure, ClosureIndex, Constant, Function, Global, GlobalIndex, GlobalScope, Handler, Inlining, Label, Line,
    Operand, Primitive, Reg, Unit, wire_enum, wire_struct,
};

impl Unit {
    /// Whether the unit holds no [`Constant::Host`], and so means the same in another process.
    pub fn is_portable(&self) -> bool {
        !self.constants.iter().any(|constant| matches!(constant, Constant::Host(_)))
    }
}

wire_struct!(Unit { files, constants, globals, closures, functions });
wire_struct!(Global { scope, name });
wire_struct!(Closure { name, captures, setup });
wire_struct!(Function {
    name,
    parameters,
    variadic,
    static_parameters,
    keywords,
    registers,
    inlining,
    hidden,
    code,
    handlers,
    lines
});
wire_struct!(Handler { start, end, target, exception });
wire_struct!(Line { start, file, line });
wire_struct!(Reg { 0 });
wire_struct!(Label { 0 });
wire_struct!(GlobalIndex { 0 });
wire_struct!(ClosureIndex { 0 });

wire_enum!(Constant "constant" {
    0 Nothing,
    1 Primitive(primitive, bits),
    2 String(bytes),
    3 Symbol(name),
    4 Tuple(elements),
    5 Code(function),
    6 CurrentModule,
    7 Module(path),
    8 Host(index),
});
wire_enum!(Primitive "primitive type" {
    0 Bool, 1 Char,
    2 Int8, 3 Int16, 4 Int32, 5 Int64, 6 Int128,
    7 UInt8, 8 UInt16, 9 UInt32, 10 UInt64, 11 UInt128,
    12 Float16, 13 Float32, 14 Float64,
});
wire_enum!(GlobalScope "scope" { 0 Current, 1 Library, 2 Module(constant) });
wire_enum!(Inlining "inlining hint" { 0 Automatic, 1 Preferred, 2 Never });

/// One number: the index, above two bits that tell the kind.
impl Wire for Operand {
    fn write(&self, out: &mut Writer) {
        let (index, kind) = match *self {
            Self::Reg(register) => (u32::from(register.0), 0),
            Self::Const(index) => (index, 1),
            Self::Global(index) => (index, 2),
        };
        (u64::from(index) << 2 | kind).write(out);
    }

    #[inline]
    fn read(input: &mut Reader) -> Result<Self, DecodeError> {
        let number = u64::read(input)?;
        let operand = match number & 3 {
            0 => u16::try_from(number >> 2).ok().map(|index| Self::Reg(Reg(index))),
            1 => u32::try_from(number >> 2).ok().map(Self::Const),
            2 => u32::try_from(number >> 2).ok().map(Self::Global),
            _ => None,
        };
        operand.ok_or(DecodeError::Invalid("operand"))
    }
}
