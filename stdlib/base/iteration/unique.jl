# Finding and dropping repeated elements, by `isequal`.

export unique, unique!, allunique

"""
    unique([f,] itr)

The first of each group of elements that are equal, or for which `f` is, in their order.
"""
function unique(itr; dims=(:))
    dims isa Colon || return unique_dims(itr, dims)
    IteratorEltype(itr) isa HasEltype || return unique(collect(itr))
    seen = Set{eltype(itr)}()
    kept = Vector{eltype(itr)}()
    for x in itr
        in!(x, seen) || push!(kept, x)
    end
    return kept
end

unique(f, itr; seen=Set{Any}()) = collect(Iterators.filter(x -> !in!(f(x), seen), itr))

unique!(v::AbstractVector) = unique!(identity, v; seen=Set{eltype(v)}())
unique!(f, v::AbstractVector; seen=Set{Any}()) = filter!(x -> !in!(f(x), seen), v)
unique!(collection::Union{AbstractSet,AbstractDict}) = collection

function allunique(itr)
    if itr isa Union{Vector,Tuple} && length(itr) <= 16
        for j in 2:length(itr), i in 1:j-1
            isequal(itr[i], itr[j]) && return false
        end
        return true
    end
    seen = IteratorEltype(itr) isa HasEltype ? Set{eltype(itr)}() : Set{Any}()
    return !any(x -> in!(x, seen), itr)
end

allunique(::Union{AbstractSet,AbstractDict}) = true
allunique(f, itr) = allunique(Generator(f, itr))
