# A sorted set of integers that lie close together, at one bit each.

export BitSet

mutable struct BitSet <: AbstractSet{Int}
    const bits::Vector{UInt64}
    offset::Int  # word 1 holds the integers from `64 * offset` on
    BitSet() = new(UInt64[], 0)
end

BitSet(itr) = union!(BitSet(), itr)

empty(::BitSet, ::Type{Int}=Int) = BitSet()
emptymutable(::BitSet, ::Type{Int}=Int) = BitSet()
copy(s::BitSet) = copy!(BitSet(), s)
copymutable(s::BitSet) = copy(s)
empty!(s::BitSet) = (empty!(s.bits); s)
length(s::BitSet) = sum(count_ones, s.bits; init=0)
isempty(s::BitSet) = all(iszero, s.bits)
issorted(::BitSet) = true

function copy!(target::BitSet, source::BitSet)
    copyto!(resize!(target.bits, length(source.bits)), source.bits)
    target.offset = source.offset
    return target
end

@inline bit_of_member(n::Int) = UInt64(1) << (n & 63)

# The word of the integers from `64 * word` on, which is zero outside what is stored.
@inline function bitset_word(s::BitSet, word::Int)
    i = word - s.offset + 1
    return 1 <= i <= length(s.bits) ? s.bits[i] : UInt64(0)
end

function clear_words!(bits::Vector{UInt64}, span::UnitRange{Int})
    for i in span
        bits[i] = 0
    end
end

function cover_word!(s::BitSet, word::Int)
    bits = s.bits
    isempty(bits) && (s.offset = word)
    stored = length(bits)
    if word < s.offset
        added = s.offset - word
        array_grow_front(bits, added)
        clear_words!(bits, 1:added)
        s.offset = word
    elseif word - s.offset >= stored
        resize!(bits, word - s.offset + 1)
        clear_words!(bits, stored+1:length(bits))
    end
    return s
end

@inline in(n::Int, s::BitSet) = bitset_word(s, n >> 6) & bit_of_member(n) != 0
in(n::Real, s::BitSet) = isinteger(n) && typemin(Int) <= n <= typemax(Int) && Int(n) in s

@inline function push!(s::BitSet, x::Integer)
    n = Int(x)
    1 <= (n >> 6) - s.offset + 1 <= length(s.bits) || cover_word!(s, n >> 6)
    s.bits[(n>>6)-s.offset+1] |= bit_of_member(n)
    return s
end

function delete!(s::BitSet, x)
    x in s || return s
    n = Int(x)
    s.bits[(n>>6)-s.offset+1] &= ~bit_of_member(n)
    return s
end

pop!(s::BitSet, n::Integer) = n in s ? (delete!(s, n); n) : throw(KeyError(n))
pop!(s::BitSet, n::Integer, default) = n in s ? (delete!(s, n); n) : default
pop!(s::BitSet) = pop!(s, last(s))
popfirst!(s::BitSet) = pop!(s, first(s))

# The state is what is left of the current word, and that word's position.
@inline function iterate(s::BitSet, state::Tuple{UInt64,Int}=(UInt64(0), 0))
    word, i = state
    while word == 0
        i >= length(s.bits) && return nothing
        i += 1
        word = s.bits[i]
    end
    return ((i - 1 + s.offset) << 6 + trailing_zeros(word), (word & (word - 1), i))
end

function last(s::BitSet)
    i = findlast(!iszero, s.bits)
    i === nothing && throw(ArgumentError("collection must be non-empty"))
    return (i - 1 + s.offset) << 6 + 63 - leading_zeros(s.bits[i])
end

minimum(s::BitSet) = first(s)
maximum(s::BitSet) = last(s)
extrema(s::BitSet) = (first(s), last(s))

# Only the words that both sets store are combined.
function combine_words!(op, s::BitSet, other::BitSet)
    bits, others, shift = s.bits, other.bits, s.offset - other.offset
    for i in max(1, 1 - shift):min(length(bits), length(others) - shift)
        bits[i] = op(bits[i], others[i+shift])
    end
    return s
end

function intersect!(s::BitSet, other::BitSet)
    shift = s.offset - other.offset
    clear_words!(s.bits, 1:min(-shift, length(s.bits)))
    clear_words!(s.bits, max(1, length(other.bits) - shift + 1):length(s.bits))
    return combine_words!(&, s, other)
end

function cover_set!(s::BitSet, other::BitSet)
    isempty(other.bits) && return s
    return cover_word!(cover_word!(s, other.offset), other.offset + length(other.bits) - 1)
end

union!(s::BitSet, other::BitSet) = combine_words!(|, cover_set!(s, other), other)
symdiff!(s::BitSet, other::BitSet) = combine_words!(xor, cover_set!(s, other), other)
setdiff!(s::BitSet, other::BitSet) = combine_words!((a, b) -> a & ~b, s, other)
intersect(a::BitSet, b::BitSet) = intersect!(copy(a), b)
issubset(a::BitSet, b::BitSet) = all(i -> a.bits[i] & ~bitset_word(b, i - 1 + a.offset) == 0, eachindex(a.bits))
==(a::BitSet, b::BitSet) = a ⊆ b && b ⊆ a

function show(io::IO, s::BitSet)
    print(io, "BitSet([")
    join(io, s, ", ")
    print(io, "])")
end
