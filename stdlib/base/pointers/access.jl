# Reading and writing through pointers.

export unsafe_load, unsafe_store!, unsafe_string, unsafe_wrap, unsafe_read, unsafe_write
export unsafe_modify!, unsafe_replace!, unsafe_swap!

element_size(::Type{T}) where {T} = elsize(Vector{T})

# Where there are addresses, only a pointer into an array of references or unions is a checked one.
@inline machine_address(p::Ptr) =
    is_checked(p) ? throw(unsupported("treating an array of references or unions as bytes")) : UInt(p)

@inline function unsafe_load(p::Ptr{T}, i::Integer=1) where {T}
    isbitstype(T) && has_addresses() && return load_at(T, machine_address(p), (Int(i) - 1) * element_size(T))
    is_checked(p) && return checked_load(p + (Int(i) - 1) * element_size(T))
    is_c_value(T) && return load_at(T, UInt(p), (Int(i) - 1) * sizeof(T))
    return unsafe_pointer_to_objref(unsafe_load(Ptr{Ptr{Nothing}}(p), i))::T
end

@inline function unsafe_store!(p::Ptr{T}, x, i::Integer=1) where {T}
    value = convert(T, x)::T
    if isbitstype(T) && has_addresses()
        store_at(value, machine_address(p), (Int(i) - 1) * element_size(T))
    elseif is_checked(p)
        checked_store(p + (Int(i) - 1) * element_size(T), value)
    elseif is_c_value(T)
        store_at(value, UInt(p), (Int(i) - 1) * sizeof(T))
    else
        unsafe_store!(Ptr{Ptr{Nothing}}(p), lasting_pointer(value), i)
    end
    return p
end

# With one thread, every order is the same.
unsafe_load(p::Ptr, ::Symbol) = unsafe_load(p)
unsafe_load(p::Ptr, i::Integer, ::Symbol) = unsafe_load(p, i)
unsafe_store!(p::Ptr, x, ::Symbol) = unsafe_store!(p, x)
unsafe_store!(p::Ptr, x, i::Integer, ::Symbol) = unsafe_store!(p, x, i)
unsafe_swap!(p::Ptr, x, ::Symbol=:not_atomic) = first(unsafe_modify!(p, (_, new) -> new, x))

function unsafe_modify!(p::Ptr, op, x, ::Symbol=:not_atomic)
    old = unsafe_load(p)
    return old => unsafe_load(unsafe_store!(p, op(old, x)))
end

function unsafe_replace!(p::Ptr, expected, desired, ::Symbol=:not_atomic, ::Symbol=:not_atomic)
    old = unsafe_load(p)
    old === expected && unsafe_store!(p, desired)
    return (; old, success=old === expected)
end

## Many bytes

load_bytes(p::Ptr, count::Int) = is_checked(p) ? checked_load_bytes(p, count) : bytes_at(UInt(p), count)

function store_bytes(p::Ptr, bytes::Vector{UInt8})
    is_checked(p) && return checked_store_bytes(p, bytes)
    copy_bytes(p, pointer(bytes), length(bytes))
    keep_alive(bytes)
    return p
end

function copy_bytes(to::Ptr, from::Ptr, count::Int)
    (is_checked(to) || is_checked(from)) && return store_bytes(to, load_bytes(from, count))
    move_bytes(UInt(to), UInt(from), count)
    return to
end

unsafe_copyto!(to::Ptr{T}, from::Ptr{T}, count::Integer) where {T} = copy_bytes(to, from, Int(count) * element_size(T))

# The number of units before the first that is zero.
function c_string_length(p::Ptr)
    count = 0
    while !iszero(unsafe_load(p, count + 1))
        count += 1
    end
    return count
end

const WideUnit = Union{Int32,UInt16,UInt32}

require_text(p::Ptr) = p == C_NULL ? throw(ArgumentError("cannot convert NULL to string")) : p

unsafe_string(p::Union{Cstring,Cwstring}, count::Integer...) = unsafe_string(pointer(p), count...)
unsafe_string(p::Ptr{<:Union{UInt8,Int8,WideUnit}}) = unsafe_string(p, c_string_length(require_text(p)))
unsafe_string(p::Ptr{T}, count::Integer) where {T<:WideUnit} =
    transcode(String, T[unsafe_load(require_text(p), i) for i in 1:count])
function unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8}}, count::Integer)
    require_text(p)
    return has_addresses() ? string_at(UInt(p), Int(count)) : String(checked_load_bytes(p, Int(count)))
end

## Arrays

unsafe_wrap(::Type{Vector{UInt8}}, s::String) = Vector{UInt8}(s)
unsafe_wrap(A::Type{<:Array}, p::Ptr, count::Integer; own::Bool=false) = unsafe_wrap(A, p, (count,); own)

"""
    unsafe_wrap(Array, p::Ptr{T}, dims; own=false)

An array whose elements are those at `p`. If it is to `own` them, they are given to `Libc.free` when it is collected.
"""
function unsafe_wrap(A::Type{<:Array}, p::Ptr{T}, sizes::NTuple{N,Integer}; own::Bool=false) where {T,N}
    Array{T,N} <: A || throw(MethodError(unsafe_wrap, (A, p, sizes)))
    dims = map(Int, sizes)
    any(<(0), dims) && throw(ArgumentError("invalid Array dimensions"))
    is_checked(p) && return checked_wrap(p, dims)::Array{T,N}
    isbitstype(T) || throw(unsupported("`unsafe_wrap` of elements that are not plain data"))
    vector = vector_at(T, UInt(p), foldl(checked_mul, dims; init=1))
    vector === nothing && throw(misaligned(p))
    own && finalizer(_ -> Libc.free(p), vector)
    return reshape(vector::Vector{T}, dims)
end

misaligned(p::Ptr{T}) where {T} = ArgumentError(
    "unsafe_wrap: pointer 0x$(string(UInt(p); base=16)) is not properly aligned to $(datatype_alignment(T)) bytes")

## Streams

unsafe_write(io::IO, p::Ref, count::Integer) = unsafe_write(io, unsafe_convert(Ptr{UInt8}, p), UInt(count))
unsafe_read(io::IO, p::Ref, count::Integer) = unsafe_read(io, unsafe_convert(Ptr{UInt8}, p), UInt(count))

function unsafe_write(io::IO, p::Ptr{UInt8}, count::UInt)
    bytes = load_bytes(p, Int(count))
    io isa Union{IOBuffer,IOStream,LibuvStream,DevNull} && return write_span(io, bytes, 0, length(bytes))
    io isa AbstractPipe && return write_span(pipe_writer(io), bytes, 0, length(bytes))
    foreach(byte -> write(io, byte), bytes)
    return length(bytes)
end

function unsafe_read(io::IO, p::Ptr{UInt8}, count::UInt)
    bytes = reads_in_bulk(io) ? read_up_to(io, Int(count)) : UInt8[read(io, UInt8) for _ in 1:count]
    length(bytes) < count && throw(EOFError())
    store_bytes(p, bytes)
    return nothing
end
