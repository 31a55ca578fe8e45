# The functions that `@fastmath` stands for in Julia. Here each is the ordinary one.

import Base: @fastmath

export @fastmath

const FloatTypes = Union{Float16,Float32,Float64}
const ComplexTypes = Union{ComplexF32,ComplexF64}

for (fast, f) in (
    (:add_fast, :+), (:sub_fast, :-), (:mul_fast, :*), (:div_fast, :/), (:pow_fast, :^), (:eq_fast, :(==)),
    (:ne_fast, :(!=)), (:lt_fast, :<), (:le_fast, :<=), (:gt_fast, :>), (:ge_fast, :>=), (:rem_fast, :rem),
    (:cmp_fast, :cmp), (:abs_fast, :abs), (:abs2_fast, :abs2), (:conj_fast, :conj), (:inv_fast, :inv),
    (:sign_fast, :sign), (:min_fast, :min), (:max_fast, :max), (:minmax_fast, :minmax), (:sqrt_fast, :sqrt),
    (:cbrt_fast, :cbrt), (:hypot_fast, :hypot), (:exp_fast, :exp), (:exp2_fast, :exp2), (:exp10_fast, :exp10),
    (:expm1_fast, :expm1), (:log_fast, :log), (:log2_fast, :log2), (:log10_fast, :log10), (:log1p_fast, :log1p),
    (:sin_fast, :sin), (:cos_fast, :cos), (:tan_fast, :tan), (:sincos_fast, :sincos), (:asin_fast, :asin),
    (:acos_fast, :acos), (:atan_fast, :atan), (:sinh_fast, :sinh), (:cosh_fast, :cosh), (:tanh_fast, :tanh),
    (:asinh_fast, :asinh), (:acosh_fast, :acosh), (:atanh_fast, :atanh), (:cis_fast, :cis), (:angle_fast, :angle),
    (:isfinite_fast, :isfinite), (:isinf_fast, :isinf), (:isnan_fast, :isnan), (:issubnormal_fast, :issubnormal))
    @eval $fast(args...) = $f(args...)
end

const OPERATOR_WORDS = (add=:+, sub=:-, mul=:*, div=:/, pow=:^, eq=:(==), ne=:(!=), lt=:<, le=:<=, gt=:>, ge=:>=)

# The name of each fast function, by that of the ordinary one.
const fast_op = Dict(get(OPERATOR_WORDS, word, word) => Symbol(word, "_fast") for word in fast_words())

fast_words() =
    (Symbol(chop(String(name); tail=5)) for name in module_names(@__MODULE__, true) if endswith(String(name), "_fast"))

pow_fast(x, power::Val) = Base.literal_pow(^, x, power)

# `code` with the fast functions in place of the ordinary ones. Packages define their rules for both this way.
make_fastmath(code) = code
make_fastmath(name::Symbol) = haskey(fast_op, name) ? :(Base.FastMath.$(fast_op[name])) : name

function make_fastmath(code::Expr)
    code.head === :quote && return code
    parts = Any[make_fastmath(part) for part in code.args]
    if isexpr(code, :call, 3) && code.args[1] === :^ && parts[3] isa Integer
        parts[3] = Val(parts[3])
    elseif code.head in (:+=, :-=, :*=, :/=, :^=) && code.args[1] isa Symbol
        return make_fastmath(Expr(:(=), code.args[1], Expr(:call, Symbol(first(String(code.head))), code.args...)))
    end
    return Expr(code.head, parts...)
end
