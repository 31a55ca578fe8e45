# How a value becomes an argument of C: `cconvert` makes what has to live during the call, and `unsafe_convert` takes
# the plain data or the address from that.

cconvert(T::Type, x) = x isa T ? x : convert(T, x)
cconvert(::Type{<:Ptr}, x) = x
cconvert(::Type{Cint}, descriptor::RawFD) = descriptor.number

unsafe_convert(::Type{T}, x::T) where {T} = x
unsafe_convert(::Type{P}, p::Ptr) where {P<:Ptr} = convert(P, p)
unsafe_convert(::Type{P}, p::Union{Cstring,Cwstring}) where {P<:Ptr} = convert(P, p)
unsafe_convert(::Type{P}, p::P) where {P<:Ptr} = p

## Arrays

unsafe_convert(::Type{Ptr{T}}, A::Array{T}) where {T} = Ptr{T}(elements_pointer(A))
unsafe_convert(::Type{Ptr{T}}, A::AbstractArray{T}) where {T} =
    error("conversion to pointer not defined for $(typeof(A))")
unsafe_convert(::Type{Ptr{T}}, A::AbstractArray{S}) where {T,S} = Ptr{T}(unsafe_convert(Ptr{S}, A))
unsafe_convert(::Type{Ptr{T}}, A::Union{ReshapedArray{T},ReinterpretArray{T}}) where {T} = Ptr{T}(pointer(parent(A)))
unsafe_convert(::Type{Ptr{T}}, units::CodeUnits{T}) where {T} = unsafe_convert(Ptr{T}, units.s)
function unsafe_convert(::Type{Ptr{T}}, V::SubArray{T}) where {T}
    whole = parent(V)
    return Ptr{T}(pointer(whole, isempty(V) ? 1 : LinearIndices(whole)[map(first, parentindices(V))...]))
end

# The pointers to some strings or arrays, and then a null one, as in C's `argv`.
struct PointerList{P} <: Ref{P}
    pointers::Vector{P}
    targets::Vector{Any}
end

function pointer_list(::Type{P}, A::Array) where {P}
    targets = Any[cconvert(P, element) for element in vec(A)]
    return PointerList{P}(push!(P[unsafe_convert(P, target) for target in targets], C_NULL), targets)
end

const AnyPointer = Union{Ptr,Cstring,Cwstring}

cconvert(::Type{Ptr{P}}, A::Array) where {P<:AnyPointer} = eltype(A) <: AnyPointer ? A : pointer_list(P, A)
cconvert(::Type{Ref{P}}, A::Array) where {P<:AnyPointer} = cconvert(Ptr{P}, A)

## References

cconvert(::Type{Ref{T}}, elements::Tuple{Vararg{T}}) where {T} =
    elements isa T ? RefValue{T}(elements) : RefValue(elements)
cconvert(::Type{Ref{T}}, r::Ref{<:Tuple{Vararg{T}}}) where {T} = r
unsafe_convert(::Type{Ref{T}}, x::Ref{T}) where {T} = unsafe_convert(Ptr{T}, x)
unsafe_convert(::Type{Ref{T}}, x) where {T} = unsafe_convert(Ptr{T}, x)

# This is as general as it can be, so that a program's method for `Ref`s of its own type is more specific.
@inline function unsafe_convert(::Type{P}, r::Ref) where {P<:Ptr}
    r isa RefArray && return P(isbitstype(eltype(r)) ? pointer(r.x, r.i) : referent_pointer(r))
    r isa PointerList && return P(pointer(r.pointers))
    r isa RefValue || throw(MethodError(unsafe_convert, (P, r)))
    return P(isconcretetype(eltype(r)) && ismutabletype(eltype(r)) ? referent_pointer(r) : pointer_from_objref(r))
end

# A reference to a mutable object stands for that object.
referent_pointer(r::Ref) = r isa RefArray && !ismutabletype(eltype(r)) ? pointer(r.x, r.i) : lasting_pointer(r[])

## Strings

cconvert(::Type{Ptr{UInt8}}, s::AbstractString) = s isa DenseString ? s : String(s)
cconvert(::Type{Ptr{Int8}}, s::AbstractString) = cconvert(Ptr{UInt8}, s)
cconvert(::Type{Cstring}, s::AbstractString) = String(s)::String
cconvert(::Type{Cstring}, s::Union{Symbol,AbstractVector{UInt8}}) = s
cconvert(::Type{Cwstring}, s::AbstractString) = push!(collect(transcode(Cwchar_t, String(s))), 0)

unsafe_convert(::Type{Ptr{T}}, s::Union{String,Symbol}) where {T} = Ptr{T}(elements_pointer(s))
unsafe_convert(::Type{Ptr{T}}, s::SubString{String}) where {T} = unsafe_convert(Ptr{T}, s.string) + s.offset

embedded_zero(s) = ArgumentError("embedded NULs are not allowed in C strings: $(repr(s))")

function unsafe_convert(::Type{Cstring}, s::Union{String,Symbol,AbstractVector{UInt8}})
    (s isa AbstractVector ? 0x00 in s : occursin('\0', string(s))) && throw(embedded_zero(s))
    return Cstring(unsafe_convert(Ptr{UInt8}, s))
end

function unsafe_convert(::Type{Cwstring}, units::Vector{Cwchar_t})
    findfirst(iszero, units) == length(units) || throw(embedded_zero(transcode(String, units[1:end-1])))
    return Cwstring(pointer(units))
end
