//! Arithmetic.

use crate::intrinsics::Intrinsic;
use crate::threaded::Handler;
use crate::value::Value;
use newt_ir::{Binary, BinaryChooser, Number, Unary, UnaryChooser};
use newt_types::TypeId;

handlers! {
    /// dst, x
    fn unary[const OP: u8](ip, fp, vm) {
        fp.set(ip.short(0), Unary::apply_numbered::<OP>(ip.slot(1, fp)));
        next!(ip.add(2), fp, vm)
    }

    /// dst, x, y; y
    fn binary[const OP: u8, const IMMEDIATE: bool](ip, fp, vm) {
        fp.set(ip.short(0), Binary::apply_numbered::<OP>((ip.slot(1, fp), ip.slot_or_word::<IMMEDIATE>(2, 2, fp))));
        next!(ip.add(2 + IMMEDIATE as usize), fp, vm)
    }

    /// dst, x, y, z; y, z
    fn fused[const FIRST: u8, const SECOND: u8, const Y: bool, const Z: bool](ip, fp, vm) {
        let inner = Binary::apply_numbered::<FIRST>((ip.slot(1, fp), ip.slot_or_word::<Y>(2, 2, fp)));
        fp.set(ip.short(0), Binary::apply_numbered::<SECOND>((inner, ip.slot_or_word::<Z>(3, 2 + Y as usize, fp))));
        next!(ip.add(2 + Y as usize + Z as usize), fp, vm)
    }

    /// dst, x, y
    fn divide[const OP: u8](ip, fp, vm) {
        let (op, x, y) = (const { Binary::numbered(OP) }, ip.slot(1, fp), ip.slot(2, fp));
        if op.fails(x, y) {
            return vm.raise_with(ip, fp, |vm| vm.error("DivideError", &[]));
        }
        fp.set(ip.short(0), Binary::apply_numbered::<OP>((x, y)));
        next!(ip.add(2), fp, vm)
    }

    /// dst, x, y, z
    fn multiply_add[const SINGLE: bool](ip, fp, vm) {
        let number = if SINGLE { Number::Single } else { Number::Double };
        fp.set(ip.short(0), number.multiply_add([ip.slot(1, fp), ip.slot(2, fp), ip.slot(3, fp)]));
        next!(ip.add(2), fp, vm)
    }

    /// dst, x; function
    fn kernel(ip, fp, vm) {
        let function = std::mem::transmute::<usize, fn(f64) -> f64>(ip.word(2) as usize);
        fp.set(ip.short(0), function(f64::from_bits(ip.slot(1, fp))).to_bits());
        next!(ip.add(3), fp, vm)
    }

    /// dst, x, y; function
    fn kernel2(ip, fp, vm) {
        let function = std::mem::transmute::<usize, fn(f64, f64) -> f64>(ip.word(2) as usize);
        fp.set(ip.short(0), function(f64::from_bits(ip.slot(1, fp)), f64::from_bits(ip.slot(2, fp))).to_bits());
        next!(ip.add(3), fp, vm)
    }

    /// x; low, high less low, the type of x, the type wanted
    fn check_range(ip, fp, vm) {
        if ip.slot(0, fp).wrapping_sub(ip.word(2)) > ip.word(3) {
            return raise_inexact(ip, fp, vm);
        }
        next!(ip.add(6), fp, vm)
    }

    #[cold]
    #[inline(never)]
    fn raise_inexact(ip, fp, vm) {
        let args = [vm.type_value(TypeId(ip.word(5) as u32)), Value::immediate(TypeId(ip.word(4) as u32), ip.slot(0, fp))];
        let error = Intrinsic::find("convert_int").and_then(|convert| convert.run(vm, &args).err());
        vm.raise_with(ip, fp, |vm| error.unwrap_or_else(|| vm.failure("a conversion failed")))
    }
}

struct Plain;
struct WithOperand {
    is_immediate: bool,
}

impl UnaryChooser for Plain {
    type Chosen = Handler;

    fn chosen<const OP: u8>(self) -> Handler {
        unary::<OP>
    }
}

impl BinaryChooser for WithOperand {
    type Chosen = Handler;

    fn chosen<const OP: u8>(self) -> Handler {
        by_flags!(IMMEDIATE = self.is_immediate => binary::<OP, IMMEDIATE>)
    }
}

pub(crate) fn unary_handler(op: Unary) -> Handler {
    op.choose(Plain)
}

pub(crate) fn binary_handler(op: Binary, is_immediate: bool) -> Handler {
    op.choose(WithOperand { is_immediate })
}

/// Evaluates an expression with an operation as a constant, if it is one of those listed.
macro_rules! by_operation {
    ($name:ident = $op:expr, [$($listed:ident)*] => $value:expr) => {
        match $op {
            $(Binary::$listed => {
                const $name: u8 = Binary::$listed as u8;
                $value
            })*
            _ => None,
        }
    };
}
pub(super) use by_operation;

pub(crate) fn multiply_add_handler(number: Number) -> Handler {
    by_flags!(SINGLE = number == Number::Single => multiply_add::<SINGLE>)
}

pub(crate) fn divide_handler(op: Binary) -> Option<Handler> {
    by_operation!(OP = op, [Div Div32 DivUnsigned Rem RemUnsigned Mod] => Some(divide::<OP> as Handler))
}

pub(crate) fn fused_handler(first: Binary, second: Binary, [y, z]: [bool; 2]) -> Option<Handler> {
    macro_rules! pairs {
        ($firsts:tt $seconds:tt) => {
            by_operation!(FIRST = first, $firsts => by_operation!(SECOND = second, $seconds => {
                Some(by_flags!(Y = y, Z = z => fused::<FIRST, SECOND, Y, Z>))
            }))
        };
    }
    pairs!([FAdd FSub FSubFrom FMul FDiv FDivInto] [FAdd FSub FSubFrom FMul FDiv FDivInto])
        .or_else(|| pairs!([Add Sub Mul And Or Xor Shl Shr Sar] [Add Sub SubFrom Mul And Or Xor Shl Shr Sar]))
        .or_else(|| pairs!([Add Mul] [Rem Mod]))
}

pub(crate) fn can_fuse(first: Binary, second: Binary) -> bool {
    fused_handler(first, second, [false; 2]).is_some()
}
