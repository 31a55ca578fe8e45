# Running reductions: `accumulate`, `cumsum` and `cumprod`.

export accumulate, accumulate!, cumsum, cumsum!, cumprod, cumprod!

for (name, name!, op) in ((:cumsum, :cumsum!, :add_sum), (:cumprod, :cumprod!, :mul_prod))
    @eval function $name(items; dims=nothing)
        dims === nothing && items isa AbstractArray && ndims(items) != 1 && throw(UndefKeywordError(:dims))
        $op === add_sum && sums_pairwise(items, dims) && return accumulate_pairwise!(add_sum, similar(items), items)
        return accumulate($op, items; dims)
    end
    @eval $name!(dest::AbstractArray, A::AbstractArray; dims=nothing) =
        $op === add_sum && sums_pairwise(dest, dims) ? accumulate_pairwise!(add_sum, dest, A) :
        accumulate!($op, dest, A; dims)
end

# Sums that round are taken by halves, which keeps the error logarithmic.
sums_pairwise(items, dims) = false
sums_pairwise(::AbstractVector{T}, dims) where {T} =
    (dims === nothing || dims == 1) &&
    (T <: Union{AbstractFloat,Complex{<:AbstractFloat}} ||
     isconcretetype(T) && !(ArithmeticStyle(T) isa ArithmeticWraps) && promote_op(add_sum, T, T) === T)

accumulate_pairwise(op, v::AbstractVector{T}) where {T} =
    accumulate_pairwise!(op, similar(v, accumulated_type(op, T, T)), v)

function accumulate_pairwise!(op, dest::AbstractVector, v::AbstractVector)
    axes(dest) == axes(v) || throw(DimensionMismatch("input and output array sizes and indices must match"))
    isempty(v) && return dest
    start = dest[firstindex(v)] = reduce_first(op, first(v))
    length(v) > 1 && accumulate_span!(op, dest, v, start, Int(firstindex(v)) + 1, Int(length(v)) - 1)
    return dest
end

# Fills in `n` results that follow the running total `before`, and returns the total of those elements alone.
function accumulate_span!(op, dest::AbstractVector, v::AbstractVector, before, from::Int, n::Int)
    if n >= 128
        half = n >> 1
        left = accumulate_span!(op, dest, v, before, from, half)
        return op(left, accumulate_span!(op, dest, v, op(before, left), from + half, n - half))
    end
    total = v[from]
    dest[from] = op(before, total)
    for i in from+1:from+n-1
        total = op(total, v[i])
        dest[i] = op(before, total)
    end
    return total
end

check_no_keywords(name::Symbol, others) =
    isempty(others) || throw(ArgumentError("$name does not support the keyword arguments $(collect(keys(others)))"))

function accumulate(op, items; dims=nothing, init=_InitialValue(), others...)
    check_no_keywords(:accumulate, others)
    items isa Tuple && return accumulate_tuple(op, init, items)
    A = items isa AbstractArray ? items : collect(items)
    T = eltype(A)
    isempty(A) && return similar(A, accumulated_type(op, init isa _InitialValue ? T : typeof(init), T))
    start = fold_step(identity, op, init, first(A))
    # An array's results share one type, which is the widest that a step can give.
    S = items isa AbstractArray && !isconcretetype(T) ? promote_typejoin(T, typeof(start)) : typeof(start)
    return accumulate_along!(op, similar(A, S), A, dims, init, start, true)
end

accumulated_type(op, ::Type{S}, ::Type{T}) where {S,T} = promote_typejoin_union(promote_op(op, S, T))

function accumulate!(op, dest::AbstractArray, A::AbstractArray; dims=nothing, init=_InitialValue(), others...)
    check_no_keywords(:accumulate!, others)
    dims === nothing && ndims(A) != 1 &&
        throw(ArgumentError("Keyword argument dims must be provided for multidimensional arrays"))
    axes(dest) == axes(A) || throw(DimensionMismatch("shape of B must match A"))
    isempty(A) && return dest
    return accumulate_along!(op, dest, A, dims, init, fold_step(identity, op, init, first(A)), false)
end

function accumulate_along!(op, dest::AbstractArray, A::AbstractArray, dims, init, start, widens::Bool)
    dims === nothing || dims > 0 || throw(ArgumentError("dims must be a positive integer"))
    spacing = dims === nothing ? 1 : prod(d -> Int(size(A, d)), 1:min(dims - 1, ndims(A)); init=1)
    period = dims === nothing ? Int(length(A)) : spacing * Int(size(A, dims))
    dest[firstindex(dest)] = start
    return accumulate_from!(op, dest, A, Int(firstindex(A)) + 1, spacing, period, init, widens)
end

# In each `period` elements, the first `spacing` start afresh and the rest build on the one `spacing` before.
function accumulate_from!(op, dest::AbstractArray{T}, A::AbstractArray, from::Int, spacing::Int, period::Int, init,
                          widens::Bool) where {T}
    if spacing == 1 && period == length(A)
        x = dest[from-1]
        for i in from:lastindex(A)
            x = op(x, A[i])
            !(x isa T) && widens &&
                return accumulate_from!(op, widened_accumulation(dest, x, i), A, i + 1, 1, period, init, true)
            dest[i] = x
        end
        return dest
    end
    fresh_until = from - (from - firstindex(A)) % period + spacing
    next_period = fresh_until - spacing + period
    for i in from:lastindex(A)
        if i == next_period
            fresh_until, next_period = i + spacing, i + period
        end
        x = i < fresh_until ? fold_step(identity, op, init, A[i]) : op(dest[i-spacing], A[i])
        if !(x isa T) && widens
            return accumulate_from!(op, widened_accumulation(dest, x, i), A, i + 1, spacing, period, init, true)
        end
        dest[i] = x
    end
    return dest
end

function widened_accumulation(narrow::AbstractArray{T}, x, i::Int) where {T}
    T <: Number && x isa Number || T <: Array && x isa Array || return setindex_widen_up_to(narrow, x, i)
    wide, start = similar(narrow, promote_type(T, typeof(x))), firstindex(narrow)
    copyto!(wide, start, narrow, start, i - start)
    wide[i] = x
    return wide
end

function accumulate_tuple(op, previous, items::Tuple)
    items === () && return ()
    x = fold_step(identity, op, previous, items[1])
    return (x, accumulate_tuple(op, x, tail(items))...)
end
