# Reading a table from delimited text. The text is cut into rows of cells, which are then converted.

export readdlm

# The delimiter that stands for any run of spaces and tabs.
const BLANKS = Char(0xfffe)

mutable struct Scanner
    const text::String
    position::Int
    const delimiter::Char
    const line_end::Char
    const quotes::Bool
    const comment::Union{Char,Nothing}
end

at_end(s::Scanner) = s.position > ncodeunits(s.text)
is_at(s::Scanner, c::Union{Char,Nothing}) = !at_end(s) && s.text[s.position] === c
advance!(s::Scanner) = (s.position = nextind(s.text, s.position); nothing)
at_delimiter(s::Scanner) = s.delimiter == BLANKS ? is_at(s, ' ') || is_at(s, '\t') : is_at(s, s.delimiter)

function at_row_end(s::Scanner)
    at_end(s) && return true
    c = s.text[s.position]
    c == '\r' && s.line_end == '\n' && get(s.text, s.position + 1, ' ') == '\n' && return true
    return c == s.line_end || c === s.comment
end

function skip_line!(s::Scanner)
    s.position = something(findnext(s.line_end, s.text, s.position), ncodeunits(s.text) + 1)
    at_end(s) || advance!(s)
end

function read_quoted!(s::Scanner, row::Int, column::Int)
    start = s.position + 1
    while true
        stop = findnext('"', s.text, s.position + 1)
        stop === nothing && error("truncated column at row $row column $column")
        s.position = stop + 1
        is_at(s, '"') && continue
        at_row_end(s) || at_delimiter(s) ||
            error("unexpected character '$(s.text[s.position])' after quoted field at row $row column $column")
        return SubString(replace(SubString(s.text, start, prevind(s.text, stop)), "\"\"" => "\""))
    end
end

function read_cell!(s::Scanner, row::Int, column::Int)
    s.quotes && is_at(s, '"') && return read_quoted!(s, row, column)
    start = s.position
    while !at_row_end(s) && !at_delimiter(s)
        advance!(s)
    end
    return SubString(s.text, start, prevind(s.text, s.position))
end

# A line with nothing on it has no cells.
function read_row!(s::Scanner, row::Int)
    cells = SubString{String}[]
    while true
        while s.delimiter == BLANKS && at_delimiter(s)
            advance!(s)
        end
        at_row_end(s) && (isempty(cells) || s.delimiter == BLANKS) && break
        push!(cells, read_cell!(s, row, length(cells) + 1))
        at_row_end(s) && break
        advance!(s)
    end
    return cells
end

function read_rows!(s::Scanner, skipblanks::Bool)
    rows = Vector{SubString{String}}[]
    while !at_end(s)
        cells = read_row!(s, length(rows) + 1)
        isempty(cells) && (skipblanks || is_at(s, s.comment)) || push!(rows, cells)
        skip_line!(s)
    end
    return rows
end

# Each gives `nothing` if the cell is not a `T`.
cell_value(::Type, ::SubString) = nothing
cell_value(::Type{T}, cell::SubString) where {T<:Number} = tryparse(T, cell)
cell_value(::Type{T}, cell::SubString) where {T<:AbstractString} = convert(T, cell)
cell_value(::Type{T}, cell::SubString) where {T<:AbstractChar} = length(cell) == 1 ? T(first(cell)) : nothing
cell_value(::Type{Any}, cell::SubString) =
    something(tryparse(Int, cell), tryparse(Bool, cell), tryparse(Float64, cell), cell)

function table_of(::Type{T}, rows::AbstractVector, width::Int, falls_back::Bool) where {T}
    table = Matrix{T}(undef, length(rows), width)
    for (i, cells) in enumerate(rows), j in 1:width
        cell = j <= length(cells) ? cells[j] : SubString("")
        value = cell_value(T, cell)
        if value === nothing
            falls_back && return table_of(Any, rows, width, false)
            j <= length(cells) || error("missing value at row $i column $j")
            error("at row $i, column $j : ", ErrorException("file entry \"$cell\" cannot be converted to $T"))
        end
        table[i, j] = value
    end
    return table
end

source_text(source::IO) = read(source, String)
source_text(source::Vector{UInt8}) = String(copy(source))
source_text(path::AbstractString) =
    isfile(path) ? read(path, String) : throw(ArgumentError("Cannot open '$path': not a file"))

function read_table(source, delimiter::AbstractChar, T::Union{Type,Nothing}, line_end::AbstractChar;
                    header::Bool=false, skipstart::Integer=0, skipblanks::Bool=true, use_mmap::Bool=false,
                    quotes::Bool=true, dims::Union{Tuple{Integer,Integer},Nothing}=nothing, comments::Bool=false,
                    comment_char::AbstractChar='#')
    skipstart >= 0 || throw(ArgumentError("skipstart must be ≥ 0, got $skipstart"))
    scanner = Scanner(source_text(source), 1, delimiter, line_end, quotes, comments ? Char(comment_char) : nothing)
    for _ in 1:skipstart
        at_end(scanner) ? break : skip_line!(scanner)
    end
    rows = read_rows!(scanner, skipblanks)
    isempty(rows) && throw(ArgumentError("number of rows in dims must be > 0, got 0"))
    width = maximum(length, rows)
    dims === nothing || all(dims .>= (length(rows), width)) ||
        throw(ArgumentError("the data has $(length(rows)) rows and $width columns, more than dims=$dims"))
    data = table_of(something(T, Float64), rows[1+header:end], width, T === nothing)
    return header ? (data, table_of(AbstractString, rows[1:1], width, false)) : data
end

"""
    readdlm(source, [delimiter], [T], [line_end]; header=false, skipstart=0, skipblanks=true, quotes=true,
            comments=false, comment_char='#')

A matrix of the cells in a file, a stream or a vector of bytes. Without `delimiter`, spaces and tabs part the cells.
Without `T`, the matrix is of `Float64` if every cell is a number, and of `Any` otherwise. With `header`, the result
is the data and the first row.
"""
readdlm(source, delimiter::AbstractChar=BLANKS, line_end::AbstractChar='\n'; options...) =
    read_table(source, delimiter, nothing, line_end; options...)
readdlm(source, T::Type; options...) = read_table(source, BLANKS, T, '\n'; options...)
readdlm(source, delimiter::AbstractChar, T::Type, line_end::AbstractChar='\n'; options...) =
    read_table(source, delimiter, T, line_end; options...)
