# Permutations given as vectors or tuples of positions.

export isperm, invperm, permute!, invpermute!

function isperm(p)
    seen = falses(length(p))
    for i in p
        (1 <= i <= length(seen) && !seen[i]) || return false
        seen[i] = true
    end
    return true
end

function invperm(p::AbstractVector)
    isperm(p) || throw(ArgumentError("argument is not a permutation"))
    inverse = similar(p)
    for k in eachindex(p)
        inverse[p[k]] = k
    end
    return inverse
end

invperm(p::Tuple) = (inverse = invperm(Int[p...]); ntuple(k -> inverse[k], Val(length(p))))

permute!(v, p::AbstractVector) = copyto!(v, v[p])
invpermute!(v, p::AbstractVector) = setindex!(v, copy(v), p)
