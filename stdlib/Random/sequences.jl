# Random orders, subsequences and strings.

export shuffle, shuffle!, randperm, randperm!, randcycle, randcycle!, randsubseq, randsubseq!, randstring

for f in (:shuffle, :shuffle!, :randperm, :randperm!, :randcycle, :randcycle!)
    @eval $f(argument) = $f(default_rng(), argument)
end

# The masks here and below are a bit wider at times than they need be, as Julia's are.
function shuffle!(rng::AbstractRNG, array::AbstractArray)
    before = firstindex(array) - 1
    for n in length(array):-1:2
        i, j = before + n, before + 1 + rand(rng, ltm52(n, covering_mask(min(n, length(array) - 1))))
        array[i], array[j] = array[j], array[i]
    end
    return array
end

"""
    shuffle([rng,] array)

A copy of `array` in random order.
"""
shuffle(rng::AbstractRNG, array::AbstractArray) = shuffle!(rng, copyto!(similar(array), array))
shuffle(rng::AbstractRNG, range::OneTo) = randperm(rng, last(range))

# Each new position takes the place of an earlier one. Letting it stay gives every order; forbidding that gives every
# cycle.
function grow_permutation!(rng::AbstractRNG, array::AbstractArray{<:Integer}, may_stay::Bool)
    require_one_based_indexing(array)
    isempty(array) || (array[1] = 1)
    for i in 2:length(array)
        j = 1 + rand(rng, ltm52(i - 1 + may_stay, covering_mask((i - 1) | 3)))
        array[i] = i == j ? i : array[j]
        array[j] = i
    end
    return array
end

randperm!(rng::AbstractRNG, array::AbstractArray{<:Integer}) = grow_permutation!(rng, array, true)
randperm(rng::AbstractRNG, n::Integer) = randperm!(rng, Vector{typeof(n)}(undef, n))
randcycle!(rng::AbstractRNG, array::AbstractArray{<:Integer}) = grow_permutation!(rng, array, false)
randcycle(rng::AbstractRNG, n::Integer) = randcycle!(rng, Vector{typeof(n)}(undef, n))

randsubseq(source::AbstractArray, chance::Real) = randsubseq(default_rng(), source, chance)
randsubseq(rng::AbstractRNG, source::AbstractArray, chance::Real) = randsubseq!(rng, eltype(source)[], source, chance)
randsubseq!(kept::AbstractArray, source::AbstractArray, chance::Real) = randsubseq!(default_rng(), kept, source, chance)

function randsubseq!(rng::AbstractRNG, kept::AbstractArray, source::AbstractArray, chance::Real)
    0 <= chance <= 1 || throw(ArgumentError("probability $chance not in [0,1]"))
    empty!(kept)
    chance == 0 && return kept
    if chance > 0.15
        for element in source
            (chance == 1 || rand(rng) <= chance) && push!(kept, element)
        end
        return kept
    end
    # When few are kept it is quicker to draw the gaps between them, which are geometrically distributed.
    mean_gap, i = -1 / log1p(-chance), firstindex(source) - 1
    while (gap = randexp(rng) * mean_gap) < lastindex(source) - i
        push!(kept, source[i+=ceil(Int, gap)])
    end
    return kept
end

const ALPHANUMERICS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

randstring(count::Integer=8) = randstring(default_rng(), count)
randstring(alphabet, count::Integer=8) = randstring(default_rng(), alphabet, count)
randstring(rng::AbstractRNG, count::Integer=8) = randstring(rng, codeunits(ALPHANUMERICS), count)
randstring(rng::AbstractRNG, alphabet, count::Integer=8) = String(rand(rng, alphabet, count))
