# Pointers, and taking the addresses of objects. An object is moved to the old generation first, and then stays where it
# is. The sandbox gives out no address, but [checked pointers](checked.jl).

export Ptr, C_NULL, Cstring, Cwstring, pointer, pointer_from_objref, unsafe_pointer_to_objref

primitive type Ptr{T} <: Ref{T} 64 end
primitive type Cstring 64 end
primitive type Cwstring 64 end

Ptr{T}(address::Union{Int,UInt,Ptr,Cstring,Cwstring}=0) where {T} = bitcast(Ptr{T}, address)
Cstring(p::Union{Ptr{UInt8},Ptr{Int8},Ptr{Nothing}}) = bitcast(Cstring, p)
Cwstring(p::Union{Ptr{Cwchar_t},Ptr{Nothing}}) = bitcast(Cwstring, p)
UInt64(p::Ptr) = bitcast(UInt64, p)
Int64(p::Ptr) = bitcast(Int64, p)
const C_NULL = Ptr{Nothing}(0)

convert(::Type{Ptr{T}}, p::Union{Int,UInt,Ptr,Cstring,Cwstring}) where {T} = Ptr{T}(p)
convert(::Type{T}, p::Ptr) where {T<:Integer} = T(UInt(p))
convert(::Type{Cstring}, p::Ptr) = Cstring(p)
convert(::Type{Cwstring}, p::Ptr) = Cwstring(p)
==(a::Union{Ptr,Cstring,Cwstring}, b::Union{Ptr,Cstring,Cwstring}) = bitcast(UInt, a) == bitcast(UInt, b)
isless(a::Ptr, b::Ptr) = UInt(a) < UInt(b)
hash(p::Ptr, h::UInt) = hash(UInt(p), h)
+(p::Ptr, bytes::Integer) = bitcast(typeof(p), UInt(p) + bytes % UInt)
+(bytes::Integer, p::Ptr) = p + bytes
-(p::Ptr, bytes::Integer) = bitcast(typeof(p), UInt(p) - bytes % UInt)
-(a::Ptr, b::Ptr) = UInt(a) - UInt(b)
show(io::IO, p::Ptr) = print(io, typeof(p), " @", repr(UInt(p)))
show(io::IO, p::Union{Cstring,Cwstring}) = print(io, typeof(p), '(', repr(bitcast(UInt, p)), ')')

## Taking addresses

# Stands for a value that is no mutable object, where C needs one.
mutable struct AddressedValue{T}
    const x::T
end

# The values that have been given an address for good.
const LASTING_VALUES = IdDict{Any,AddressedValue}()

has_own_address(x) = ismutable(x) && !(x isa Union{Symbol,Type,TypeVar,Module})
addressable(x) = has_own_address(x) ? x : AddressedValue(x)
lasting_pointer(x) = pointer_from_objref(has_own_address(x) ? x : get!(() -> AddressedValue(x), LASTING_VALUES, x))

@inline function pointer_from_objref(x)
    has_addresses() || return checked_pointer(x)
    has_own_address(x) && return Ptr{Nothing}(fields_address(x))
    return ismutable(x) ? lasting_pointer(x) : error("pointer_from_objref cannot be used on immutable objects")
end

function unsafe_pointer_to_objref(p::Ptr)
    object = is_checked(p) ? block_of(p) : object_at(UInt(p))
    return object isa AddressedValue ? object.x : object
end

@inline elements_pointer(A::Array{T}) where {T} =
    has_addresses() && isbitstype(T) ? Ptr{Nothing}(elements_address(A)) : checked_elements_pointer(A)
# The bytes follow the length.
@inline elements_pointer(s::String) = has_addresses() ? Ptr{Nothing}(fields_address(s)) + 8 : checked_pointer(s)
elements_pointer(name::Symbol) = elements_pointer(get!(() -> String(name), SYMBOL_TEXTS, name))

# A symbol lives for ever, and so must the text that a pointer to it leads to.
const SYMBOL_TEXTS = IdDict{Symbol,String}()

"""
    pointer(array_or_string[, index])

The address of an element. It is good while the array lives and is not resized: see `GC.@preserve`.
"""
pointer(A::AbstractArray{T}) where {T} = unsafe_convert(Ptr{T}, cconvert(Ptr{T}, A))
pointer(s::DenseString) = unsafe_convert(Ptr{UInt8}, s)
pointer(s::DenseString, i::Integer) = pointer(s) + (i - 1)
pointer(p::Cstring) = Ptr{Cchar}(p)
pointer(p::Cwstring) = Ptr{Cwchar_t}(p)
pointer(A::DenseArray, i::Integer) = pointer(A) + (i - 1) * elsize(A)
function pointer(A::AbstractArray, i::Integer)
    steps = ndims(A) == 1 ? (i - firstindex(A),) : Tuple(CartesianIndices(size(A))[i]) .- 1
    return pointer(A) + sum(steps .* strides(A); init=0) * elsize(A)
end
elsize(::Type{<:CodeUnits{T}}) where {T} = sizeof(T)
