# The part of `Core.Intrinsics` that works on numbers.

import Base: abs_float, add_float, add_float_fast, add_int, and_int, ashr_int, bitcast, bswap_int, ceil_llvm
import Base: checked_sadd_int, checked_sdiv_int, checked_smul_int, checked_srem_int, checked_ssub_int
import Base: checked_uadd_int, checked_udiv_int, checked_umul_int, checked_urem_int, checked_usub_int, copysign_float
import Base: ctlz_int, ctpop_int, cttz_int, div_float, div_float_fast, eq_float, eq_float_fast, eq_int, flipsign_int
import Base: floor_llvm, fma_float, fpext, fpiseq, fptosi, fptoui, fptrunc, le_float, le_float_fast, lshr_int
import Base: lt_float, lt_float_fast, mul_float, mul_float_fast, mul_int, muladd_float, ne_float, ne_float_fast
import Base: ne_int, neg_float, neg_float_fast, neg_int, not_int, or_int, rint_llvm, sdiv_int, sext_int, shl_int
import Base: sitofp, sle_int, slt_int, sqrt_llvm, sqrt_llvm_fast, srem_int, sub_float, sub_float_fast, sub_int
import Base: trunc_int, trunc_llvm, udiv_int, uitofp, ule_int, ult_int, urem_int, xor_int, zext_int

have_fma(T::Type) = T === Float32 || T === Float64
