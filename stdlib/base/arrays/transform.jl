# Arrays made from arrays: mapping, filtering, reversing, shifting, rotating and differencing.

export map!, filter, filter!, reverse, reverse!, circshift, circshift!, circcopy!, rotl90, rotr90, rot180, diff,
    mapslices, clamp!

map(f, A::AbstractArray) = maps_words(f, (A,)) ? map!(f, similar(A), A) : collect_similar(A, Generator(f, A))

function map_two_arrays(f, A::AbstractArray, B::AbstractArray)
    axes(A) == axes(B) || return collect(Generator(f, A, B))
    maps_words(f, (A, B)) && return map!(f, similar(A), A, B)
    positions = A isa AbstractVector ? axes1(A) : IndexStyle(A, B) isa IndexLinear ? LinearIndices(A) : keys(A)
    return collect(Generator(i -> f(A[i], B[i]), positions))
end

function map!(f, dest::AbstractArray, A::AbstractArray)
    dest isa BitArray && maps_words(f, (A,)) && size(dest) == size(A) && return broadcast!(f, dest, A)
    dest isa Array && A isa Array && return map_by_position!(f, dest, A)
    for (i, x) in zip(eachindex(dest), A)
        dest[i] = f(x)
    end
    return dest
end

function map!(f, dest::AbstractArray, A::AbstractArray, B::AbstractArray, more::AbstractArray...)
    dest isa BitArray && maps_words(f, (A, B, more...)) && size(dest) == size(A) &&
        return broadcast!(f, dest, A, B, more...)
    (dest, A, B, more...) isa Tuple{Vararg{Array}} && return map_by_position!(f, dest, A, B, more...)
    for (i, xs) in zip(eachindex(dest), zip(A, B, more...))
        dest[i] = f(xs...)
    end
    return dest
end

# A loop with one counter can lose its checks, and run in vector registers.
function map_by_position!(f, dest::Array, sources::Array...)
    for i in 1:min(length(dest), map(length, sources)...)
        dest[i] = f(map(source -> source[i], sources)...)
    end
    return dest
end

map!(f, A::AbstractArray) = map!(f, A, A)

function filter(f, A::AbstractArray{T}) where {T}
    # Indexing keeps the kind of the array.
    A isa Union{Array,AbstractRange} || return A[Int[i for (i, x) in zip(LinearIndices(A), A) if f(x)]]
    return items_where(f, A, T)
end

function filter!(f, v::AbstractVector)
    to = firstindex(v)
    for x in v
        passes = as_condition(f(x))
        (v isa Vector && isbitstype(eltype(v)) || passes) && (v[to] = x)
        to += passes
    end
    to > lastindex(v) && return v
    v isa Vector || !applicable(deleteat!, v, to:to) ? resize!(v, to - firstindex(v)) : deleteat!(v, to:lastindex(v))
    return v
end

function clamp!(A::AbstractArray, lo, hi)
    for i in eachindex(A)
        A[i] = clamp(A[i], lo, hi)
    end
    return A
end

reverse(A::AbstractArray; dims=(:)) = reverse!(copymutable(A); dims)
reverse(v::AbstractVector, start::Integer, stop::Integer=lastindex(v)) = reverse!(copymutable(v), start, stop)
reverseind(v::AbstractVector, i::Integer) = firstindex(v) + lastindex(v) - i

function reverse!(A::AbstractArray, start::Integer, stop::Integer=lastindex(A))
    i, j = Int(start), Int(stop)
    i < j && checkbounds(A, i:j)
    while i < j
        A[i], A[j] = A[j], A[i]
        i += 1
        j -= 1
    end
    return A
end

function reverse!(A::AbstractArray; dims=(:))
    A isa AbstractVector && check_vector_dims(dims)
    A isa BitVector && return reverse_bits!(A)
    (dims isa Colon || A isa AbstractVector) && return reverse!(A, firstindex(A), lastindex(A))
    check_reversed_dims(A, dims)
    order = ntuple(d -> d in dims ? reverse(axes(A, d)) : StepRange(axes(A, d)), Val(ndims(A)))
    return copyto!(A, A[order...])
end

check_reversed_dims(A::AbstractArray, dims) =
    all(d -> 1 <= d <= ndims(A), dims) && allunique(dims) ||
        throw(ArgumentError("invalid dimensions $(Tuple(dims)) in reverse!"))

circshift(A::AbstractArray, shifts) = circshift!(similar(A), A, shifts)
circshift!(v::AbstractVector, shift::Integer) = circshift!(v, copy(v), shift)

function circshift!(dest::AbstractArray, A, shifts)
    dest === A && throw(ArgumentError("dest and src must be separate arrays"))
    axes(dest) == axes(A) ||
        throw(ArgumentError("indices of src and dest must match (got $(axes(A)) and $(axes(dest)))"))
    isempty(A) && return dest
    amounts = Tuple(shifts)
    if A isa AbstractVector
        n = length(A)
        k = mod(Int(get(amounts, 1, 0)), n)
        copyto!(dest, firstindex(dest) + k, A, firstindex(A), n - k)
        return copyto!(dest, firstindex(dest), A, lastindex(A) - k + 1, k)
    end
    return copyto!(dest, A[ntuple(d -> circshift(collect(axes(A, d)), get(amounts, d, 0)), Val(ndims(A)))...])
end

rotl90(A::AbstractMatrix) = reverse!(permutedims(A); dims=1)
rotr90(A::AbstractMatrix) = reverse!(permutedims(A); dims=2)
rot180(A::AbstractMatrix) = reverse(A)
rotr90(A::AbstractMatrix, k::Integer) = rotl90(A, -k)
rot180(A::AbstractMatrix, k::Integer) = rotl90(A, 2 * mod(k, 2))

function rotl90(A::AbstractMatrix, k::Integer)
    turns = mod(k, 4)
    return turns == 0 ? copy(A) : turns == 1 ? rotl90(A) : turns == 2 ? rot180(A) : rotr90(A)
end

function diff(A::AbstractArray{T,N}; dims::Integer=(N == 1 ? 1 : throw(UndefKeywordError(:dims)))) where {T,N}
    1 <= dims <= N || throw(ArgumentError("dimension $dims out of range (1:$N)"))
    later = ntuple(d -> firstindex(A, d)+(d == dims):lastindex(A, d), Val(N))
    earlier = ntuple(d -> firstindex(A, d):lastindex(A, d)-(d == dims), Val(N))
    A isa AbstractRange && return [A[i+1] - A[i] for i in earlier[1]]
    return view(A, later...) .- view(A, earlier...)
end

function mapslices(f, A::AbstractArray{T,N}; dims) where {T,N}
    sliced = sort!(collect(Int, Tuple(dims)))
    isempty(sliced) && return map(f, A)
    all(>(0), sliced) || throw(ArgumentError("dimensions must be ≥ 1, got $dims"))
    others = CartesianIndices(ntuple(d -> d in sliced ? OneTo(1) : axes(A, d), Val(N)))
    slice_at(i) = ntuple(d -> d in sliced ? Colon() : i[d], Val(N))
    results = map(i -> (result = f(A[slice_at(i)...]); result isa AbstractArray ? result : [result]), others)
    isempty(results) && throw(ArgumentError("mapslices needs at least one slice"))
    model = first(results)
    all(d -> size(model, d) == 1, length(sliced)+1:ndims(model)) || throw(DimensionMismatch(
        "mapslices cannot assign slice f(x) of size $(size(model)) into output of $(length(sliced)) dimensions"))
    shape = ntuple(d -> d in sliced ? axes(model, findfirst(==(d), sliced)) : axes(A, d), Val(N))
    dest = similar(has_offset_axes(A) ? A : model, mapreduce(eltype, promote_type, results), shape)
    for i in others
        dest[slice_at(i)...] = results[i]
    end
    return dest
end

"Copy `src` to `dest`, which is as large, taking each index modulo the length of its dimension."
function circcopy!(dest::AbstractArray, src::AbstractArray)
    size(dest) == size(src) ||
        throw(DimensionMismatch("src and dest must have the same sizes (got $(size(src)) and $(size(dest)))"))
    source = unalias(dest, src)
    for i in CartesianIndices(dest)
        dest[i] = source[map((k, axis) -> mod(k, UnitRange(axis)), i.I, axes(src))...]
    end
    return dest
end
