# Finding and dropping repeated elements, by `isequal`.

export unique, unique!, allunique

# Comparing every pair of so few costs less than making a set. For these types it is sure to give the same.
is_short_list(itr) =
    itr isa Union{Vector,Tuple} && eltype(itr) <: Union{BitwiseEqual,HardwareFloat,String,Symbol} && length(itr) <= 12

"""
    unique([f,] itr)

The first of each group of elements that are equal, or for which `f` is, in their order.
"""
function unique(itr; dims=(:))
    dims isa Colon || return unique_dims(itr, dims)
    IteratorEltype(itr) isa HasEltype || return unique(collect(itr))
    kept = Vector{eltype(itr)}()
    if is_short_list(itr)
        foreach(x -> any(isequal(x), kept) || push!(kept, x), itr)
        return kept
    end
    seen = Set{eltype(itr)}()
    for x in itr
        in!(x, seen) || push!(kept, x)
    end
    return kept
end

unique(f, itr; seen=set_for_keys(f, itr)) = collect(Iterators.filter(x -> !in!(f(x), seen), itr))

set_for_keys(f, itr) = (K = promote_op(f, eltype(itr)); isconcretetype(K) ? Set{K}() : Set{Any}())

unique!(v::AbstractVector) = unique!(identity, v; seen=Set{eltype(v)}())
unique!(f, v::AbstractVector; seen=set_for_keys(f, v)) = filter!(x -> !in!(f(x), seen), v)
unique!(collection::Union{AbstractSet,AbstractDict}) = collection

function allunique(itr)
    if itr isa Union{Vector,Tuple} && length(itr) < 32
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
