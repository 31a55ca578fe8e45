//! The instruction table. Everything that handles all instructions alike is derived from it.

use crate::wire::{DecodeError, Reader, Wire, Writer};

/// A register of the running function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Reg(pub u16);

/// A value that an instruction reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Reg(Reg),
    /// An index into [`Unit::constants`](crate::Unit::constants).
    Const(u32),
    /// An index into [`Unit::globals`](crate::Unit::globals). Reading an undefined one raises `UndefVarError`.
    Global(u32),
}

/// The index of an instruction in its function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label(pub u32);

/// An index into [`Unit::globals`](crate::Unit::globals).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlobalIndex(pub u32);

/// An index into [`Unit::closures`](crate::Unit::closures).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClosureIndex(pub u32);

pub type Operands = Vec<Operand>;

/// One field of an instruction. The verifier and the disassembler have one rule for each kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field<'a> {
    /// The register that the instruction writes.
    Destination(Reg),
    Operand(Operand),
    Operands(&'a [Operand]),
    Label(Label),
    Global(GlobalIndex),
    Closure(ClosureIndex),
    Number(u16),
}

/// A Rust type that a field of an instruction may have.
trait FieldKind: Wire {
    /// What the specification calls it.
    const NAME: &'static str;

    fn as_field(&self) -> Field<'_>;
}

macro_rules! field_kinds {
    ($($kind:ty, $name:literal, |$value:ident| $field:expr;)*) => {$(
        impl FieldKind for $kind {
            const NAME: &'static str = $name;

            fn as_field(&self) -> Field<'_> {
                let $value = self;
                $field
            }
        }
    )*};
}

field_kinds! {
    Reg, "register", |register| Field::Destination(*register);
    Operand, "operand", |operand| Field::Operand(*operand);
    Operands, "operands", |operands| Field::Operands(operands);
    Label, "label", |label| Field::Label(*label);
    GlobalIndex, "global", |global| Field::Global(*global);
    ClosureIndex, "closure", |closure| Field::Closure(*closure);
    u16, "number", |number| Field::Number(*number);
}

/// A row of the instruction table.
#[derive(Clone, Copy, Debug)]
pub struct Opcode {
    pub code: u8,
    pub mnemonic: &'static str,
    /// The name and kind of each field, in the order in which they are encoded.
    pub fields: &'static [(&'static str, &'static str)],
    pub meaning: &'static str,
}

macro_rules! instructions {
    ($($code:literal $mnemonic:literal $name:ident { $($field:ident: $kind:ty),* } $meaning:literal;)*) => {
        /// One instruction. All its operands are read before `dst` is written.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Instruction {
            $(#[doc = $meaning] $name { $($field: $kind),* },)*
        }

        /// The instruction table, as data.
        pub const OPCODES: &[Opcode] = &[$(Opcode {
            code: $code,
            mnemonic: $mnemonic,
            fields: &[$((stringify!($field), <$kind as FieldKind>::NAME)),*],
            meaning: $meaning,
        }),*];

        impl Instruction {
            pub fn mnemonic(&self) -> &'static str {
                match self {
                    $(Self::$name { .. } => $mnemonic,)*
                }
            }

            /// Visits the fields in the order in which they are encoded.
            #[inline]
            pub fn for_each_field<'a>(&'a self, mut visit: impl FnMut(Field<'a>)) {
                match self {
                    $(Self::$name { $($field),* } => { $(visit($field.as_field());)* })*
                }
            }
        }

        impl Wire for Instruction {
            fn write(&self, out: &mut Writer) {
                match self {
                    $(Self::$name { $($field),* } => {
                        out.byte($code);
                        $($field.write(out);)*
                    })*
                }
            }

            fn read(input: &mut Reader) -> Result<Self, DecodeError> {
                match input.byte()? {
                    $($code => Ok(Self::$name { $($field: Wire::read(input)?),* }),)*
                    _ => Err(DecodeError::Invalid("opcode")),
                }
            }
        }
    };
}

instructions! {
    0 "MOVE" Move { dst: Reg, src: Operand } "dst = src";
    1 "UNSET" Unset { dst: Reg } "dst = unassigned";
    2 "CHECK" Check { src: Operand, name: Operand } "if src is unassigned, raise UndefVarError(name)";
    3 "IS_SET" IsSet { dst: Reg, src: Operand } "dst = src is not unassigned";
    4 "SET_GLOBAL" SetGlobal { global: GlobalIndex, src: Operand } "global = src, converted to its declared type";
    5 "JUMP" Jump { target: Label } "go to target";
    6 "JUMP_IF" JumpIf { test: Operand, target: Label } "if test, which must be a Bool, go to target";
    7 "JUMP_UNLESS" JumpUnless { test: Operand, target: Label } "unless test, which must be a Bool, go to target";
    8 "CALL" Call { dst: Reg, callee: Operand, args: Operands } "dst = callee(args...)";
    9 "RETURN" Return { src: Operand } "return src";
    10 "THROW" Throw { src: Operand } "raise src";
    11 "NEW" New { dst: Reg, ty: Operand, fields: Operands } "dst = an instance of ty with every field set";
    12 "NEW_PARTIAL" NewPartial { dst: Reg, ty: Operand, fields: Operands } "dst = an instance of ty with only its first fields set";
    13 "DELEGATE" Delegate { constructor: Operand, object: Operand, args: Operands } "constructor(object, args...), which goes on initializing object";
    14 "CLOSURE" Closure { dst: Reg, closure: ClosureIndex, statics: Operands, captures: Operands } "dst = a closure that holds captures, of the type made for statics";
    15 "GET_CAPTURE" GetCapture { dst: Reg, closure: Operand, index: u16 } "dst = capture number index, from 0, of closure";
    16 "NEW_BOX" NewBox { dst: Reg } "dst = a box that holds unassigned";
    17 "GET_BOX" GetBox { dst: Reg, cell: Operand } "dst = what the box cell holds, unassigned too";
    18 "SET_BOX" SetBox { cell: Operand, src: Operand } "make the box cell hold src";
}

impl Instruction {
    /// The register that this instruction writes.
    pub fn destination(&self) -> Option<Reg> {
        let mut destination = None;
        self.for_each_field(|field| {
            if let Field::Destination(register) = field {
                destination = Some(register);
            }
        });
        destination
    }

    /// Visits the values that this instruction reads, in order.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        self.for_each_field(|field| match field {
            Field::Operand(operand) => visit(operand),
            Field::Operands(operands) => operands.iter().copied().for_each(&mut visit),
            _ => {}
        });
    }

    /// Where this instruction may jump.
    pub fn target(&self) -> Option<Label> {
        let mut target = None;
        self.for_each_field(|field| {
            if let Field::Label(label) = field {
                target = Some(label);
            }
        });
        target
    }

    /// Whether the next instruction may run after this one.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump { .. } | Self::Return { .. } | Self::Throw { .. })
    }
}
