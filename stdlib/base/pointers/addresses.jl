# Pointers. An address is not the machine's: it is the number of a block (an array, a string or a mutable object) and
# an offset in it. So every access can be checked, and a stray pointer gives an error.

export Ptr, C_NULL, Cstring, Cwstring, pointer, pointer_from_objref, unsafe_pointer_to_objref

primitive type Ptr{T} <: Ref{T} 64 end
primitive type Cstring 64 end
primitive type Cwstring 64 end

Ptr{T}(address::Union{Int,UInt,Ptr,Cstring}=0) where {T} = bitcast(Ptr{T}, address)
Cstring(p::Union{Ptr{UInt8},Ptr{Int8},Ptr{Nothing}}) = bitcast(Cstring, p)
UInt64(p::Ptr) = bitcast(UInt64, p)
Int64(p::Ptr) = bitcast(Int64, p)
const C_NULL = Ptr{Nothing}(0)

convert(::Type{Ptr{T}}, p::Union{Int,UInt,Ptr,Cstring}) where {T} = Ptr{T}(p)
convert(::Type{T}, p::Ptr) where {T<:Integer} = T(UInt(p))
convert(::Type{Cstring}, p::Ptr) = Cstring(p)
==(a::Union{Ptr,Cstring}, b::Union{Ptr,Cstring}) = bitcast(UInt, a) == bitcast(UInt, b)
isless(a::Ptr, b::Ptr) = UInt(a) < UInt(b)
hash(p::Ptr, h::UInt) = hash(UInt(p), h)
+(p::Ptr, bytes::Integer) = bitcast(typeof(p), UInt(p) + bytes % UInt)
+(bytes::Integer, p::Ptr) = p + bytes
-(p::Ptr, bytes::Integer) = bitcast(typeof(p), UInt(p) - bytes % UInt)
-(a::Ptr, b::Ptr) = UInt(a) - UInt(b)
show(io::IO, p::Ptr) = print(io, typeof(p), " @", repr(UInt(p)))
show(io::IO, p::Cstring) = print(io, "Cstring(", repr(bitcast(UInt, p)), ')')

## Blocks

const BLOCK_OFFSET_BITS = 34
# Mutable objects have the numbers below this, which the collector gives them. Strings have those from it on.
const FIRST_STRING_BLOCK = 1 << 29

# Programs often use a pointer just after their last use of its object, so the newest few blocks are kept alive.
mutable struct RecentBlocks
    const blocks::Vector{Any}
    count::Int
    newest::Any
    newest_number::Int
end
const RECENT_BLOCKS = RecentBlocks(fill!(Vector{Any}(undef, 16), nothing), 0, Any[], -1)

block_number(x) = x === RECENT_BLOCKS.newest ? RECENT_BLOCKS.newest_number : renew_block(x)

@noinline function renew_block(x)
    number = weak_key(x)
    number == 0 && error("pointer_from_objref cannot be used on immutable objects")
    number < FIRST_STRING_BLOCK || throw(unsupported("taking pointers to so many objects"))
    RECENT_BLOCKS.blocks[(RECENT_BLOCKS.count += 1) & 15 + 1] = RECENT_BLOCKS.newest = x
    return RECENT_BLOCKS.newest_number = number
end

# The collector cannot watch a string. So it stays in `current` for a while, then in `previous`, and is dropped unless
# a pointer to it has been used meanwhile.
mutable struct StringBlocks
    current::Dict{Int,String}
    previous::Dict{Int,String}
    weight::Int
end
const STRING_BLOCKS = StringBlocks(Dict{Int,String}(), Dict{Int,String}(), 0)

function keep_string_block(number::Int, s::String)
    blocks = STRING_BLOCKS
    if blocks.weight > 1 << 25 && length(blocks.current) >= 16
        blocks.previous, blocks.current, blocks.weight = blocks.current, Dict{Int,String}(), 0
    end
    blocks.weight += sizeof(s) + 256
    return blocks.current[number] = s
end

function string_block(number::Int)
    s = get(STRING_BLOCKS.current, number, nothing)
    s === nothing || return s
    s = get(STRING_BLOCKS.previous, number, nothing)
    return s === nothing ? nothing : keep_string_block(number, s)
end

function block_number(s::String)
    # Hashing only its ends keeps this quick for a long string.
    sample = min(sizeof(s), 64)
    probe = bytes_hash(s, 0, sample, bytes_hash(s, sizeof(s) - sample, sample, sizeof(s) % UInt))
    while true
        number = FIRST_STRING_BLOCK + (probe % FIRST_STRING_BLOCK) % Int
        occupant = string_block(number)
        (occupant === nothing ? keep_string_block(number, s) : occupant) === s && return number
        probe += 1
    end
end

# The block that `p` points into.
function block_of(p::Ptr)
    number = (UInt(p) >> BLOCK_OFFSET_BITS) % Int
    number == RECENT_BLOCKS.newest_number && return RECENT_BLOCKS.newest
    block = number < FIRST_STRING_BLOCK ? weak_target(number) : string_block(number)
    return block === nothing ? throw(ArgumentError("$p does not point into a live object")) : block
end

offset_of(p::Ptr) = Int(p) & (1 << BLOCK_OFFSET_BITS - 1)

## Taking addresses

pointer_from_objref(x) = Ptr{Nothing}(block_number(x) << BLOCK_OFFSET_BITS)
unsafe_pointer_to_objref(p::Ptr) = block_of(p)

"""
    pointer(array_or_string[, index])

The address of an element, for `unsafe_load` and its kin. Newt checks every access through it.
"""
pointer(A::AbstractArray{T}) where {T} = unsafe_convert(Ptr{T}, cconvert(Ptr{T}, A))
pointer(s::DenseString) = unsafe_convert(Ptr{UInt8}, s)
pointer(s::DenseString, i::Integer) = pointer(s) + (i - 1)
pointer(p::Cstring) = Ptr{Cchar}(p)
pointer(A::DenseArray, i::Integer) = pointer(A) + (i - 1) * elsize(A)
function pointer(A::AbstractArray, i::Integer)
    steps = ndims(A) == 1 ? (i - firstindex(A),) : Tuple(CartesianIndices(size(A))[i]) .- 1
    return pointer(A) + sum(steps .* strides(A); init=0) * elsize(A)
end
elsize(::Type{<:CodeUnits{T}}) where {T} = sizeof(T)

cconvert(T::Type, x) = T <: Union{Ptr,Cstring} ? x : convert(T, x)
unsafe_convert(::Type{T}, x::T) where {T} = x
unsafe_convert(::Type{P}, p::Ptr) where {P<:Ptr} = convert(P, p)
unsafe_convert(::Type{P}, p::Cstring) where {P<:Ptr} = convert(P, p)
unsafe_convert(::Type{P}, p::P) where {P<:Ptr} = p
unsafe_convert(::Type{Ptr{T}}, x::Union{Array,String}) where {T} = Ptr{T}(pointer_from_objref(x))
# This is as general as it can be, so that a program's method for `Ref`s of its own type is more specific.
unsafe_convert(::Type{P}, x::Ref) where {P<:Ptr} =
    x isa RefValue ? P(pointer_from_objref(x)) : throw(MethodError(unsafe_convert, (P, x)))
unsafe_convert(::Type{Ptr{T}}, s::SubString{String}) where {T} = unsafe_convert(Ptr{T}, s.string) + s.offset
unsafe_convert(::Type{Ptr{T}}, units::CodeUnits) where {T} = unsafe_convert(Ptr{T}, units.s)
unsafe_convert(::Type{Ptr{T}}, name::Symbol) where {T} = unsafe_convert(Ptr{T}, String(name))
unsafe_convert(::Type{Ptr{T}}, r::RefArray) where {T} = Ptr{T}(pointer(r.x, r.i))
unsafe_convert(::Type{Ptr{T}}, A::Union{ReshapedArray,ReinterpretArray}) where {T} = Ptr{T}(pointer(parent(A)))
function unsafe_convert(::Type{Ptr{T}}, V::SubArray) where {T}
    whole = parent(V)
    return Ptr{T}(pointer(whole, isempty(V) ? 1 : LinearIndices(whole)[map(first, parentindices(V))...]))
end
function unsafe_convert(::Type{Cstring}, s::Union{String,Symbol})
    '\0' in string(s) && throw(ArgumentError("embedded NULs are not allowed in C strings: $(repr(s))"))
    return Cstring(unsafe_convert(Ptr{UInt8}, s))
end
