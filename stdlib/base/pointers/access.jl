# Reading and writing through pointers.

export unsafe_load, unsafe_store!, unsafe_string, unsafe_wrap, unsafe_read, unsafe_write

outside_block(block, offset::Int, count::Int) =
    ArgumentError("cannot reach $count bytes at offset $offset of $(summary(block)) through a pointer")

function check_in_block(block, offset::Int, count::Int)
    0 <= offset && 0 <= count <= sizeof(block) - offset || throw(outside_block(block, offset, count))
    return nothing
end

element_size(::Type{T}) where {T} = elsize(Vector{T})

@noinline function unsafe_load(p::Ptr{T}, i::Integer=1) where {T}
    block, offset = block_of(p), offset_of(p) + Int(i - 1) * element_size(T)
    holds_references(block, T, offset) && return block[offset ÷ element_size(T) + 1]::T
    # A string ends with a zero byte, as in C.
    block isa String && element_size(T) == 1 && offset == sizeof(block) && return load_plain(T, "\0", 0)
    isbitstype(T) || throw(unsupported("loading a reference through a pointer"))
    check_in_block(block, offset, sizeof(T))
    return load_plain(T, block, offset)
end

function unsafe_store!(p::Ptr{T}, x, i::Integer=1) where {T}
    value = convert(T, x)
    block, offset = block_of(p), offset_of(p) + Int(i - 1) * element_size(T)
    holds_references(block, T, offset) && return (block[offset ÷ element_size(T) + 1] = value; p)
    isbitstype(T) || throw(unsupported("storing a reference through a pointer"))
    check_in_block(block, offset, sizeof(T))
    store_plain(block, offset, value)
    return p
end

# Whether a `T` at `offset` is an element of an array, and is not plain data.
holds_references(block, ::Type{T}, offset::Int) where {T} =
    !isbitstype(T) && block isa Array{T} && offset % element_size(T) == 0

is_flat_block(block) = block isa String || (block isa Array && isbitstype(eltype(block)))

function load_bytes(p::Ptr, count::Int)::Vector{UInt8}
    count == 0 && return UInt8[]
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, count)
    is_flat_block(block) && return bytes_slice(block, offset, count)
    return UInt8[load_plain(UInt8, block, k) for k in offset:offset+count-1]
end

function store_bytes(p::Ptr, bytes::Vector{UInt8})
    isempty(bytes) && return p
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, length(bytes))
    block isa Array && is_flat_block(block) ? bytes_copy(block, offset, bytes, 0, length(bytes)) :
        foreach(k -> store_plain(block, offset + k - 1, bytes[k]), eachindex(bytes))
    return p
end

unsafe_copyto!(to::Ptr{T}, from::Ptr{T}, count::Integer) where {T} =
    store_bytes(to, load_bytes(from, Int(count) * element_size(T)))

function c_string_length(p::Ptr)
    count = 0
    while unsafe_load(Ptr{UInt8}(p), count + 1) != 0x00
        count += 1
    end
    return count
end

function unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8},Cstring}, count::Union{Integer,Nothing}=nothing)
    p == C_NULL && throw(ArgumentError("cannot convert NULL to string"))
    return String(load_bytes(Ptr{UInt8}(p), count === nothing ? c_string_length(Ptr{UInt8}(p)) : Int(count)))
end

unsafe_wrap(::Type{Vector{UInt8}}, s::String) = Vector{UInt8}(s)
function unsafe_wrap(::Type{<:Array}, p::Ptr{T}, dims::Union{Integer,Tuple}; own::Bool=false) where {T}
    block, offset = block_of(p), offset_of(p)
    block isa Array{T} && offset == 0 && length(block) == prod(dims) && return reshape(block, dims)
    # A string never changes, so a copy serves.
    block isa String || throw(unsupported("`unsafe_wrap` of less than a whole array of the same element type"))
    return reshape(T[unsafe_load(p, i) for i in 1:prod(dims)], dims)
end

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
    bytes = read_up_to(io, Int(count))
    length(bytes) < count && throw(EOFError())
    store_bytes(p, bytes)
    return nothing
end
