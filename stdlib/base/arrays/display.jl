# Arrays as the REPL displays them: a summary, then aligned columns that `:limit` cuts to fit the screen.

function show(io::IO, ::MIME{Symbol("text/plain")}, X::AbstractArray)
    isempty(X) && (X isa Vector || get(io, :compact, false)::Bool) && return show(io, X)
    summary(io, X)
    isempty(X) && return nothing
    print(io, ':')
    show_circular(io, X) && return nothing
    get(io, :limit, false)::Bool && displaysize(io)[1] <= 4 && return print(io, " …")
    println(io)
    context = !haskey(io, :compact) && size(X, 2) > 1 ? IOContext(io, :compact => true) : io
    print_array(IOContext(context, :typeinfo => eltype(X), :SHOWN_SET => X), X)
end

print_array(io::IO, X::AbstractArray) =
    ndims(X) == 0 ? show_element(io, X) : ndims(X) <= 2 ? print_matrix(io, X) : print_pages(io, X)

function print_pages(io::IO, X::AbstractArray, page::Int...)
    dim = ndims(X) - length(page)
    if dim == 2
        println(io, "[:, :, ", join(page, ", "), "] =")
        return print_matrix(io, view(X, :, :, page...))
    end
    for (n, k) in enumerate(abridged(axes(X, dim), get(io, :limit, false)::Bool, 10, 3))
        n > 1 && print(io, "\n\n")
        k === nothing ? print(io, ";"^dim, " … ") : print_pages(io, X, k, page...)
    end
end

# How many columns `x` takes to the left and to the right of the point at which a column lines up.
function alignment(io::IO, x)
    text = sprint(show, x; context=get(io, :color, false) ? IOContext(io, :color => false) : io)
    width = textwidth(text)
    left = x isa Pair ? pair_alignment(io, x) : x isa Number ? number_alignment(x, text) : 0
    return (left, width - left)
end

function number_alignment(x::Number, text::String)
    if x isa Complex
        signs = [i for i in eachindex(text) if i > 1 && text[i] in "+-" && !(text[prevind(text, i)] in "ef")]
        isempty(signs) || return textwidth(text[1:signs[end]])
    elseif x isa Rational
        slash = findfirst('/', text)
        slash === nothing || return textwidth(text[1:slash])
    elseif x isa AbstractIrrational
        return textwidth(first(split(text, '=')))
    elseif x isa Real && !(x isa Integer)
        point = findfirst(in(".eEfF"), text)
        point === nothing || return textwidth(text[1:prevind(text, point)])
    end
    return textwidth(text)
end

function pair_alignment(io::IO, p::Pair)
    isdelimited(io, p) && return 0
    known = get(io, :typeinfo, Any)
    context = IOContext(io, :typeinfo => known isa DataType && known <: Pair && p isa known ? fieldtype(known, 1) : Any)
    key_width = textwidth(sprint(show, p.first; context)) + (isdelimited(context, p.first) ? 0 : 2)
    return key_width + (get(io, :compact, false)::Bool ? 1 : 2)
end

const undef_ref_alignment = (3, 3)

cell_alignment(io::IO, X::AbstractVecOrMat, i::Integer, j::Integer) =
    has_element(X, i, j) ? alignment(io, X[i, j])::Tuple{Int,Int} : undef_ref_alignment

function cell_text(io::IO, X::AbstractVecOrMat, i::Integer, j::Integer)
    has_element(X, i, j) || return "#undef"
    text = sprint(show, MIME{Symbol("text/plain")}(), X[i, j]; context=io)
    return replace_in_print_matrix(X, i, j, '\n' in text ? sprint(show, X[i, j]; context=io) : text)
end

"Lets a structured matrix mark the zeros that it does not store."
replace_in_print_matrix(::AbstractVecOrMat, ::Integer, ::Integer, text::AbstractString) = text

function replace_with_centered_mark(text::AbstractString; c::AbstractChar='⋅')
    width = textwidth(text)
    return width == 0 ? text : string(" "^div(width - 1, 2), c, " "^div(width, 2))
end

struct DisplayColumn
    index::Int
    left::Int
    right::Int
end

columns_width(columns::Vector{DisplayColumn}, gap::Int) = sum(c -> c.left + c.right + gap, columns; init=0)

# As many of the columns `candidates` as fit in `width`, and at least one.
function fitting_columns(io::IO, X::AbstractVecOrMat, rows::Vector{Int}, candidates::AbstractVector, width::Int,
                         gap::Int)
    columns, used = DisplayColumn[], 0
    for j in candidates
        left = right = 0
        for i in rows
            l, r = cell_alignment(io, X, i, j)
            left, right = max(left, l), max(right, r)
        end
        used += left + right + gap
        used >= width && !isempty(columns) && break
        push!(columns, DisplayColumn(j, left, right))
    end
    return columns
end

# For packages that print tables: the widths on each side of the point, for as many of `columns` as fit. They have
# `width` if that is room for all `count` of them, and otherwise `cut_width`.
function alignment(io::IO, X::AbstractVecOrMat, rows::AbstractVector, columns::AbstractVector, width::Integer,
                   cut_width::Integer, gap::Integer, count::Integer=size(X, 2))
    fitting(room::Integer) = fitting_columns(io, X, collect(Int, rows), columns, Int(room), Int(gap))
    chosen = fitting(width)
    length(chosen) < count && (chosen = fitting(min(width, cut_width)))
    return [(column.left, column.right) for column in chosen]
end

print_cells(io::IO, X::AbstractVecOrMat, i::Int, columns::Vector{DisplayColumn}, separator::AbstractString) =
    print_matrix_row(io, X, [(c.left, c.right) for c in columns], i, [c.index for c in columns], separator)

# `widths` has those on each side of the point, for each of `columns`. Packages add methods that draw lines.
function print_matrix_row(io::IO, X::AbstractVecOrMat, widths::Vector, i::Integer, columns::AbstractVector,
                          separator::AbstractString, last_column::Integer=lastindex(X, 2))
    for (k, (j, (room_left, room_right))) in enumerate(zip(columns, widths))
        left, right = cell_alignment(io, X, i, j)
        padding = j == last_column ? 0 : room_right - right
        print(io, k > 1 ? separator : "", " "^(room_left - left), cell_text(io, X, i, j), " "^padding)
    end
end

# The line that stands for the rows left out. It has `dots` under the columns whose position is `phase` modulo `every`.
function print_row_gap(io::IO, columns::Vector{DisplayColumn}, separator::AbstractString, dots::AbstractString,
                       every::Integer, phase::Integer, pad_last::Bool)
    for (k, column) in enumerate(columns)
        mark = k % every == phase ? " "^max(0, column.left - length(dots)) * dots : ""
        padded = k < length(columns) || pad_last
        print(io, k > 1 ? separator : "", padded ? rpad(mark, column.left + column.right) : mark)
    end
end

function print_matrix(io::IO, X::AbstractVecOrMat, pre::AbstractString=" ", separator::AbstractString="  ",
                      post::AbstractString="", hdots::AbstractString="  …  ", vdots::AbstractString="⋮",
                      ddots::AbstractString="  ⋱  ", hmod::Integer=5, vmod::Integer=5)
    height, width = get(io, :limit, false)::Bool ? displaysize(io) .- (4, length(pre) + length(post)) :
                    (typemax(Int), typemax(Int))
    all_rows, all_columns, gap = axes(X, 1), axes(X, 2), length(separator)
    rows_above_gap = length(all_rows) > height ? div(height, 2) : nothing
    rows = rows_above_gap === nothing ? collect(Int, all_rows) :
           Int[first(all_rows, rows_above_gap); last(all_rows, div(height - 1, 2))]
    left, right = fitting_columns(io, X, rows, all_columns, width, gap), DisplayColumn[]
    if length(left) < length(all_columns)
        right = reverse!(fitting_columns(io, X, rows, reverse(all_columns), div(width - length(hdots) + 1, 2) + 1, gap))
        left = fitting_columns(io, X, rows, all_columns, width - columns_width(right, gap) + gap - length(hdots), gap)
    end
    indent = " "^length(pre)
    for (n, i) in enumerate(rows)
        print(io, n == 1 ? pre : "\n" * indent)
        print_cells(io, X, i, left, separator)
        if !isempty(right)
            print(io, (i - first(all_rows)) % hmod == 0 ? hdots : " "^length(hdots))
            print_cells(io, X, i, right, separator)
        end
        n == rows_above_gap || continue
        print(io, '\n', indent)
        print_row_gap(io, left, separator, vdots, vmod, 1, !isempty(right))
        isempty(right) && continue
        print(io, ddots)
        print_row_gap(io, right, separator, vdots, vmod, mod(length(right) - length(all_columns) + 1, vmod), false)
    end
    print(io, isempty(rows) ? pre * vdots : "", post)
end
