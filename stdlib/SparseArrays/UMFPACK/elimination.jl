# Gaussian elimination front by front, on the pattern of `A + A'`. A column that finds no safe pivot among the rows that
# are complete is put off to the next front, with a row that is left over.

import LinearAlgebra: is_for_kernel, pivot_size, substitute!, subtract_product!,
    subtract_scaled!, swap_rows!
import SparseArrays: find_children!, nzrange, set_positions!, write_column!

# A pivot is safe unless an element below it is this many times as large.
const PIVOT_TOLERANCE = 100
# How many columns are tried before they are taken from the rest of the front, by one product.
const PANEL = 24

# The factors so far, and the rows and columns of their pivots.
struct Elimination{T}
    lower::ColumnWriter{T}
    upper_adjoint::ColumnWriter{T}
    rows::Vector{Int}
    columns::Vector{Int}
end

# The first `complete` rows and columns get nothing from later fronts, and the first `done` of them are eliminated.
mutable struct Front{T}
    const values::Matrix{T}
    const rows::Vector{Int}
    const columns::Vector{Int}
    const complete::Int
    done::Int
end

function eliminate_fronts!(result::Elimination{T}, A::SparseMatrixCSC{T}, by_rows::SparseMatrixCSC{T},
                           fronts::Fronts) where {T}
    none = Front(zeros(T, 0, 0), Int[], Int[], 0, 0)
    waiting, children, targets = fill(none, length(fronts.pivots)), Int[], Int[]
    row_at, column_at = similar(fronts.order), similar(fronts.order)
    for (f, pivots) in enumerate(fronts.pivots)
        front = blank_front(pivots, fronts.borders[f], waiting, find_children!(children, fronts, f))
        (; values, rows, columns) = front
        set_positions!(row_at, rows), set_positions!(column_at, columns)
        for j in pivots
            for k in nzrange(A, fronts.order[j])
                i = fronts.places[rowvals(A)[k]]
                i >= j && (values[row_at[i], column_at[j]] = nonzeros(A)[k])
            end
            for k in nzrange(by_rows, fronts.order[j])
                i = fronts.places[rowvals(by_rows)[k]]
                i > j && (values[row_at[j], column_at[i]] = nonzeros(by_rows)[k])
            end
        end
        for child in children
            add_remainder!(values, waiting[child], row_at, column_at, targets)
            waiting[child] = none
        end
        eliminate!(front)
        for k in 1:front.done
            write_column!(result.lower, rows, k, one(T), view(values, :, k))
            write_column!(result.upper_adjoint, columns, k, values[k, k], view(values, k, :), conj)
            push!(result.rows, rows[k]), push!(result.columns, columns[k])
        end
        waiting[f] = front
    end
end

function blank_front(pivots::UnitRange{Int}, border::Vector{Int}, waiting::Vector{Front{T}},
                     children::Vector{Int}) where {T}
    rows, columns = collect(pivots), collect(pivots)
    for child in children, k in waiting[child].done+1:waiting[child].complete
        push!(rows, waiting[child].rows[k]), push!(columns, waiting[child].columns[k])
    end
    complete = length(rows)
    append!(rows, border), append!(columns, border)
    return Front(zeros(T, length(rows), length(rows)), rows, columns, complete, 0)
end

function add_remainder!(values::Matrix, child::Front, row_at::Vector{Int}, column_at::Vector{Int}, targets::Vector{Int})
    (; rows, columns, done) = child
    source = child.values
    resize!(targets, length(rows) - done)
    for i in eachindex(targets)
        targets[i] = row_at[rows[done+i]]
    end
    for j in done+1:length(columns)
        to, from = (column_at[columns[j]] - 1) * size(values, 1), (j - 1) * length(rows) + done
        for i in eachindex(targets)
            values[to+targets[i]] += source[from+i]
        end
    end
end

function eliminate!(front::Front)
    (; values, rows, complete) = front
    n = length(rows)
    if complete == n && is_for_kernel(values)
        F = lu(values; check=false)
        issuccess(F) && return (copyto!(values, F.factors); permute!(rows, F.p); front.done = n; nothing)
    end
    # The columns after `untried` have failed. They are tried again for as long as others succeed.
    untried, done_before = complete, 0
    while front.done < untried
        first, stop = front.done + 1, min(front.done + PANEL, untried)
        for j in first:stop
            eliminate_column!(front, j, stop)
        end
        panel, below, later = first:front.done, front.done+1:n, stop+1:n
        substitute!(view(values, panel, panel), view(values, panel, later), false, true)
        subtract_product!(view(values, below, later), view(values, below, panel), view(values, panel, later))
        for j in stop:-1:front.done+1
            swap_columns!(front, j, untried)
            untried -= 1
        end
        front.done == untried && front.done > done_before && ((untried, done_before) = (complete, front.done))
    end
    return nothing
end

# Makes column `j` the next one if it has a safe pivot, and takes it from the columns up to `stop`.
function eliminate_column!(front::Front{T}, j::Int, stop::Int) where {T}
    (; values, rows, complete) = front
    n, k = length(rows), front.done + 1
    best, size = k, pivot_size(values[k, j])
    for i in k+1:complete
        pivot_size(values[i, j]) > size && ((best, size) = (i, pivot_size(values[i, j])))
    end
    size > zero(size) || return nothing
    for i in complete+1:n
        pivot_size(values[i, j]) > PIVOT_TOLERANCE * size && return nothing
    end
    swap_columns!(front, j, k), swap_rows!(values, best, k)
    rows[best], rows[k] = rows[k], rows[best]
    reciprocal = inv(values[k, k])
    for i in k+1:n
        values[i, k] *= reciprocal
    end
    for later in k+1:stop
        subtract_scaled!(values, k + 1 + (later - 1) * n, values, k + 1 + (k - 1) * n, n - k, values[k, later])
    end
    front.done = k
    return nothing
end

function swap_columns!(front::Front, i::Int, j::Int)
    i == j && return nothing
    swapcols!(front.values, i, j)
    front.columns[i], front.columns[j] = front.columns[j], front.columns[i]
    return nothing
end
