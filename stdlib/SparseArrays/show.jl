# Sparse arrays as `show` and the REPL write them. A large matrix is drawn as a pattern of Braille dots.

stored_count(A::Sparse) = string(" with ", nnz(A), " stored ", nnz(A) == 1 ? "entry" : "entries")

Base.summary(io::IO, A::SparseMatrixCSC) = print(io, size(A, 1), '×', size(A, 2), ' ', typeof(A), stored_count(A))
Base.summary(io::IO, A::Flipped) = print(io, size(A, 1), '×', size(A, 2), ' ', typeof(A), stored_count(parent(A)))
Base.replace_in_print_matrix(A::Sparse, i::Integer, j::Integer, text::AbstractString) =
    slot(A, i, j)[2] ? text : replace_with_centered_mark(text)

function Base.show(io::IO, A::SparseMatrixCSC)
    print(io, "sparse(")
    join(io, (repr(part; context=io) for part in (findnz(A)..., size(A)...)), ", ")
    print(io, ')')
end

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, x::SparseVector)
    print(io, length(x), "-element ", typeof(x), stored_count(x))
    nnz(x) == 0 && return nothing
    print(io, ":\n", sprint(show, x; context=IOContext(io, :typeinfo => eltype(x))))
end

function Base.show(io::IO, x::SparseVector)
    nnz(x) == 0 && return show(io, MIME("text/plain"), x)
    context = IOContext(io, :compact => get(io, :compact, true))
    width = ndigits(last(nonzeroinds(x)))
    half = get(io, :limit, false)::Bool ? div(displaysize(io)[1] - 8, 2) : typemax(Int)
    for k in 1:nnz(x)
        if k < half || k > nnz(x) - half
            print(io, k == 1 ? "  [" : "\n  [", rpad(nonzeroinds(x)[k], width), "]  =  ", repr(nonzeros(x)[k]; context))
        elseif k == half
            print(io, '\n', " "^(width + 6), '⋮')
        end
    end
end

# The bit of each of a Braille character's four rows and two columns of dots.
const BRAILLE_DOTS = [0x01 0x08; 0x02 0x10; 0x04 0x20; 0x40 0x80]

Base.print_array(io::IO, A::Flipped) = Base.print_array(io, copy(A))

function Base.print_array(io::IO, A::SparseMatrixCSC)
    maximum(size(A)) < 16 && return print_matrix(io, A)
    lines, columns = displaysize(io)
    scale = get(io, :limit, true)::Bool ? min(1, 2 * div(columns, 2) / size(A, 2), 4 * (lines - 4) / size(A, 1)) : 1
    height, width = max(floor(Int, scale * size(A, 1)), 8), max(floor(Int, scale * size(A, 2)), 4)
    dot_at(i::Integer, n::Int, dots::Int) = round(Int, (i - 1) * ((dots - 1) / max(n - 1, 1)) + 1)
    cells = zeros(UInt8, cld(height, 4), cld(width, 2))
    for j in 1:size(A, 2), k in nzrange(A, j)
        y, x = dot_at(rowvals(A)[k], size(A, 1), height), dot_at(j, size(A, 2), width)
        cells[cld(y, 4), cld(x, 2)] |= BRAILLE_DOTS[mod1(y, 4), mod1(x, 2)]
    end
    for (y, row) in enumerate(eachrow(cells))
        left, right = y == 1 ? "⎡⎤" : y == size(cells, 1) ? "⎣⎦" : "⎢⎥"
        print(io, y == 1 ? "" : "\n", left, join(Char(0x2800 + cell) for cell in row), right)
    end
end
