# An order of the rows of a square matrix that leaves as few zeros on its diagonal as any.

function diagonal_matching(A::SparseMatrixCSC)
    n = size(A, 2)
    row_of = [iszero(A[j, j]) ? 0 : j for j in 1:n]
    column_of, reached_from, searched_for, queue = copy(row_of), zeros(Int, n), zeros(Int, n), Int[]
    for j in 1:n
        row_of[j] == 0 || continue
        # Each column on the way to a free row takes the next one's row.
        row = find_free_row!(A, j, column_of, reached_from, searched_for, queue)
        while row != 0
            column = column_of[row] = reached_from[row]
            row, row_of[column] = row_of[column], row
        end
    end
    row_of[findall(iszero, row_of)] = findall(iszero, column_of)
    return row_of
end

# Searches by breadth from column `start`, through rows to the columns that have them. Gives 0 if all are taken.
function find_free_row!(A::SparseMatrixCSC, start::Int, column_of::Vector{Int}, reached_from::Vector{Int},
                        searched_for::Vector{Int}, queue::Vector{Int})
    push!(empty!(queue), start)
    for column in queue, k in nzrange(A, column)
        row = Int(rowvals(A)[k])
        (searched_for[row] == start || searched_for[row] < 0 || iszero(nonzeros(A)[k])) && continue
        searched_for[row], reached_from[row] = start, column
        column_of[row] == 0 && return row
        push!(queue, column_of[row])
    end
    # No later search can get out of these rows either.
    for column in queue, k in nzrange(A, column)
        searched_for[rowvals(A)[k]] == start && (searched_for[rowvals(A)[k]] = -1)
    end
    return 0
end
