# The little of Julia's C interface that works without C: the names of its types, and stand-ins for the functions that
# otherwise pure packages reach with `ccall`.

export Cchar, Cuchar, Cshort, Cushort, Cint, Cuint, Clong, Culong, Clonglong, Culonglong, Cintmax_t, Cuintmax_t
export Csize_t, Cssize_t, Cptrdiff_t, Cwchar_t, Cfloat, Cdouble, VecElement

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

# The VM has no pages of its own to report, so programs that size their blocks by them get the usual figure.
const NOMINAL_PAGE_SIZE = 4096

# What `ccall(name, ...)` is lowered to. The arguments come as they were written, not converted.
@inline function runtime_call(name::Symbol, args...)
    name === :jl_arrayunset && return array_unset(args[1], Int(args[2]) + 1)
    name === :jl_array_isassigned && return Int32(array_isassigned(args[1], Int(args[2]) + 1))
    name === :jl_array_grow_end && return array_resize(args[1], length(args[1]) + Int(args[2]))
    name === :jl_array_del_end && return array_resize(args[1], length(args[1]) - Int(args[2]))
    name === :jl_array_grow_beg && return array_grow_front(args[1], Int(args[2]))
    name === :jl_array_del_beg && return array_delete_front(args[1], Int(args[2]))
    name === :jl_object_id && return objectid(args[1])
    name === :jl_get_tls_world_age && return running_world()
    name === :jl_generating_output && return Int32(0)
    name === :jl_getpagesize && return NOMINAL_PAGE_SIZE
    return invokelatest(c_function, name, args...)
end

function c_function(name::Symbol, args...)
    text = String(name)
    startswith(text, "__gmpz_") && return GMP.c_function(chopprefix(text, "__gmpz_"), args...)
    startswith(text, "mpfr_") && return MPFR.c_function(chopprefix(text, "mpfr_"), args...)
    address(i) = unsafe_convert(Ptr{UInt8}, args[i])
    name in (:memcpy, :memmove, :memset, :memcmp) &&
        return getglobal(Libc, name)(address(1), name === :memset ? args[2] : address(2), args[3])
    name === :memchr && return Libc.memchr(address(1), args[2], args[3])
    name === :jl_get_world_counter && return newest_world()
    name === :jl_type_morespecific && return Int32(morespecific(args...))
    name in (:jl_type_intersection, :jl_intersect_types) && return typeintersect(args...)
    name === :jl_exit_on_sigint && return nothing
    name === :strlen && return UInt(c_string_length(address(1)))
    name === :jl_pchar_to_string && return String(load_bytes(address(1), Int(args[2])))
    name === :jl_symbol_n && return Symbol(load_bytes(address(1), Int(args[2])))
    throw(unsupported("ccall of $name"))
end
