# Base.GMP.MPQ: arithmetic that puts its result in the terms of a Rational{BigInt} that exists already.

const BigRational = Rational{BigInt}

function set!(x::BigRational, value::BigRational)
    x.num.data, x.den.data = value.num.data, value.den.data
    return x
end

set_z!(x::BigRational, n::BigInt) = set!(x, BigRational(n))
set_si!(x::BigRational, num::Integer, den::Integer) = set!(x, BigRational(num, den))
set_si(num::Integer, den::Integer) = BigRational(num, den)
const set_ui! = set_si!
const set_ui = set_si

# `op!(x, a, b)` sets `x` to `op(a, b)`, and `op!(x, b)` to `op(x, b)`.
for (name, in_place, f) in ((:add, :add!, :+), (:sub, :sub!, :-), (:mul, :mul!, :*), (:div, :div!, :/))
    @eval $in_place(x::BigRational, a::BigRational, b::BigRational) = set!(x, $f(a, b))
    @eval $in_place(x::BigRational, b::BigRational) = $in_place(x, x, b)
    @eval $name(a::BigRational, b::BigRational) = $f(a, b)
end

cmp(a::BigRational, b::BigRational) = Base.cmp(a, b)
