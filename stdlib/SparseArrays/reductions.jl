# Reductions that visit the stored elements, and take all the zeros of a slice at once.

# `x` combined with itself `n` times over, by doubling.
function reduce_copies(op, x, n::Int)
    n == 1 && return reduce_first(op, x)
    half = reduce_copies(op, x, n >> 1)
    return iseven(n) ? op(half, half) : op(op(half, half), x)
end

# Reduces `n` elements, of which those that are not among `stored` are zero.
function reduce_with_zeros(f, op, stored::AbstractVector{T}, n::Int, init) where {T}
    length(stored) == n && return mapreduce(f, op, stored; init)
    zeros = reduce_copies(op, f(zero(T)), n - length(stored))
    return isempty(stored) && init isa _InitialValue ? zeros : op(mapreduce(f, op, stored; init), zeros)
end

function Base.mapreduce(f, op, A::Sparse; dims=(:), init=_InitialValue())
    # The order of the elements is lost, so `op` must not depend on it.
    op in (add_sum, mul_prod, +, *, max, min, &, |, extrema_merge) && eltype(A) <: Number && !isempty(A) ||
        return mapreduce(f, op, Array(A); dims, init)
    dims isa Colon && return reduce_with_zeros(f, op, nonzeros(A), length(A), init)
    shape = map(length, reduced_indices(A, dims))
    length(A) == prod(shape) && return mapreduce(f, op, Array(A); dims, init)
    prod(shape) == 1 && return fill(mapreduce(f, op, A; init), shape)
    S = 1 in dims ? A : permutedims(A)
    reduced(j::Int) = reduce_with_zeros(f, op, view(nonzeros(S), nzrange(S, j)), size(S, 1), init)
    return reshape([reduced(j) for j in axes(S, 2)], shape)
end

# The elements that are not stored count as one zero.
distinct_values(A::Sparse{T}) where {T} = nnz(A) == length(A) ? nonzeros(A) : [nonzeros(A); zero(T)]

Base.any_holds(f, A::Sparse) = any(f, distinct_values(A))
Base.all_hold(f, A::Sparse) = all(f, distinct_values(A))
Base.any_dims(f, A::Sparse, dims) = mapreduce(f, |, A; dims, init=false)
Base.all_dims(f, A::Sparse, dims) = mapreduce(f, &, A; dims, init=true)
Base.count_true(f, A::Sparse, init) = mapreduce(x -> f(x)::Bool, add_sum, A; init)
Base.count_dims(f, A::Sparse, dims, init) = mapreduce(x -> f(x)::Bool, add_sum, A; dims, init)
Base.extrema_dims(f, A::Sparse, dims) = mapreduce(x -> (y = f(x); (y, y)), extrema_merge, A; dims)

function Base.findall(test::Function, A::Sparse)
    nnz(A) < length(A) && test(zero(eltype(A))) && return findall(test, Array(A))
    found = findall(test, nonzeros(A))
    return A isa SparseVector ? nonzeroinds(A)[found] : CartesianIndex.(rowvals(A)[found], stored_columns(A)[found])
end
