# Integers of fixed width: conversions, limits, signs and wrapping arithmetic.

export signed, unsigned

const BitSigned = Union{Int8,Int16,Int32,Int64,Int128}
const BitUnsigned = Union{UInt8,UInt16,UInt32,UInt64,UInt128}
const BitInteger = Union{BitSigned,BitUnsigned}
const BitInteger32 = Union{Int8,Int16,Int32,UInt8,UInt16,UInt32}
const BitInteger64 = Union{BitInteger32,Int64,UInt64}
# All that the integer intrinsics take.
const MachineInteger = Union{Bool,BitInteger}

for (T, width) in ((:Int8, 8), (:Int16, 16), (:Int32, 32), (:Int64, 64), (:Int128, 128),
                   (:UInt8, 8), (:UInt16, 16), (:UInt32, 32), (:UInt64, 64), (:UInt128, 128))
    @eval $T(x::$T) = x
    @eval $T(x::MachineInteger) = convert_int($T, x)
    @eval $T(x::IEEEFloat) = exact_integer($T, x)
    @eval bit_width(::Type{$T}) = $width
end

for (S, U) in ((:Int8, :UInt8), (:Int16, :UInt16), (:Int32, :UInt32), (:Int64, :UInt64), (:Int128, :UInt128))
    @eval signed(::Type{$U}) = $S
    @eval unsigned(::Type{$S}) = $U
end

signed(::Type{T}) where {T<:Signed} = T
unsigned(::Type{T}) where {T<:Unsigned} = T
signed(::Type{Bool}) = Int
unsigned(::Type{Bool}) = UInt
signed(x::Signed) = x
unsigned(x::Unsigned) = x
signed(x::Union{Bool,BitUnsigned}) = wrap_int(signed(typeof(x)), x)
unsigned(x::Union{Bool,BitSigned}) = wrap_int(unsigned(typeof(x)), x)
signed(x::Number) = convert(Signed, x)
unsigned(x::Number) = convert(Unsigned, x)

Signed(x::Union{Bool,BitUnsigned}) = convert_int(signed(typeof(x)), x)
Unsigned(x::Union{Bool,BitSigned}) = convert_int(unsigned(typeof(x)), x)
Signed(x::IEEEFloat) = Int(x)
Unsigned(x::IEEEFloat) = UInt(x)
Integer(x::IEEEFloat) = Int(x)

rem(x::MachineInteger, ::Type{T}) where {T<:BitInteger} = wrap_int(T, x)
rem(x::Integer, ::Type{T}) where {T<:Integer} = x isa T ? x : wrapped_integer(T, x)
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)
wrapped_integer(::Type{T}, x::Integer) where {T} = convert(T, x)
wrapped_integer(::Type{Signed}, x::Integer) = signed(x)
wrapped_integer(::Type{Unsigned}, x::Integer) = unsigned(x)
unsafe_trunc(::Type{T}, x::Integer) where {T<:Integer} = rem(x, T)

zero(x::BitInteger) = wrap_int(typeof(x), 0)
zero(::Type{Int}) = 0
one(::Type{Int}) = 1
typemin(::Type{T}) where {T<:BitUnsigned} = wrap_int(T, 0)
typemax(::Type{T}) where {T<:BitUnsigned} = wrap_int(T, -1)
typemin(::Type{T}) where {T<:BitSigned} = not_int(typemax(T))
typemax(::Type{T}) where {T<:BitSigned} = lshr_int(wrap_int(T, -1), 1)
hastypemax(::Type{T}) where {T} = T <: MachineInteger || applicable(typemax, T)

-(x::BitInteger) = neg_int(x)

for (op, intrinsic) in ((:+, :add_int), (:-, :sub_int), (:*, :mul_int), (:&, :and_int), (:|, :or_int),
                        (:xor, :xor_int), (:div, :div_int), (:rem, :rem_int), (:mod, :mod_int))
    @eval $op(x::T, y::T) where {T<:BitInteger} = $intrinsic(x, y)
    @eval function $op(x::MachineInteger, y::MachineInteger)
        T = higher_ranked(typeof(x), typeof(y))
        return $intrinsic(wrap_int(T, x), wrap_int(T, y))
    end
end

/(x::MachineInteger, y::MachineInteger) = div_float(int_to_float(Float64, x), int_to_float(Float64, y))
/(x::T, y::T) where {T<:Integer} = float(x) / float(y)
inv(x::Integer) = float(one(x)) / float(x)

abs(x::BitSigned) = abs_int(x)
abs(x::Unsigned) = x
# The magnitude, which an unsigned type holds even for `typemin`.
uabs(x::Integer) = abs(x)
uabs(x::BitSigned) = unsigned(abs_int(x))
signbit(::Unsigned) = false
sign(x::BitSigned) = max_int(min_int(x, one(x)), neg_int(one(x)))
sign(x::Unsigned) = x > 0 ? one(x) : zero(x)
isodd(x::BitInteger) = not_int(iseven(x))
iseven(x::BitInteger) = eq_int(and_int(x, one(x)), zero(x))
isnan(::Integer) = false
isinf(::Integer) = false

widemul(x::BitSigned, y::BitUnsigned) = widen(x) * signed(widen(y))
widemul(x::BitUnsigned, y::BitSigned) = widemul(y, x)
widemul(x::Bool, y::Number) = x * y
widemul(x::Number, y::Bool) = x * y
widemul(x::Bool, y::Bool) = x * y
