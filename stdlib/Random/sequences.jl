# Random orders, subsequences and strings.

export shuffle, shuffle!, randperm, randperm!, randcycle, randcycle!, randsubseq, randsubseq!, randstring

for f in (:shuffle, :shuffle!, :randperm, :randperm!, :randcycle, :randcycle!)
    @eval $f(argument) = $f(default_rng(), argument)
end

# Swaps each element with an earlier one. Letting it stay gives every order; forbidding that gives every cycle.
function swap_backwards!(rng::AbstractRNG, array::AbstractArray, may_stay::Bool)
    start = firstindex(array)
    for i in start+1:lastindex(array)
        j = start + random_below(rng, (i - start + may_stay) % UInt64) % Int
        array[i], array[j] = array[j], array[i]
    end
    return array
end

shuffle!(rng::AbstractRNG, array::AbstractArray) = swap_backwards!(rng, array, true)

"""
    shuffle([rng,] array)

A copy of `array` in random order.
"""
shuffle(rng::AbstractRNG, array::AbstractArray) = shuffle!(rng, copyto!(similar(array), array))
randperm!(rng::AbstractRNG, array::AbstractArray{<:Integer}) = shuffle!(rng, copyto!(array, 1:length(array)))
randperm(rng::AbstractRNG, n::Integer) = randperm!(rng, Vector{typeof(n)}(undef, n))
randcycle(rng::AbstractRNG, n::Integer) = randcycle!(rng, Vector{typeof(n)}(undef, n))

function randcycle!(rng::AbstractRNG, array::AbstractArray{<:Integer})
    return swap_backwards!(rng, copyto!(array, 1:length(array)), false)
end

randsubseq(source::AbstractArray, chance::Real) = randsubseq(default_rng(), source, chance)
randsubseq(rng::AbstractRNG, source::AbstractArray, chance::Real) = randsubseq!(rng, eltype(source)[], source, chance)
randsubseq!(kept::AbstractArray, source::AbstractArray, chance::Real) = randsubseq!(default_rng(), kept, source, chance)

function randsubseq!(rng::AbstractRNG, kept::AbstractArray, source::AbstractArray, chance::Real)
    0 <= chance <= 1 || throw(ArgumentError("probability $chance not in [0,1]"))
    empty!(kept)
    for element in source
        rand(rng) < chance && push!(kept, element)
    end
    return kept
end

const ALPHANUMERICS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

randstring(count::Integer=8) = randstring(default_rng(), count)
randstring(alphabet, count::Integer=8) = randstring(default_rng(), alphabet, count)
randstring(rng::AbstractRNG, count::Integer=8) = randstring(rng, codeunits(ALPHANUMERICS), count)
randstring(rng::AbstractRNG, alphabet, count::Integer=8) = String(rand(rng, alphabet, count))
