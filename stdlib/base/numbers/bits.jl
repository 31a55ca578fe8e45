# Bitwise operations, shifts, and looking at a number as its bits.

export ~, &, |, xor, ⊻, nand, ⊼, nor, ⊽, <<, >>, >>>, count_ones, count_zeros, leading_zeros, leading_ones
export trailing_zeros, trailing_ones, bitrotate, bitreverse, bswap, hton, ntoh, htol, ltoh, bitstring, reinterpret

const ⊻ = xor
const ⊼ = nand
const ⊽ = nor

~(x::BitInteger) = not_int(x)
~(x::Signed) = -x - one(x)
~(x::BitSigned) = not_int(x)
(&)(x::Integer) = x
(|)(x::Integer) = x
xor(x::Integer) = x
nand(operands...) = ~(&)(operands...)
nor(operands...) = ~(|)(operands...)

for (op, reverse, intrinsic) in ((:<<, :>>, :shl_int), (:>>, :<<, :shr_int), (:>>>, :<<, :lshr_int))
    @eval $op(x::BitInteger, n::Int) = $intrinsic(x, n)
    @eval $op(x::Bool, n::Int) = $intrinsic(wrap_int(Int, x), n)
    @eval function $op(x::Integer, n::Integer)
        n isa Int || return $op(x, shift_count(n))
        # A new integer type defines its shifts for Int or else for UInt.
        by_unsigned = n >= 0 ? $op : $reverse
        has_own_method(by_unsigned, x, UInt) || throw(MethodError($op, (x, n)))
        return by_unsigned(x, uabs(n))
    end
end

has_own_method(shift::Function, x::Integer, N::Type) = which(shift, (typeof(x), N)).module !== Base

shift_count(n::Integer) = clamp(n, Int)
shift_count(n::Union{Bool,BitInteger32}) = wrap_int(Int, n)

count_ones(x::MachineInteger) = count_ones_int(x)
leading_zeros(x::BitInteger) = leading_zeros_int(x)
trailing_zeros(x::BitInteger) = trailing_zeros_int(x)
count_zeros(x::Integer) = count_ones(~x)
leading_ones(x::Integer) = leading_zeros(~x)
trailing_ones(x::Integer) = trailing_zeros(~x)
top_set_bit(x::BitInteger) = bit_width(typeof(x)) - leading_zeros_int(x)
top_set_bit(x::Integer) = top_set_bit(BigInt(x))

function bitrotate(x::T, n::Integer) where {T<:BitInteger}
    mask = bit_width(T) - 1
    left = (n % Int) & mask
    return (x << left) | (x >>> (-left & mask))
end

# Exchanges each group of `width` bits with its neighbour. `mask` has the lower group of each pair.
swap_groups(x::UInt64, width::Int, mask::UInt64) = (x & mask) << width | (x >> width) & mask

function bswap(x::T) where {T<:BitInteger64}
    word = swap_groups(swap_groups(x % UInt64, 8, 0x00ff00ff00ff00ff), 16, 0x0000ffff0000ffff)
    return (swap_groups(word, 32, 0x00000000ffffffff) >> (64 - bit_width(T))) % T
end

function bitreverse(x::T) where {T<:BitInteger64}
    word = swap_groups(swap_groups(bswap(x) % UInt64, 1, 0x5555555555555555), 2, 0x3333333333333333)
    return swap_groups(word, 4, 0x0f0f0f0f0f0f0f0f) % T
end

for f in (:bswap, :bitreverse)
    @eval $f(x::T) where {T<:Union{Int128,UInt128}} = T($f(x % UInt64)) << 64 | T($f((x >> 64) % UInt64))
end

bswap(x::Bool) = x
bswap(x::IEEEFloat) = bitcast(typeof(x), bswap(float_bits(x)))
# Newt lays out numbers in little-endian order on every machine.
hton(x) = bswap(x)
ntoh(x) = bswap(x)
htol(x) = x
ltoh(x) = x

"""
    reinterpret(T, x)

The bits of `x`, read as a value of type `T` of the same size.
"""
function reinterpret(::Type{T}, x) where {T}
    x isa T && return x
    (isprimitivetype(T) && isprimitivetype(typeof(x))) && return bitcast(T, x)
    isbitstype(T) || throw(ArgumentError("Target type for `reinterpret` must be isbits"))
    isbits(x) || throw(ArgumentError("Source type for `reinterpret` must be isbits"))
    bytes = append_packed_bytes!(UInt8[], x)
    packed_size(T) == length(bytes) ||
        throw(ArgumentError("Packed sizes of types $T and $(typeof(x)) do not match"))
    return take_packed!(T, bytes)::T
end

reinterpret(::Type{T}, x::Union{MachineReal,Char}) where {T<:Union{MachineReal,Char}} = bitcast(T, x)
reinterpret(::Type{Unsigned}, x::Union{BitInteger,IEEEFloat}) = bitcast(unsigned_of_size(sizeof(x)), x)
reinterpret(::Type{Signed}, x::Union{BitInteger,IEEEFloat}) = signed(reinterpret(Unsigned, x))

function unsigned_of_size(bytes::Int)
    return bytes == 1 ? UInt8 : bytes == 2 ? UInt16 : bytes == 4 ? UInt32 : bytes == 8 ? UInt64 : UInt128
end

# The bytes of plain data, as they lie in memory.
function stored_bytes(x)
    bytes = Vector{UInt8}(undef, sizeof(typeof(x)))
    store_plain(bytes, 0, x)
    return bytes
end

function append_packed_bytes!(bytes::Vector{UInt8}, x)
    isprimitivetype(typeof(x)) && return append!(bytes, stored_bytes(x))
    for i in 1:nfields(x)
        append_packed_bytes!(bytes, getfield(x, i))
    end
    return bytes
end

function take_packed!(T::Type, bytes::Vector{UInt8})
    if isprimitivetype(T)
        value = load_plain(T, bytes, 0)
        deleteat!(bytes, 1:sizeof(T))
        return value
    end
    fields = (Any[take_packed!(F, bytes) for F in fieldtypes(T)]...,)
    return T <: Tuple ? fields : new_from_tuple(T, fields)
end

"""
    bitstring(x)

The bits of a primitive value, highest first.
"""
function bitstring(x::T) where {T}
    isprimitivetype(T) || throw(ArgumentError("$T not a primitive type"))
    sizeof(T) <= 16 && return format_integer(resize_bits(UInt128, x), 2, 8 * sizeof(T))
    return join(map(bitstring, reverse!(stored_bytes(x))))
end
