# Base.GMP.MPZ: arithmetic that puts its result in a BigInt that exists already. It saves no allocation here.

const mpz_t = Ref{BigInt}

set!(x::BigInt, value::Real) = (x.data = BigInt(trunc(value)).data; x)
set(value::Real) = set!(BigInt(), value)
for name in (:set_ui, :set_si, :set_d)
    @eval const $name = set
end
for name in (:set_ui!, :set_si!, :set_d!)
    @eval const $name = set!
end
realloc2!(x::BigInt, bits::Integer) = x

# `op!(x, a, b)` sets `x` to `op(a, b)`, and `op!(x, b)` to `op(x, b)`.
for (name, in_place, f) in (
    (:add, :add!, :+), (:add_ui, :add_ui!, :+), (:sub, :sub!, :-), (:sub_ui, :sub_ui!, :-), (:ui_sub, :ui_sub!, :-),
    (:mul, :mul!, :*), (:mul_ui, :mul_ui!, :*), (:mul_si, :mul_si!, :*), (:pow_ui, :pow_ui!, :^), (:pow, :pow!, :^),
    (:tdiv_q, :tdiv_q!, :div), (:fdiv_q, :fdiv_q!, :fld), (:cdiv_q, :cdiv_q!, :cld), (:divexact, :divexact!, :div),
    (:tdiv_r, :tdiv_r!, :rem), (:fdiv_r, :fdiv_r!, :(Base.mod)), (:mul_2exp, :mul_2exp!, :<<),
    (:fdiv_q_2exp, :fdiv_q_2exp!, :>>), (:and, :and!, :&), (:ior, :ior!, :|), (:xor, :xor!, :(Base.xor)),
    (:gcd, :gcd!, :(Base.gcd)), (:lcm, :lcm!, :(Base.lcm)), (:bin_ui, :bin_ui!, :binomial), (:bin, :bin!, :binomial),
)
    @eval $in_place(x::BigInt, a::Integer, b::Integer) = set!(x, $f(BigInt(a), b))
    @eval $in_place(x::BigInt, b::Integer) = $in_place(x, x, b)
    @eval $name(a::Integer, b::Integer) = $in_place(BigInt(), a, b)
end

for (name, in_place, f) in ((:neg, :neg!, :-), (:com, :com!, :~), (:sqrt, :sqrt!, :isqrt), (:abs, :abs!, :(Base.abs)),
                            (:fac_ui, :fac_ui!, :factorial), (:fac, :fac!, :factorial))
    @eval $in_place(x::BigInt, a::Integer=x) = set!(x, $f(BigInt(a)))
    @eval $name(a::Integer) = $in_place(BigInt(), a)
end

addmul!(x::BigInt, a::Integer, b::Integer) = set!(x, x + BigInt(a) * b)
submul!(x::BigInt, a::Integer, b::Integer) = set!(x, x - BigInt(a) * b)
powm!(x::BigInt, a::Integer, n::Integer, modulus::Integer) = set!(x, powermod(BigInt(a), n, modulus))
powm(a::Integer, n::Integer, modulus::Integer) = powm!(BigInt(), a, n, modulus)
tdiv_qr!(q::BigInt, r::BigInt, a::BigInt, b::BigInt) = map(set!, (q, r), divrem(a, b))
tdiv_qr(a::BigInt, b::BigInt) = divrem(a, b)
tstbit(x::BigInt, bit::Integer) = isodd(x >> bit)
sizeinbase(x::BigInt, base::Integer) = ndigits(x; base)
for name in (:cmp, :cmp_si, :cmp_ui, :cmp_d)
    @eval $name(a::BigInt, b::Real) = Base.cmp(a, b)
end
