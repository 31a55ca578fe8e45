# Writing a table as delimited text.

export writedlm

function write_cell(io::IO, cell, delimiter, quotes::Bool)
    needs_quotes = quotes && cell isa AbstractString && ('"' in cell || '\n' in cell || occursin(delimiter, cell))
    return needs_quotes ? print(io, '"', replace(cell, "\"" => "\"\""), '"') : print(io, cell)
end

"""
    writedlm(file or stream, table, delimiter='\\t'; quotes=true)

Write a matrix, or a collection of rows, with one row on each line.
"""
function writedlm(io::IO, table, delimiter='\t'; quotes::Bool=true)
    for row in (table isa AbstractMatrix ? eachrow(table) : table)
        for (column, cell) in enumerate(row isa AbstractString ? (row,) : row)
            column > 1 && print(io, delimiter)
            write_cell(io, cell, delimiter, quotes)
        end
        println(io)
    end
    return nothing
end

writedlm(path::AbstractString, table, delimiter='\t'; options...) =
    open(io -> writedlm(io, table, delimiter; options...), path, "w")

Base.show(io::IO, ::MIME{Symbol("text/csv")}, table::AbstractVecOrMat) = writedlm(io, table, ',')
Base.show(io::IO, ::MIME{Symbol("text/tab-separated-values")}, table::AbstractVecOrMat) = writedlm(io, table, '\t')
