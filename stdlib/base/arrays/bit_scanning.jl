# Counting, comparing, searching and mapping a `BitArray` a word at a time.

count_true(::typeof(identity), B::BitArray, total::Int) = total + bitcount(B.chunks)
count_true(::typeof(!), B::BitArray, total::Int) = total + length(B) - bitcount(B.chunks)
mapreduce_linear(::typeof(identity), ::Union{typeof(+),typeof(add_sum)}, B::BitArray) = bitcount(B.chunks)
any_holds(::typeof(identity), B::BitArray) = find_bit_from(B, true, 1) !== nothing
all_hold(::typeof(identity), B::BitArray) = find_bit_from(B, false, 1) === nothing

for (op, test) in ((:max, :any), (:min, :all))
    @eval mapreduce_linear(::typeof(identity), ::typeof($op), B::BitArray) =
        isempty(B) ? throw(ArgumentError("argument must be non-empty")) : $test(B)
end

function find_extreme(::typeof(identity), loses, B::BitArray)
    isempty(B) && throw(ArgumentError("BitArray must be non-empty"))
    i = something(find_bit_from(B, loses(false, true), 1), 1)
    return (B[i], keys(B)[i])
end

(==)(A::BitArray, B::BitArray) = size(A) == size(B) && A.chunks == B.chunks
isequal(A::BitArray, B::BitArray) = A == B

function find_bit_from(B::BitArray, wanted::Bool, start::Integer)
    start < 1 && throw(BoundsError(B, start))
    start > length(B) && return nothing
    i = next_bit(B.chunks, wanted, Int(start))
    return 1 <= i <= length(B) ? i : nothing
end

function find_bit_up_to(B::BitArray, wanted::Bool, start::Integer)
    start < 1 && return nothing
    start > length(B) && throw(BoundsError(B, start))
    i = previous_bit(B.chunks, wanted, Int(start))
    return i == 0 ? nothing : i
end

# The tests that are known to hold for just one of `true` and `false`.
const BitTest =
    Union{typeof(identity),typeof(!),typeof(iszero),typeof(isone),Fix2{<:Union{typeof(==),typeof(isequal)},Bool}}

findnext(test::BitTest, B::BitArray, start::Integer) = find_bit_from(B, test(true), start)
findprev(test::BitTest, B::BitArray, start::Integer) = find_bit_up_to(B, test(true), start)
findfirst(test::BitTest, B::BitVector) = find_bit_from(B, test(true), 1)
findnextnot(B::BitArray, start::Integer) = find_bit_from(B, false, start)
findprevnot(B::BitArray, start::Integer) = find_bit_up_to(B, false, start)
findfirstnot(B::BitArray) = find_bit_from(B, false, 1)
findlastnot(B::BitArray) = find_bit_up_to(B, false, length(B))

function findall(B::BitArray)
    positions = keys(B)
    found, n = Vector{eltype(positions)}(undef, bitcount(B.chunks)), 0
    for k in 1:length(B.chunks)
        word = B.chunks[k]
        while word != 0
            i = 64k - 63 + trailing_zeros(word)
            found[n+=1] = B isa BitVector ? i : positions[i]
            word = _blsr(word)
        end
    end
    return found
end

# What a function of `n` `Bool`s does to 64 of each at once, or `nothing` if that is not known.
@inline function on_words(f, n::Int)
    (f === (&) || f === (|) || f === xor || f === nand || f === nor) && return f
    n == 1 && return f === identity ? f : f === (!) || f === (~) ? (~) : nothing
    n == 2 || return nothing
    (f === (*) || f === min || f === andand) && return (&)
    (f === max || f === oror) && return (|)
    f === (!=) && return xor
    f === (==) && return (a, b) -> ~xor(a, b)
    f === (<) && return (a, b) -> ~a & b
    f === (>) && return (a, b) -> a & ~b
    f === (<=) && return (a, b) -> ~a | b
    f === (>=) && return (a, b) -> a | ~b
    return nothing
end

maps_words(f, arrays::Tuple) =
    arrays isa Tuple{Vararg{BitArray}} && on_words(f, length(arrays)) !== nothing &&
    all(B -> size(B) == size(arrays[1]), arrays)
