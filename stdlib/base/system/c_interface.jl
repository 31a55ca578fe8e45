# The little of Julia's C interface that works without memory access: the names of C's types, and stand-ins for
# functions of Julia's runtime that otherwise pure packages reach with `ccall`.

export Cchar, Cuchar, Cshort, Cushort, Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t
export Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t, Cfloat, Cdouble, VecElement, Ptr, C_NULL

for (name, T) in ((:Cchar, :Int8), (:Cuchar, :UInt8), (:Cshort, :Int16), (:Cushort, :UInt16), (:Cint, :Int32),
                  (:Cuint, :UInt32), (:Clong, :Int64), (:Culong, :UInt64), (:Clonglong, :Int64),
                  (:Culonglong, :UInt64), (:Cintmax_t, :Int64), (:Cuintmax_t, :UInt64), (:Csize_t, :UInt64),
                  (:Cssize_t, :Int64), (:Cptrdiff_t, :Int64), (:Cwchar_t, :Int32), (:Cfloat, :Float32),
                  (:Cdouble, :Float64))
    @eval const $name = $T
end

struct VecElement{T}
    value::T
end

# An address can be named in a signature, held and compared. Nothing reads or writes through one.
primitive type Ptr{T} <: Ref{T} 64 end

Ptr{T}(address::Union{Int,UInt,Ptr}=0) where {T} = bitcast(Ptr{T}, address)
UInt64(p::Ptr) = bitcast(UInt64, p)
Int64(p::Ptr) = bitcast(Int64, p)

const C_NULL = Ptr{Nothing}(0)

==(a::Ptr, b::Ptr) = UInt(a) == UInt(b)
isless(a::Ptr, b::Ptr) = UInt(a) < UInt(b)
hash(p::Ptr, h::UInt) = hash(UInt(p), h)
show(io::IO, p::Ptr) = print(io, typeof(p), " @", repr(UInt(p)))

# The VM has no pages of its own to report, so programs that size their blocks by them get the usual figure.
const NOMINAL_PAGE_SIZE = 4096

# What `ccall(name, ...)` is lowered to when `name` begins with `jl_`.
@inline function runtime_call(name::Symbol, args...)
    name === :jl_arrayunset && return array_unset(args[1], Int(args[2]) + 1)
    name === :jl_array_isassigned && return Int32(array_isassigned(args[1], Int(args[2]) + 1))
    name === :jl_array_grow_end && return array_resize(args[1], length(args[1]) + Int(args[2]))
    name === :jl_array_del_end && return array_resize(args[1], length(args[1]) - Int(args[2]))
    name === :jl_array_grow_beg && return array_grow_front(args[1], Int(args[2]))
    name === :jl_array_del_beg && return array_delete_front(args[1], Int(args[2]))
    name === :jl_object_id && return objectid(args[1])
    name === :jl_generating_output && return Int32(0)
    name === :jl_getpagesize && return NOMINAL_PAGE_SIZE
    throw(unsupported("ccall of $name"))
end
