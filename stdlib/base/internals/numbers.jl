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

const BitIntegerSmall = Union{BitSigned32,BitUnsigned32}
const BitIntegerType = Union{map(T -> Type{T}, BitInteger_types)...}

to_power_type(x) = convert(promote_op(*, typeof(x), typeof(x)), x)
ndigits0zpb(x::Integer, base::Integer) = iszero(x) ? 0 : ndigits(big(x); base)

is_top_bit_set(x::Integer) = isodd(x >>> (8 * sizeof(x) - 1))
check_top_bit(To::Type, x::Integer) = is_top_bit_set(x) ? throw(InexactError(:check_top_bit, To, x)) : x

for (f, extend) in ((:checked_trunc_sint, :sext_int), (:checked_trunc_uint, :zext_int))
    @eval function $f(To::Type, x::Integer)
        narrow = trunc_int(To, x)
        return $extend(typeof(x), narrow) === x ? narrow : throw(InexactError(:trunc, To, x))
    end
end

# What float ranges are made with.
rat(x::HardwareFloat) = small_fraction(x)
mul12(x::T, y::T) where {T<:AbstractFloat} = (product = x * y; (product, fma(x, y, -product)))
mul12(x::T, y::T) where {T} = (product = x * y; (product, zero(product)))
mul12(x, y) = mul12(promote(x, y)...)
twiceprecision(x::Union{Float64,TwicePrecision{Float64}}, bits::Integer) =
    with_spare_bits(x isa Float64 ? TwicePrecision(x) : x, Int(bits))
nbitslen(len::Integer, offset::Integer) = len < 2 ? 0 : 65 - leading_zeros(Int(max(offset - 1, len - offset)) - 1)
nbitslen(T::Type{<:HardwareFloat}, len::Integer, offset::Integer) = min(cld(precision(T), 2), nbitslen(len, offset))

# Packages read a `BigInt` through GMP's fields. Its `d` is no `Ptr` here, and can only be read.
struct Limbs
    of::BigInt
end

limb_count(x::BigInt) = cld(top_set_bit(abs(x)), 64)
unsafe_load(limbs::Limbs, i::Integer=1) = magnitude_word(limbs.of, Int(i) - 1)

@inline function getproperty(x::BigInt, name::Symbol)
    name === :size && return Cint(flipsign(limb_count(x), big_sign(x)))
    name === :alloc && return Cint(max(limb_count(x), 1))
    return name === :d ? Limbs(x) : getfield(x, name)
end
