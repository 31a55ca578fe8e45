# Checked pointers. Such a one is no machine address: it is the number of a *block* (an array, a string or a mutable
# object) and an offset in it, so that a stray one gives an error. The sandbox has no other kind. Elsewhere they point
# into arrays of references, which Newt does not lay out as Julia does.

const BLOCK_OFFSET_BITS = 33
# No machine address has this bit.
const CHECKED_BIT = 1 << 62
# Mutable objects have the numbers below this, which the collector gives them. Strings have those from it on.
const FIRST_STRING_BLOCK = 1 << 28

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
    number = (Int(p) ⊻ CHECKED_BIT) >>> BLOCK_OFFSET_BITS
    block = number == RECENT_BLOCKS.newest_number ? RECENT_BLOCKS.newest :
            number < FIRST_STRING_BLOCK ? weak_target(number) : string_block(number)
    block === nothing && throw(ArgumentError("$p does not point into a live object"))
    return block isa PlacedArray ? block.array : block
end

offset_of(p::Ptr) = Int(p) & (1 << BLOCK_OFFSET_BITS - 1)

checked_pointer(block) = Ptr{Nothing}(CHECKED_BIT | block_number(block) << BLOCK_OFFSET_BITS)
is_checked(p::Ptr) = !has_addresses() || Int(p) >> 62 == 1

# An array of references while its elements are at one address. Its pointer so changes when they move, as in Julia.
mutable struct PlacedArray
    const array::Array
    const address::UInt
end

function checked_elements_pointer(A::Array)
    has_addresses() || return checked_pointer(A)
    attachment(A) === nothing && attach(A, IdDict{Any,Any}())
    address, placed = elements_address(A), get(attachment(A), PlacedArray, nothing)
    if placed === nothing || placed.address != address
        placed = attachment(A)[PlacedArray] = PlacedArray(A, address)
    end
    return checked_pointer(placed)
end

## Reading and writing

outside_block(block, offset::Int, count::Int) =
    ArgumentError("cannot reach $count bytes at offset $offset of $(summary(block)) through a pointer")

function check_in_block(block, offset::Int, count::Int)
    0 <= offset && 0 <= count <= sizeof(block) - offset || throw(outside_block(block, offset, count))
    return nothing
end

@noinline function checked_load(p::Ptr{T}) where {T}
    block, offset = block_of(p), offset_of(p)
    holds_references(block, T, offset) && return block[offset ÷ element_size(T) + 1]::T
    # A string ends with a zero byte, as in C.
    block isa String && element_size(T) == 1 && offset == sizeof(block) && return load_plain(T, "\0", 0)
    isbitstype(T) || throw(unsupported("loading a reference through a pointer"))
    check_in_block(block, offset, sizeof(T))
    return load_plain(T, block, offset)
end

@noinline function checked_store(p::Ptr{T}, value) where {T}
    block, offset = block_of(p), offset_of(p)
    holds_references(block, T, offset) && return (block[offset ÷ element_size(T) + 1] = value; nothing)
    isbitstype(T) || throw(unsupported("storing a reference through a pointer"))
    check_in_block(block, offset, sizeof(T))
    return store_plain(block, offset, value)
end

# Whether a `T` at `offset` is an element of an array, and is not plain data.
holds_references(block, ::Type{T}, offset::Int) where {T} =
    !isbitstype(T) && block isa Array{T} && offset % element_size(T) == 0

is_flat_block(block) = block isa String || (block isa Array && isbitstype(eltype(block)))

function checked_load_bytes(p::Ptr, count::Int)::Vector{UInt8}
    count == 0 && return UInt8[]
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, count)
    is_flat_block(block) && return bytes_slice(block, offset, count)
    return UInt8[load_plain(UInt8, block, k) for k in offset:offset+count-1]
end

function checked_store_bytes(p::Ptr, bytes::Vector{UInt8})
    isempty(bytes) && return p
    block, offset = block_of(p), offset_of(p)
    check_in_block(block, offset, length(bytes))
    block isa Array && is_flat_block(block) ? bytes_copy(block, offset, bytes, 0, length(bytes)) :
        foreach(k -> store_plain(block, offset + k - 1, bytes[k]), eachindex(bytes))
    return p
end

function checked_wrap(p::Ptr{T}, dims::Dims) where {T}
    block, offset = block_of(p), offset_of(p)
    block isa Array{T} && offset == 0 && length(block) == prod(dims) && return reshape(block, dims)
    # A string never changes, so a copy serves.
    block isa String || throw(unsupported("`unsafe_wrap` of less than a whole array of the same element type"))
    return reshape(T[unsafe_load(p, i) for i in 1:prod(dims)], dims)
end
