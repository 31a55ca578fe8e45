# Growing, shrinking and shifting a `BitVector`. The rest of what vectors do comes from `resize!` and `replace_span!`.

function resize!(B::BitVector, n::Integer)
    n < 0 && throw(BoundsError(B, n))
    old = length(B.chunks)
    resize!(B.chunks, num_bit_chunks(Int(n)))
    for k in old+1:length(B.chunks)
        B.chunks[k] = 0
    end
    B.len = n
    return clear_excess!(B)
end

sizehint!(B::BitVector, n::Integer) = (sizehint!(B.chunks, num_bit_chunks(Int(n))); B)
empty!(B::BitVector) = resize!(B, 0)

function push!(B::BitVector, x)
    bit = convert(Bool, x)
    B.len & 63 == 0 && push!(B.chunks, 0)
    B.len += 1
    bit && unsafe_bitsetindex!(B.chunks, true, B.len)
    return B
end

function pop!(B::BitVector)
    isempty(B) && throw(ArgumentError("argument must not be empty"))
    bit = B[end]
    resize!(B, B.len - 1)
    return bit
end

function popfirst!(B::BitVector)
    isempty(B) && throw(ArgumentError("argument must not be empty"))
    return popat!(B, 1)
end

function open_gap!(B::BitVector, i::Int, n::Int)
    after = length(B) - i + 1
    copy_chunks!(resize!(B, length(B) + n).chunks, i + n, B.chunks, i, after)
    return B
end

function close_gap!(B::BitVector, i::Int, n::Int)
    copy_chunks!(B.chunks, i, B.chunks, i + n, length(B) - i - n + 1)
    return resize!(B, length(B) - n)
end

pushfirst!(B::BitVector, x) = insert!(B, 1, x)
append!(B::BitVector, items) = replace_span!(B, length(B) + 1, 0, as_elements_of(B, items))
as_elements_of(::BitVector, items) = BitArray(items)

function (<<)(B::BitVector, n::Int)
    shifted = falses(length(B))
    kept = length(B) - abs(clamp(n, -length(B), length(B)))
    return n >= 0 ? copyto!(shifted, 1, B, n + 1, kept) : copyto!(shifted, 1 - n, B, 1, kept)
end
(>>)(B::BitVector, n::Int) = B << -max(n, -length(B))
(>>>)(B::BitVector, n::Int) = B >> n

function reverse_bits!(B::BitVector)
    map!(bitreverse, B.chunks, reverse!(B.chunks))
    copy_chunks!(B.chunks, 1, B.chunks, 1 + (-B.len & 63), B.len)
    return clear_excess!(B)
end
