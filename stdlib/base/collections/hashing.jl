# The hashes of arrays, and of values that Julia hashes by identity. They are Julia's, since they decide the order of a
# `Dict`. Newt's identities are its own, so the identities that Julia 1.10.4 gives these values are spelled out.
# Those that come from a type can differ between builds of Julia.

hash(::Nothing, h::UInt) = hash_identity(0xffffffff0e91bd62, h)
hash(::Missing, h::UInt) = hash_identity(0xffffffff7a1cdbde, h)
hash(name::Symbol, h::UInt) = hash_identity(hash(name), h)
hash(nt::NamedTuple, h::UInt) = objectid(keys(nt)) ⊻ hash(values(nt), h)

"""
    objectid(x)

A hash that is the same for values that are `===`.
"""
objectid(x) = object_identity(x)
# A package's rows may hash as named tuples do, through these.
objectid(name::Symbol) = hash(name)
@inline objectid(names::Tuple{Vararg{Symbol}}) = identity_of_names(names)

mix_identities(a::UInt, b::UInt) = hash_bits(a ⊻ bswap(b))

# That of the type, which depends on how many names there are, mixed with that of each.
@inline function identity_of_names(names::Tuple)
    isempty(names) && return 0xffffffff45fbc9e7
    parameters = afoldl((id, _) -> mix_identities(0x000000003bdb4042, id) & 0xffffffff, UInt(3), names...)
    type = mix_identities(0xd42809300fd69ce2, parameters) & 0xffffffff
    return afoldl((id, name) -> mix_identities(id, hash(name)), type, names...)
end

const hash_abstractarray_seed = 0x7e2d6fb6448beb77
const FEWEST_SAMPLED_ELEMENTS = 8192

function hash(A::AbstractArray, h::UInt)
    h = hash(map(last, axes(A)), hash(map(first, axes(A)), h + hash_abstractarray_seed))
    length(A) >= FEWEST_SAMPLED_ELEMENTS && return hash_samples(A, h)
    for x in A
        h = hash(x, h)::UInt
    end
    return h
end

# Goes back from the end in strides that grow as Fibonacci's numbers do, so that a huge range is quick to hash. Elements
# that equal the last sample are passed over, so that the few entries of a sparse array count.
function hash_samples(A::AbstractArray, h::UInt)
    places, positions = keys(A), LinearIndices(A)
    place, stride, earlier_stride, taken = last(places), 1, 1, 0
    while place !== nothing
        sample = A[place]
        h = hash(place => sample, h)::UInt
        position = positions[place] - stride
        position < first(positions) && break
        if (taken += 1) % (FEWEST_SAMPLED_ELEMENTS ÷ 2) == 0
            stride, earlier_stride = stride + earlier_stride, stride
        end
        place = findprev(!isequal(sample), A, places[position])
    end
    return h
end
