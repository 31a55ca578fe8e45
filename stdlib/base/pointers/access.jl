# Reading and writing through pointers. A block is seen as Julia would lay it out, whatever layout the VM gives it.

export unsafe_load, unsafe_store!, unsafe_string, unsafe_wrap, unsafe_read, unsafe_write

const FlatBlock = Union{String,Array{<:Union{Int8,UInt8,PlainNumber}}}

outside_block(block, offset::Int, count::Int) =
    ArgumentError("cannot reach $count bytes at offset $offset of $(summary(block)) through a pointer")

function check_in_block(block, offset::Int, count::Int)
    0 <= offset && 0 <= count <= sizeof(block) - offset || throw(outside_block(block, offset, count))
    return nothing
end

# The element or field of `x` that holds the byte at `offset`, and where it starts. Padding gives part 0.
function part_at_offset(x, offset::Int)
    if x isa Array
        isbitstype(eltype(x)) || throw(unsupported("reading references as bytes"))
        return offset ÷ elsize(x) + 1, offset - offset % elsize(x)
    end
    i = findlast(i -> fieldoffset(typeof(x), i) <= offset, 1:nfields(x))::Int
    start, F = Int(fieldoffset(typeof(x), i)), fieldtype(typeof(x), i)
    isbitstype(F) || throw(unsupported("reading references as bytes"))
    return offset < start + sizeof(F) ? (i, start) : (0, 0)
end

# The `T` at `offset`, which lies within `x`.
function load_part(::Type{T}, x, offset::Int) where {T}
    x isa T && return x
    if x isa FlatBlock
        bytes = bytes_slice(x, offset, sizeof(T))
        return value_from_bytes(T, k -> bytes[k + 1], 0)
    elseif isprimitivetype(typeof(x))
        return value_from_bytes(T, k -> (bitcast(unsigned_of_size(sizeof(x)), x) >> 8k) % UInt8, offset)
    end
    i, start = part_at_offset(x, offset)
    if i > 0
        part = x isa Array ? x[i] : getfield(x, i)
        offset + sizeof(T) <= start + sizeof(part) && return load_part(T, part, offset - start)
    end
    return value_from_bytes(T, k -> sizeof(T) == 1 ? 0x00 : load_part(UInt8, x, k), offset)
end

function value_from_bytes(::Type{T}, byte_at::Function, offset::Int) where {T}
    if isprimitivetype(T)
        bits = zero(unsigned_of_size(sizeof(T)))
        for k in sizeof(T)-1:-1:0
            bits = bits << 8 | byte_at(offset + k)::UInt8
        end
        return T === Bool ? isodd(bits) : bitcast(T, bits)
    end
    fields = ntuple(i -> value_from_bytes(fieldtype(T, i), byte_at, offset + Int(fieldoffset(T, i))), fieldcount(T))
    return T <: Tuple ? fields : new_from_tuple(T, fields)
end

# `x` with `value` at `offset`, which lies within it. A mutable `x` is changed in place.
function store_part(x, offset::Int, value)
    typeof(x) === typeof(value) && return value
    x isa String && throw(unsupported("changing a String through a pointer"))
    if isprimitivetype(typeof(x))
        is_new(k) = 0 <= k - offset < sizeof(value)
        merged(k) = is_new(k) ? load_part(UInt8, value, k - offset) : load_part(UInt8, x, k)
        return value_from_bytes(typeof(x), merged, 0)
    end
    i, start = part_at_offset(x, offset)
    part = i == 0 ? nothing : x isa Array ? x[i] : getfield(x, i)
    if i > 0 && offset + sizeof(value) <= start + sizeof(part)
        part = store_part(part, offset - start, value)
        x isa Array && return setindex!(x, part, i)
        ismutable(x) && return (setfield!(x, i, part); x)
        fields = ntuple(k -> k == i ? part : getfield(x, k), nfields(x))
        return x isa Tuple ? fields : new_from_tuple(typeof(x), fields)
    end
    for k in 0:(sizeof(value) == 1 ? -1 : sizeof(value) - 1)
        x = store_part(x, offset + k, load_part(UInt8, value, k))
    end
    return x
end

element_size(::Type{T}) where {T} = elsize(Vector{T})

little_endian(bytes::Vector{UInt8}, offset::Int, ::Val{1}) = UInt64(bytes[offset + 1])
@inline little_endian(bytes::Vector{UInt8}, offset::Int, ::Val{n}) where {n} =
    little_endian(bytes, offset, Val(n ÷ 2)) | little_endian(bytes, offset + n ÷ 2, Val(n ÷ 2)) << 4n

@noinline function unsafe_load(p::Ptr{T}, i::Integer=1) where {T}
    size = element_size(T)
    block, offset = block_of(p), offset_of(p) + Int(i - 1) * size
    block isa Vector{T} && offset % max(size, 1) == 0 && return block[offset ÷ max(size, 1) + 1]
    block isa Array{T} && offset % max(size, 1) == 0 && return block[offset ÷ max(size, 1) + 1]::T
    if T <: BitInteger64 && block isa Vector{UInt8} && offset + size <= length(block)
        return little_endian(block, offset, Val(sizeof(T))) % T
    end
    # A string ends with a zero byte, as in C.
    block isa String && size == 1 && 0 <= offset <= sizeof(block) &&
        return bitcast(T, offset == sizeof(block) ? 0x00 : codeunit(block, offset + 1))
    return load_from_block(T, block, offset)::T
end

# Whether `x` wraps one tuple of `T`s, as a static array does, and `offset` is that of an element.
function is_tuple_element(::Type{T}, x, offset::Int) where {T}
    nfields(x) == 1 && fieldtype(typeof(x), 1) <: Tuple{T,Vararg{T}} && isconcretetype(fieldtype(typeof(x), 1)) &&
        offset % max(sizeof(T), 1) == 0
end

function load_from_block(::Type{T}, block, offset::Int) where {T}
    isbitstype(T) || throw(unsupported("loading a reference through a pointer"))
    check_in_block(block, offset, sizeof(T))
    is_tuple_element(T, block, offset) && return getfield(block, 1)[offset ÷ max(sizeof(T), 1) + 1]
    return load_part(T, block, offset)
end

function store_in_block(block, offset::Int, value::T) where {T}
    check_in_block(block, offset, sizeof(T))
    is_tuple_element(T, block, offset) || return (store_part(block, offset, value); nothing)
    setfield!(block, 1, setindex(getfield(block, 1), value, offset ÷ max(sizeof(T), 1) + 1))
    return nothing
end

function unsafe_store!(p::Ptr{T}, x, i::Integer=1) where {T}
    size, value = element_size(T), convert(T, x)
    block, offset = block_of(p), offset_of(p) + Int(i - 1) * size
    if block isa Array{T} && offset % max(size, 1) == 0
        block[offset ÷ max(size, 1) + 1] = value
    elseif T <: BitInteger64 && block isa Vector{UInt8}
        check_in_block(block, offset, size)
        for k in 1:size
            block[offset + k] = (value >> (8k - 8)) % UInt8
        end
    else
        isbitstype(T) || throw(unsupported("storing a reference through a pointer"))
        store_in_block(block, offset, value)
    end
    return p
end

function load_bytes(p::Ptr, count::Int)::Vector{UInt8}
    count == 0 && return UInt8[]
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, count)
    block isa FlatBlock && return bytes_slice(block, offset, count)
    return UInt8[load_part(UInt8, block, k) for k in offset:offset+count-1]
end

function store_bytes(p::Ptr, bytes::Vector{UInt8})
    isempty(bytes) && return p
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, length(bytes))
    block isa FlatBlock && block isa Array ? bytes_copy(block, offset, bytes, 0, length(bytes)) :
        foreach(k -> store_part(block, offset + k - 1, bytes[k]), eachindex(bytes))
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
