# The part of `Core.Intrinsics` that packages use.

import Base: bitcast, add_int, sub_int, mul_int, neg_int, and_int, or_int, xor_int, not_int, eq_int

have_fma(T::Type) = T === Float32 || T === Float64
