# Rows, columns and blocks of sparse arrays. Stored zeros stay stored.

const Selection = Union{Colon,AbstractVector{<:Integer}}

Base.getindex(A::SparseMatrixCSC, rows::Selection, columns::Selection) = block(A, positions(A, rows, columns)...)

function Base.getindex(A::SparseMatrixCSC, rows::Selection, j::Integer)
    I, column = positions(A, rows, j)
    x = only_column(block(A, I, column:column))
    return rows isa AbstractUnitRange ? retyped(x, eltype(x), Int) : x
end

Base.getindex(x::SparseVector, indices::Selection) = only_column(block(as_column(x), positions(x, indices)..., 1:1))

function Base.getindex(A::SparseMatrixCSC{T,Index}, i::Integer, columns::Selection) where {T,Index}
    row, J = positions(A, i, columns)
    nzind, nzval = Index[], T[]
    for (place, j) in enumerate(J)
        k, is_stored = slot(A, Int(row), Int(j))
        is_stored || continue
        push!(nzind, place)
        push!(nzval, nonzeros(A)[k])
    end
    return SparseVector(length(J), nzind, nzval)
end

# Checked indices, each an integer, a range or a `Vector`.
function positions(A::Sparse, indices...)
    converted = to_indices(A, indices)
    checkbounds(A, converted...)
    return map(I -> I isa Union{Integer,AbstractRange,Vector} ? I : vec(collect(I)), converted)
end

only_column(A::SparseMatrixCSC) = SparseVector(size(A, 1), rowvals(A), nonzeros(A))

# Where column `j` stores the elements of `rows`.
function stored_span(A::SparseMatrixCSC, rows::AbstractUnitRange, j::Integer)
    start, stop = Int(getcolptr(A)[j]), Int(getcolptr(A)[j+1]) - 1
    first(rows) > 1 && (start = searchsortedfirst(rowvals(A), first(rows), start, stop, Forward))
    last(rows) < size(A, 1) && (stop = searchsortedlast(rowvals(A), last(rows), start, stop, Forward))
    return start:stop
end

function block_of_spans(A::SparseMatrixCSC{T,Index}, I::AbstractUnitRange, J::AbstractVector) where {T,Index}
    colptr = ones(Index, length(J) + 1)
    for (column, j) in enumerate(J)
        colptr[column+1] = colptr[column] + length(stored_span(A, I, j))
    end
    rowval, nzval = Vector{Index}(undef, colptr[end] - 1), Vector{T}(undef, colptr[end] - 1)
    skipped = Int(first(I)) - 1
    for (column, j) in enumerate(J)
        span = stored_span(A, I, j)
        shift = colptr[column] - first(span)
        for k in span
            rowval[k+shift], nzval[k+shift] = rowvals(A)[k] - skipped, nonzeros(A)[k]
        end
    end
    return SparseMatrixCSC(length(I), length(J), colptr, rowval, nzval)
end

function block(A::SparseMatrixCSC, I::AbstractVector, J::AbstractVector)
    I isa AbstractUnitRange && return block_of_spans(A, I, J)
    stored = sum(j -> length(nzrange(A, j)), J; init=0)
    length(I) <= (stored + 64) ÷ max(length(J), 1) && return block_by_search(A, I, J)
    # Columns are cheap to pick in any order, so the rows are picked as those of the transpose.
    B = block(A, 1:size(A, 1), J)
    size(B, 1) > 8 * (stored + length(I)) && return rows_of(without_empty_rows(B, I)...)
    return rows_of(B, I)
end

rows_of(A::SparseMatrixCSC, I::AbstractVector) = permutedims(block(permutedims(A), 1:size(A, 2), I))

# `A` with one last empty row in place of all its empty ones, and the numbers that the rows `I` have there.
function without_empty_rows(A::SparseMatrixCSC, I::AbstractVector)
    used = unique!(sort(rowvals(A)))
    renumbered(i) = (found = searchsorted(used, i); isempty(found) ? length(used) + 1 : first(found))
    rowval = map!(renumbered, similar(rowvals(A)), rowvals(A))
    return SparseMatrixCSC(length(used) + 1, size(A, 2), getcolptr(A), rowval, nonzeros(A)), map(renumbered, I)
end

function block_by_search(A::SparseMatrixCSC{T,Index}, I::AbstractVector, J::AbstractVector) where {T,Index}
    colptr, rowval, nzval = Index[1], Index[], T[]
    for j in J
        for (row, i) in enumerate(I)
            k, is_stored = slot(A, Int(i), Int(j))
            is_stored || continue
            push!(rowval, row)
            push!(nzval, nonzeros(A)[k])
        end
        push!(colptr, length(rowval) + 1)
    end
    return SparseMatrixCSC(length(I), length(J), colptr, rowval, nzval)
end
