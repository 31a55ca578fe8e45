//! The instruction table. Everything that handles all instructions alike is derived from it.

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

macro_rules! instructions {
    ($($code:literal $mnemonic:literal $name:ident { $($field:ident: $kind:ty),* } $meaning:literal;)*) => {
        /// One instruction. All its operands are read before `dst` is written.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Instruction {
            $(#[doc = $meaning] $name { $($field: $kind),* },)*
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
