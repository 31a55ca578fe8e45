# The factorization `A[prow, pcol] = Q R` of a sparse matrix, in the module and under the name that Julia gives it. The
# fronts are those of `A' A`, and each takes the rows of `A` that start in its columns. Columns that depend on others go
# last.

import LinearAlgebra: AbstractQ, ColumnNorm, Factorization, QRPackedQ, apply_reflectors!, as_matrix, lmul!, norm, qr,
    qr!, rank, rows_of, thin_size, working_copy
import SparseArrays: ColumnWriter, Flipped, Fronts, SparseMatrixCSC, SparseVector, factor_eltype, fill_reducing_order,
    find_children!, followed_by_rest, getcolptr, nonzeros, nzrange, pattern_of, rowvals, set_positions!, sparse,
    sparse_substitute!, with_eltype, write_column!, written_matrix

# All orderings but the first two mean minimum degree here.
const ORDERING_FIXED = Int32(0)
const ORDERING_NATURAL = Int32(1)
const ORDERING_COLAMD = Int32(2)
const ORDERING_CHOLMOD = Int32(4)
const ORDERING_AMD = Int32(5)
const ORDERING_METIS = Int32(6)
const ORDERING_DEFAULT = Int32(7)
const ORDERING_BEST = Int32(8)
const ORDERING_BESTAMD = Int32(9)

# The Q of a front, and the rows that it mixes.
struct Reflections{T}
    Q::QRPackedQ{T,Matrix{T},Vector{T}}
    rows::Vector{Int}
end

struct QRSparseQ{T,Ti} <: AbstractQ{T}
    steps::Vector{Reflections{T}}
    m::Int
    n::Int
end

struct QRSparse{T,Ti} <: Factorization{T}
    Q::QRSparseQ{T,Ti}
    R::SparseMatrixCSC{T,Ti}
    prow::Vector{Int}
    pcol::Vector{Int}
    rank::Int
end

# What is made so far: the rows of `R` as columns, and the rows and columns of their pivots.
struct Triangularization{T}
    steps::Vector{Reflections{T}}
    by_rows::ColumnWriter{T}
    rows::Vector{Int}
    columns::Vector{Int}
end

function qr(A::Union{SparseMatrixCSC,Flipped}; tol::Union{Real,Nothing}=nothing, ordering::Integer=ORDERING_DEFAULT)
    stored = A isa Flipped ? sparse(A) : A
    T, (m, n) = float(factor_eltype(stored)), size(A)
    S = with_eltype(T, stored)
    by_rows = permutedims(S)
    links = pattern_of(by_rows) * pattern_of(S)
    # Of columns that are equally good, the first is taken here, and the last in a Cholesky factorization.
    order = ordering <= ORDERING_NATURAL ? collect(1:n) : n + 1 .- fill_reducing_order(links[n:-1:1, n:-1:1])
    fronts = Fronts(links, order)
    result = Triangularization(Reflections{T}[], ColumnWriter{T}(0), Int[], Int[])
    triangularize_fronts!(result, by_rows, fronts, real(T)(tol === nothing ? default_tolerance(S) : tol))
    prow, labels = followed_by_rest(result.rows, m), followed_by_rest(result.columns, n)
    reverse!(prow, length(result.rows) + 1, m)
    row_places = invperm(prow)
    foreach(step -> map!(i -> row_places[i], step.rows, step.rows), result.steps)
    R = permutedims(written_matrix(result.by_rows, n, min(m, n), invperm(labels)))
    return QRSparse(QRSparseQ{T,Int}(result.steps, m, n), R, prow, fronts.order[labels], length(result.rows))
end

qr(x::SparseVector; options...) = qr(SparseMatrixCSC(x); options...)

function default_tolerance(A::SparseMatrixCSC{T}) where {T}
    longest = maximum(j -> norm(view(nonzeros(A), nzrange(A, j))), axes(A, 2); init=zero(real(T)))
    return 20 * sum(size(A)) * eps(real(T)) * longest
end

# What a front leaves for the next: the upper triangle of `values` past `done`, which stands in `rows` past `done`.
struct Remainder{T}
    values::Matrix{T}
    rows::Vector{Int}
    done::Int
end

remaining_rows(remainder::Remainder) = remainder.done+1:minimum(size(remainder.values))

function triangularize_fronts!(result::Triangularization{T}, by_rows::SparseMatrixCSC{T}, fronts::Fronts,
                               tolerance::Real) where {T}
    none, starting = Remainder(zeros(T, 0, 0), Int[], 0), rows_by_first_column(by_rows, fronts.places)
    waiting, children, positions = fill(none, length(fronts.pivots)), Int[], similar(fronts.order)
    for (f, pivots) in enumerate(fronts.pivots)
        labels = append!(collect(pivots), fronts.borders[f])
        set_positions!(positions, labels)
        rows = rowvals(starting)[first(nzrange(starting, first(pivots))):last(nzrange(starting, last(pivots)))]
        find_children!(children, fronts, f)
        height = length(rows) + sum(child -> length(remaining_rows(waiting[child])), children; init=0)
        front = zeros(T, height, length(labels))
        for (i, row) in enumerate(rows), k in nzrange(by_rows, row)
            front[i, positions[fronts.places[rowvals(by_rows)[k]]]] = nonzeros(by_rows)[k]
        end
        for child in children
            append_remainder!(front, rows, waiting[child], fronts.borders[child], positions)
            waiting[child] = none
        end
        waiting[f] = triangularize!(result, front, rows, labels, length(pivots), tolerance)
    end
end

# Column `j` has the rows whose first element is in the column at place `j`.
function rows_by_first_column(by_rows::SparseMatrixCSC, places::Vector{Int})
    rows = filter(row -> !isempty(nzrange(by_rows, row)), axes(by_rows, 2))
    firsts = Int[minimum(k -> places[rowvals(by_rows)[k]], nzrange(by_rows, row)) for row in rows]
    return sparse(rows, firsts, true, size(by_rows, 2), length(places))
end

function append_remainder!(front::Matrix, rows::Vector{Int}, remainder::Remainder, border::Vector{Int},
                           positions::Vector{Int})
    (; values, done) = remainder
    height = length(remaining_rows(remainder))
    for (j, label) in enumerate(border), i in 1:min(j, height)
        front[length(rows)+i, positions[label]] = values[done+i, done+j]
    end
    append!(rows, view(remainder.rows, remaining_rows(remainder)))
end

function triangularize!(result::Triangularization{T}, front::Matrix{T}, rows::Vector{Int}, labels::Vector{Int},
                        width::Int, tolerance::Real) where {T}
    F, live = qr!(copy(front)), width
    upper = F.factors
    if length(rows) < width || any(k -> abs(upper[k, k]) <= tolerance, 1:width)
        order, live = independent_columns(front[:, 1:width], upper, tolerance)
        kept, dead = [order[1:live]; width+1:length(labels)], order[live+1:end]
        F, labels = qr!(front[:, kept]), labels[[kept; dead]]
        upper = [F.factors lmul!(adjoint(F.Q), front[:, dead])]
    end
    for k in 1:live
        write_column!(result.by_rows, labels, k, upper[k, k], view(upper, k, :))
        push!(result.rows, rows[k]), push!(result.columns, labels[k])
    end
    push!(result.steps, Reflections(QRPackedQ(F.factors, F.τ), rows))
    return Remainder(F.factors, rows, live)
end

# An order of the columns that has independent ones first, and how many those are. `upper` has their R in the order
# given.
function independent_columns(columns::Matrix, upper::Matrix, tolerance::Real)
    most = minimum(size(columns))
    any(k -> abs(upper[k, k]) <= tolerance, 1:most) || return (collect(axes(columns, 2)), most)
    F = qr!(columns, ColumnNorm())
    return (F.jpvt, something(findfirst(k -> abs(F.factors[k, k]) <= tolerance, 1:most), most + 1) - 1)
end

Base.size(Q::QRSparseQ) = (Q.m, Q.m)
thin_size(Q::QRSparseQ) = min(Q.m, Q.n)

sparse(Q::QRSparseQ) = sparse(collect(Q))
Base.:*(Q::QRSparseQ, B::SparseMatrixCSC) = sparse(Q * Array(B))
Base.:*(A::SparseMatrixCSC, Q::QRSparseQ) = sparse(Array(A) * Q)

function apply_reflectors!(Q::QRSparseQ, B::AbstractVecOrMat, flipped::Bool)
    X = as_matrix(B)
    for step in (flipped ? Q.steps : reverse(Q.steps))
        X[step.rows, :] = apply_reflectors!(step.Q, X[step.rows, :], flipped)
    end
    return B
end

Base.size(F::QRSparse) = (F.Q.m, F.Q.n)
Base.propertynames(::QRSparse, private::Bool=false) = (:R, :Q, :prow, :pcol)
rank(F::QRSparse) = F.rank
rank(A::SparseMatrixCSC; tol::Union{Real,Nothing}=nothing, options...) =
    isempty(options) ? rank(qr(A; tol)) : rank(Array(A); options...)

# A solution of least residual, with zeros for the columns that depend on others.
function Base.:\(F::QRSparse, B::AbstractVecOrMat)
    size(F, 1) == size(B, 1) || throw(DimensionMismatch("size(F) = $(size(F)) but size(B) = $(size(B))"))
    rotated, live = lmul!(adjoint(F.Q), rows_of(working_copy(B, nonzeros(F.R)), F.prow)), 1:F.rank
    X = zeros(eltype(rotated), size(F, 2), tail(size(B))...)
    # The columns that come first have nothing below the rows of their pivots.
    triangle = SparseMatrixCSC(F.rank, F.rank, getcolptr(F.R)[1:F.rank+1], rowvals(F.R), nonzeros(F.R))
    as_matrix(X)[F.pcol[live], :] = sparse_substitute!(triangle, as_matrix(rotated)[live, :], true)
    return X
end

function Base.show(io::IO, mime::MIME{Symbol("text/plain")}, F::QRSparse)
    summary(io, F)
    parts = ("Q factor" => F.Q, "R factor" => F.R, "Row permutation" => F.prow, "Column permutation" => F.pcol)
    for (label, part) in parts
        print(io, '\n', label, ":\n")
        show(io, mime, part)
    end
end
