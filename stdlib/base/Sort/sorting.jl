# The sorting functions and their keywords.

export sort, sort!, sortperm, sortperm!, partialsort, partialsort!, partialsortperm, partialsortperm!, issorted,
    sortslices

sort!(v::AbstractVector, alg::Algorithm, o::Ordering) = sort!(v, firstindex(v), lastindex(v), alg, o)

sort!(v::AbstractVector, lo::Integer, hi::Integer, alg::Algorithm, o::Ordering, scratch::Union{Vector,Nothing}) =
    sort!(v, lo, hi, alg, o)
sort!(v::AbstractVector; alg::Algorithm=DEFAULT_STABLE, lt=isless, by=identity, rev::Union{Bool,Nothing}=nothing,
      order::Ordering=Forward, scratch=nothing) = sort!(v, alg, ord(lt, by, rev, order))

sort!(r::AbstractUnitRange) = r

function sort!(A::AbstractArray; dims::Integer, options...)
    1 <= dims <= ndims(A) || throw(ArgumentError("dimension out of range"))
    for fibre in fibres(A, dims)
        sort!(fibre; options...)
    end
    return A
end

function sort(A::AbstractArray; options...)
    A isa AbstractRange && isempty(options) && return is_rising(A) ? A : reverse(A)
    if A isa AbstractVector && haskey(options, :dims)
        check_vector_dims(options[:dims])
        return sort!(copymutable(A); structdiff(values(options), NamedTuple{(:dims,)})...)
    end
    return sort!(copymutable(A); options...)
end

sort(items::Union{KeySet,ValueIterator}; options...) = sort!(collect(items); options...)
sort(t::Tuple{Vararg{T,N}}; options...) where {T,N} = (v = sort!(collect(t); options...); ntuple(k -> v[k], Val(N)))

function sortperm(A::AbstractArray; alg::Algorithm=DEFAULT_STABLE, lt=isless, by=identity,
                  rev::Union{Bool,Nothing}=nothing, order::Ordering=Forward, scratch=nothing, dims=nothing)
    o = ord(lt, by, rev, order)
    if A isa AbstractVector
        positions = sorting_permutation(A isa Vector ? A : collect(A), o)
        return has_offset_axes(A) ? copyto!(similar(A, Int), positions .+ (firstindex(A) - 1)) : positions
    end
    dims === nothing && throw(UndefKeywordError(:dims))
    return sort!(copyto!(similar(A, Int), LinearIndices(A)); dims, order=Perm(o, vec(collect(A))))
end

function sortperm!(positions::AbstractArray{<:Integer}, A::AbstractArray; initialized::Bool=false, options...)
    axes(positions) == axes(A) || throw(ArgumentError(
        "index array must have the same size/axes as the source array, $(axes(positions)) != $(axes(A))"))
    A isa AbstractVector || haskey(options, :dims) ||
        throw(ArgumentError("Dims argument incorrect for type $(typeof(A))"))
    return copyto!(positions, sortperm(A; options...))
end

partialsort!(v::AbstractVector, k::Union{Integer,OrdinalRange}; lt=isless, by=identity,
             rev::Union{Bool,Nothing}=nothing, order::Ordering=Forward) = partialsort!(v, k, ord(lt, by, rev, order))

function partialsort!(v::AbstractVector, k::Union{Integer,OrdinalRange}, o::Ordering)
    checkbounds(v, k)
    alg = PartialQuickSort(k isa Integer ? (k:k) : k)
    sorts_all = sorts_in_kernel(eltype(v), o) && !is_kernel_span(eltype(v), o)
    return maybeview(sorts_all ? sort!(v, DEFAULT_STABLE, o) : sort!(v, alg, o), k)
end

partialsort(v::AbstractVector, k::Union{Integer,OrdinalRange}; options...) = partialsort!(copymutable(v), k; options...)

partialsortperm(v::AbstractVector, k::Union{Integer,OrdinalRange}; options...) =
    partialsortperm!(similar(v, Int), v, k; options...)

function partialsortperm!(positions::AbstractVector{<:Integer}, v::AbstractVector, k::Union{Integer,OrdinalRange};
                          lt=isless, by=identity, rev::Union{Bool,Nothing}=nothing, order::Ordering=Forward,
                          initialized::Bool=false)
    o = ord(lt, by, rev, order)
    if axes(positions) != axes(v) || sorts_in_kernel(eltype(v), o)
        return maybeview(sortperm!(positions, v; order=o), k)
    end
    return partialsort!(copyto!(positions, eachindex(v)), k, By(i -> v[i], o))
end

function sortslices(A::AbstractArray; dims, options...)
    slices = vec(eachslice(A; dims))
    sorted = similar(A)
    for (slice, k) in zip(eachslice(sorted; dims), sortperm(slices; options...))
        copyto!(slice, slices[k])
    end
    return sorted
end

issorted(items; lt=isless, by=identity, rev::Union{Bool,Nothing}=nothing, order::Ordering=Forward) =
    issorted(items, ord(lt, by, rev, order))

function issorted(items, o::Ordering)
    items isa AbstractRange && o === Forward && return length(items) <= 1 || is_rising(items)
    next = iterate(items)
    next === nothing && return true
    previous, state = next
    while true
        next = iterate(items, state)
        next === nothing && return true
        lt(o, next[1], previous) && return false
        previous, state = next
    end
end
