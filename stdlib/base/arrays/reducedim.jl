# Reductions along dimensions: what `sum`, `maximum`, `any`, `findmax` and their kin do when given `dims`.

export sum!, prod!, maximum!, minimum!, extrema!, any!, all!, count!, findmax!, findmin!

function mapreduce(f, op, A::AbstractArrayOrBroadcasted; dims=(:), init=_InitialValue())
    dims isa Colon && return init isa _InitialValue ? mapreduce_linear(f, op, A) : mapfoldl_impl(f, op, init, A)
    return mapreduce_dims(f, op, materialize(A), dims, init)
end

# A package's arrays may have axes that are not ranges, and name dimensions by those.
function reduce_over_own_axes(f, op, A::AbstractArray, shape::Tuple, init)
    dims = Tuple(d for d in 1:ndims(A) if length(shape[d]) == 1)
    results = mapreduce_dims(f, op, copyto!(Array{eltype(A)}(undef, size(A)), A), dims, init)
    return copyto!(similar(A, eltype(results), shape), results)
end

function mapreduce_dims(f, op, A::AbstractArray{T}, dims, init) where {T}
    shape = reduced_indices(A, dims)
    shape isa Tuple{Vararg{AbstractUnitRange}} || return reduce_over_own_axes(f, op, A, shape, init)
    isempty(A) && !(init isa _InitialValue) && return fill!(similar(A, typeof(init), shape), init)
    isempty(A) && (op === max || op === min) && f === identity && !any_empty(shape) && throw(empty_reduction_error())
    run = IndexStyle(A) isa IndexLinear ? leading_run(A, dims) : 0
    results = if run > 16
        starts = CartesianIndices(shape)
        collect_similar(A, Generator(i -> reduce_run(f, op, init, A, linear_position(axes(A), i.I), run), starts))
    elseif A isa Array && dims isa Int && 1 < dims <= ndims(A) && !isempty(A) && keeps_its_type(f, op, init, T)
        reduce_by_sweeps(f, op, init, A, dims, map(length, shape))
    else
        reduce_slices(slice -> from_zero(op, init, mapfoldl_impl(f, op, init, slice)), A, dims)
    end
    return isconcretetype(T) || !(init isa _InitialValue) ? results : as_wide_as(T, f, results)
end

# How many elements each slice over `dims` has if they are neighbours, or else 0.
function leading_run(A::AbstractArray, dims)
    run, has_ended = 1, false
    for d in 1:ndims(A)
        size(A, d) == 1 && continue
        d in dims || (has_ended = true; continue)
        has_ended && return 0
        run *= Int(size(A, d))
    end
    return run
end

function reduce_run(f, op, init, A::AbstractArray, start::Int, n::Int)
    result = mapreduce_pairwise(f, op, A, start, start + (n - 1))
    return init isa _InitialValue ? from_zero(op, init, result) : op(init, result)
end

first_result(f, op, init, x) = from_zero(op, init, fold_step(f, op, init, x))

# Whether every partial result is plain data of one type.
function keeps_its_type(f, op, init, ::Type{T}) where {T}
    R = promote_op(x -> first_result(f, op, init, x), T)
    return isbitstype(R) && promote_op((result, x) -> op(result, f(x)), R, T) === R
end

# Reduces over a later dimension while reading `A` in the order of its memory.
function reduce_by_sweeps(f, op, init, A::Array{T}, dim::Int, sizes::Dims) where {T}
    results = Array{promote_op(x -> first_result(f, op, init, x), T)}(undef, sizes)
    width, at = stride(A, dim), 0
    for start in 0:width:length(results)-1
        for i in 1:width
            results[start+i] = first_result(f, op, init, A[at+i])
        end
        for _ in 2:size(A, dim)
            at += width
            for i in 1:width
                results[start+i] = op(results[start+i], f(A[at+i]))
            end
        end
        at += width
    end
    return results
end

# A sum along dimensions starts from zero, so it is never `-0.0`.
from_zero(op, init, x) =
    (op === add_sum || op === (+)) && init isa _InitialValue && x isa Union{HardwareFloat,Complex{<:HardwareFloat}} ?
    zero(x) + x : x

# The reductions of elements of an abstract type `T` keep it, unless that is `Any` or a union of numbers. Then they get
# one type instead.
function as_wide_as(::Type{T}, f, results::AbstractArray{R}) where {T,R}
    if T === Any || T isa Union && T <: Number
        R <: Number && !isconcretetype(R) && !isempty(results) || return results
        return convert(AbstractArray{mapreduce(typeof, promote_type, results)}, results)
    end
    return f === identity && R <: T && T <: Union{Missing,Number} ? convert(AbstractArray{T}, results) : results
end

# Combines the elements of `A` into those that `dest` already has.
function mapreducedim!(f, op, dest::AbstractArray, A::AbstractArray)
    singleton_dims(dest, A)
    for i in CartesianIndices(A)
        j = Broadcast.stretched(axes(dest), i.I)
        dest[j...] = op(dest[j...], f(A[i]))
    end
    return dest
end

reducedim!(op, dest::AbstractArray, A::AbstractArray) = mapreducedim!(identity, op, dest, A)

reduced_index(axis::AbstractUnitRange) =
    axis isa OneTo ? oftype(axis, OneTo(1)) : IdentityUnitRange(first(axis):first(axis))

reduced_indices(A::AbstractArray, dims) = reduced_indices(axes(A), dims)

function reduced_indices(shape::Tuple{Vararg{AbstractUnitRange,N}}, dims) where {N}
    for d in dims
        d isa Integer || throw(ArgumentError("reduced dimension(s) must be integers"))
        d >= 1 || throw(ArgumentError("region dimension(s) must be ≥ 1, got $d"))
    end
    if !(shape isa Tuple{Vararg{OneTo}}) && any(axis -> first(axis) != 1, shape)
        return ntuple(d -> d in dims ? reduced_index(shape[d]) : shape[d], Val(N))
    end
    return ntuple(d -> d in dims ? OneTo(1) : OneTo(Int(length(shape[d]))), Val(N))
end

# The elements of `A` at evenly spaced linear positions. Lighter than a view, and of one type for every dimension.
struct Fibre{T,A<:AbstractArray{T}} <: AbstractArray{T,1}
    parent::A
    start::Int
    spacing::Int
    length::Int
end

size(f::Fibre) = (f.length,)
IndexStyle(::Type{<:Fibre}) = IndexLinear()
getindex(f::Fibre, i::Int) = f.parent[f.start+(i-1)*f.spacing]
setindex!(f::Fibre, x, i::Int) = (f.parent[f.start+(i-1)*f.spacing] = x; f)
iterate(f::Fibre, (at, stop)=(f.start, f.start + f.length * f.spacing)) =
    at == stop ? nothing : (f.parent[at], (at + f.spacing, stop))

# The fibres along dimension `dim`, in the shape that reducing over it leaves.
function fibres(A::AbstractArray, dim::Integer)
    starts = CartesianIndices(reduced_indices(axes(A), dim))
    spacing, n = 1, Int(size(A, dim))
    for d in 1:min(dim - 1, ndims(A))
        spacing *= Int(size(A, d))
    end
    return fibres(A, starts, spacing, n)
end

fibres(A::AbstractArray{T}, starts::CartesianIndices, spacing::Int, n::Int) where {T} =
    Generator(i -> Fibre{T,typeof(A)}(A, linear_position(axes(A), i.I), spacing, n), starts)

# The indices of the slice over `dims` that passes through `i`.
slice_ranges(A::AbstractArray, dims, i::CartesianIndex) =
    ntuple(d -> d in dims ? (Int(firstindex(A, d)):Int(lastindex(A, d))) : (i[d]:i[d]), Val(ndims(A)))

# `f` of each slice over `dims`, in an array whose `dims` have length 1.
function reduce_slices(f, A::AbstractArray, dims)
    dims isa Integer && return collect_similar(A, Generator(f, fibres(A, dims)))
    starts = CartesianIndices(reduced_indices(axes(A), dims))
    return collect_similar(A, Generator(i -> f(view(A, slice_ranges(A, dims, i)...)), starts))
end

any_dims(f, A::AbstractArray, dims) = reduce_slices(slice -> any(f, slice), A, dims)
all_dims(f, A::AbstractArray, dims) = reduce_slices(slice -> all(f, slice), A, dims)
count_dims(f, A::AbstractArray, dims, init) = reduce_slices(slice -> count(f, slice; init), A, dims)
extrema_dims(f, A::AbstractArray, dims) = reduce_slices(slice -> extrema(f, slice), A, dims)
findmax_dims(f, A::AbstractArray, dims) = find_in_slices(findmax, f, A, dims)
findmin_dims(f, A::AbstractArray, dims) = find_in_slices(findmin, f, A, dims)

function find_in_slices(find, f, A::AbstractArray, dims)
    starts = CartesianIndices(reduced_indices(A, dims))
    isempty(A) && !isempty(starts) && throw(ArgumentError("collection slices must be non-empty"))
    best = map(starts) do start
        ranges = slice_ranges(A, dims, start)
        x, i = find(f, view(A, ranges...))
        return (x, keys(A)[CartesianIndices(ranges)[i]])
    end
    return (map(first, best), map(last, best))
end

function unique_dims(A::AbstractArray, dim::Integer)
    1 <= dim <= ndims(A) || return copy(A)
    return copy(selectdim(A, dim, unique(k -> selectdim(A, dim, k), axes(A, dim))))
end

# The dimensions over which `A` is reduced to fill `dest`.
function singleton_dims(dest::AbstractArray, A::AbstractArray)
    for d in 1:max(ndims(dest), ndims(A))
        d > ndims(A) && size(dest, d) != 1 &&
            throw(DimensionMismatch("cannot reduce $(ndims(A))-dimensional array to $(ndims(dest)) dimensions"))
        size(dest, d) == 1 || axes(dest, d) == axes(A, d) ||
            throw(DimensionMismatch(
                "reduction on array with indices $(axes(A)) with output with indices $(axes(dest))"))
    end
    return Tuple(d for d in 1:ndims(A) if size(dest, d) == 1)
end

function reduce_into!(reduction, op, f, dest::AbstractArray, A::AbstractArray, init::Bool)
    results = reduction(f, A; dims=singleton_dims(dest, A))
    init ? copyto!(dest, results) : map!(op, dest, dest, results)
    return dest
end

for (name!, name, op) in ((:sum!, :sum, :add_sum), (:prod!, :prod, :mul_prod), (:maximum!, :maximum, :max),
                          (:minimum!, :minimum, :min), (:extrema!, :extrema, :extrema_merge), (:any!, :any, :|),
                          (:all!, :all, :&), (:count!, :count, :add_sum))
    @eval $name!(f, dest::AbstractArray, A::AbstractArray; init::Bool=true) = reduce_into!($name, $op, f, dest, A, init)
    @eval $name!(dest::AbstractArray, A::AbstractArray; init::Bool=true) = $name!(identity, dest, A; init)
end

for (name!, name) in ((:findmax!, :findmax), (:findmin!, :findmin))
    @eval function $name!(values::AbstractArray, positions::AbstractArray, A::AbstractArray)
        best, places = $name(A; dims=singleton_dims(values, A))
        return (copyto!(values, best), copyto!(positions, places))
    end
end
