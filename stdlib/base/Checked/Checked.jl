# Base.Checked: the names of Base's overflow-checked integer arithmetic.

import Base: checked_neg, checked_abs, checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_fld
import Base: checked_mod, checked_cld, checked_pow, add_with_overflow, sub_with_overflow, mul_with_overflow

export checked_neg, checked_abs, checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_fld
export checked_mod, checked_cld, checked_pow, add_with_overflow, sub_with_overflow, mul_with_overflow

const SignedInt = BitSigned
const UnsignedInt = BitUnsigned

throw_overflowerr_binaryop(op::Symbol, x, y) = throw(OverflowError("$x $op $y overflowed for type $(typeof(x))"))
throw_overflowerr_negation(x) = throw(OverflowError("checked arithmetic: cannot compute -x for x = $x::$(typeof(x))"))
