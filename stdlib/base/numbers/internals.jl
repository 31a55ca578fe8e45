# Undocumented helpers of Julia's numbers that packages call nonetheless.

_promote(values...) = convert_each(promote_typeof(values...), values...)
split_sign(n::Integer) = (unsigned(abs(n)), n < 0)
hidigit(x::Real, base::Integer) = whole_digits(float(x), base)
between(x::T, low::T, high::T) where {T<:Integer} = low <= x <= high

const _fact_table64 = Int64[factorial(n) for n in 1:20]
const _fact_table128 = UInt128[factorial(UInt128(n)) for n in 1:34]

for (f, base) in ((:bin, 2), (:oct, 8), (:dec, 10), (:hex, 16))
    @eval $f(x::Unsigned, pad::Int, negative::Bool) = string(negative ? "-" : "", string(x; base=$base, pad))
end

const BitSigned64_types = (Int8, Int16, Int32, Int64)
const BitUnsigned64_types = (UInt8, UInt16, UInt32, UInt64)
const BitInteger64_types = (BitSigned64_types..., BitUnsigned64_types...)
const BitSigned_types = (BitSigned64_types..., Int128)
const BitUnsigned_types = (BitUnsigned64_types..., UInt128)
const BitInteger_types = (BitSigned_types..., BitUnsigned_types...)
