# The plan of a multifrontal factorization. Columns that fill in nearly the same rows are eliminated together, in a
# dense matrix, their *front*. Those rows are its *border*, and what is left of them is added to the front of the first.

import LinearAlgebra: working_eltype

# Columns go by their places in `order`.
struct Fronts
    order::Vector{Int}
    places::Vector{Int}  # the inverse of `order`
    pivots::Vector{UnitRange{Int}}
    borders::Vector{Vector{Int}}
    # The fronts whose border starts at a column are a list: the first for that column, and the next for each front.
    first_child::Vector{Int}
    next_child::Vector{Int}
end

# For a symmetric pattern.
function Fronts(pattern::SparseMatrixCSC, order::Vector{Int})
    n, rowval = size(pattern, 2), rowvals(pattern)
    fronts = Fronts(order, invperm(order), UnitRange{Int}[], Vector{Int}[], zeros(Int, n), Int[])
    # The front that is still growing has the `reached` rows, which are marked with its first column, `start`.
    reached, added, marks, start, padding = Int[], Int[], zeros(Int, n), 1, 0
    for j in 1:n
        marks[j] == start || j == start || (close_front!(fronts, reached, start:j-1); empty!(reached); start = j)
        for k in nzrange(pattern, order[j])
            i = fronts.places[rowval[k]]
            i > j && marks[i] != start && (marks[i] = start; push!(added, i))
        end
        child = fronts.first_child[j]
        while child != 0
            for i in fronts.borders[child]
                i > j && marks[i] != start && (marks[i] = start; push!(added, i))
            end
            child = fronts.next_child[child]
        end
        width = j - start + 1
        padding = width == 1 ? 0 : padding + (width - 1) * length(added)
        if !isempty(added) && !is_worth_padding(width, length(reached) + length(added) + 1, padding)
            close_front!(fronts, reached, start:j-1)
            start, padding = j, 0
            foreach(i -> marks[i] = j, append!(filter!(>(j), reached), added))
        else
            append!(reached, added)
        end
        empty!(added)
    end
    n > 0 && close_front!(fronts, reached, start:n)
    return fronts
end

# Whether one front with that many zeros in its columns is quicker than two.
is_worth_padding(width::Int, height::Int, zeros::Int) =
    width <= 4 || zeros <= width * height * (width <= 16 ? 0.5 : width <= 48 ? 0.15 : 0.05)

function close_front!(fronts::Fronts, reached::Vector{Int}, pivots::UnitRange{Int})
    border = sort!(filter(>(last(pivots)), reached))
    push!(fronts.pivots, pivots), push!(fronts.borders, border)
    push!(fronts.next_child, isempty(border) ? 0 : fronts.first_child[border[1]])
    isempty(border) || (fronts.first_child[border[1]] = length(fronts.borders))
    return nothing
end

# Puts in `children` the fronts that leave their borders to `front`.
function find_children!(children::Vector{Int}, fronts::Fronts, front::Int)
    empty!(children)
    for j in fronts.pivots[front]
        child = fronts.first_child[j]
        while child != 0
            push!(children, child)
            child = fronts.next_child[child]
        end
    end
    return children
end

# Records where each of `labels` lies in a front that has `before` others ahead of them.
function set_positions!(positions::Vector{Int}, labels::AbstractVector{Int}, before::Int=0)
    for k in 1:length(labels)
        positions[labels[k]] = before + k
    end
    return positions
end

# The permutation of `1:n` that starts with `pivots`, and has the others in order.
function followed_by_rest(pivots::Vector{Int}, n::Int)
    is_left = fill(true, n)
    is_left[pivots] .= false
    return [pivots; findall(is_left)]
end

# The most elements that a triangular factor has, if no pivot is put off.
factor_size(fronts::Fronts) =
    sum(((pivots, border),) -> length(pivots) * (length(pivots) + 1 + 2 * length(border)) ÷ 2,
        zip(fronts.pivots, fronts.borders); init=0)

# A matrix that is written a column at a time.
mutable struct ColumnWriter{T}
    const colptr::Vector{Int}
    const rowval::Vector{Int}
    const nzval::Vector{T}
    count::Int
end

ColumnWriter{T}(room::Int) where {T} = ColumnWriter{T}([1], Vector{Int}(undef, room), Vector{T}(undef, room), 0)

# Appends a column with `diagonal` in row `labels[k]`, and then the nonzero ones among `flip(values[i])` for `i > k`.
function write_column!(writer::ColumnWriter, labels::Vector{Int}, k::Int, diagonal, values::AbstractVector,
                       flip=identity)
    (; rowval, nzval, count) = writer
    needed = count + length(labels) - k + 1
    needed <= length(rowval) || (resize!(rowval, 2 * needed); resize!(nzval, 2 * needed))
    rowval[count+=1], nzval[count] = labels[k], flip(diagonal)
    for i in k+1:length(labels)
        iszero(values[i]) || ((rowval[count+=1], nzval[count]) = (labels[i], flip(values[i])))
    end
    push!(writer.colptr, (writer.count = count) + 1)
    return nothing
end

# Row `i` becomes `rows[i]`, which need not leave the rows of a column in order.
function written_matrix(writer::ColumnWriter, m::Int, n::Int, rows::Union{Vector{Int},Nothing}=nothing)
    (; colptr, rowval, nzval, count) = writer
    resize!(rowval, count), resize!(nzval, count)
    append!(colptr, fill(count + 1, n + 1 - length(colptr)))
    rows === nothing || map!(i -> rows[i], rowval, rowval)
    return SparseMatrixCSC(m, n, colptr, rowval, nzval)
end

# As in Julia, factors have double precision at least.
function factor_eltype(A::SparseMatrixCSC)
    T = working_eltype(nonzeros(A))
    return real(T) <: Union{Float16,Float32} ? promote_type(T, Float64) : T
end

with_eltype(::Type{T}, A::SparseMatrixCSC) where {T} = A isa SparseMatrixCSC{T,Int} ? A : retyped(A, T, Int)

pattern_of(A::SparseMatrixCSC) = SparseMatrixCSC{Bool,Int}(size(A)..., getcolptr(A), rowvals(A), fill(true, nnz(A)))
