# Arrays as `show` and `print` write them, on one line: `[1, 2]`, `Int8[1 2; 3 4]`.
# The context's `:typeinfo` is the type that the reader can already tell, which need not be written again.

function typeinfo_eltype(T)
    T isa DataType || T isa UnionAll || return nothing
    T <: Union{AbstractArray,AbstractDict,AbstractSet} || return nothing
    E = eltype(T)
    return E !== Any || T <: Union{AbstractArray{Any},AbstractSet{Any}} ? E : nothing
end

# Whether a value of type `T`, as shown, reveals that type.
function typeinfo_implicit(T)
    (T === Int || T === Float64 || T === String || T === Char || T === Symbol) && return true
    isconcretetype(T) || return false
    T <: Array && return typeinfo_implicit(eltype(T))
    T <: Union{Tuple,Pair} && return all(typeinfo_implicit, fieldtypes(T))
    T <: AbstractDict && return typeinfo_implicit(keytype(T)) && typeinfo_implicit(valtype(T))
    return issingletontype(T)
end

"What to write before the elements of `X`, and whether they reveal their own type."
function typeinfo_prefix(io::IO, X)
    known = get(io, :typeinfo, Any)
    T = eltype(X)
    stated = known !== Any && X isa known && typeinfo_eltype(known) == T
    if X isa AbstractDict
        implicit = !stated && !isempty(X) && typeinfo_implicit(keytype(X)) && typeinfo_implicit(valtype(X))
        return (sprint(show, stated || implicit ? typeof(X).name.wrapper : typeof(X); context=io), implicit)
    end
    stated && return ("", false)
    return !isempty(X) && typeinfo_implicit(T) ? ("", true) : (sprint(show, T; context=io), false)
end

function show(io::IO, X::AbstractArray)
    ndims(X) == 1 && return show_vector(io, X)
    ndims(X) == 0 && return show_zero_dimensional(io, X)
    isempty(X) && return show_empty_array(io, X)
    show_circular(io, X) && return nothing
    prefix, implicit = typeinfo_prefix(io, X)
    context = IOContext(implicit ? io : IOContext(io, :typeinfo => eltype(X)), :SHOWN_SET => X)
    print(io, prefix, '[')
    show_pages(context, X)
    # Trailing dimensions of length 1 would not be seen otherwise.
    size(X)[end] == 1 && print(io, ";"^ndims(X))
    print(io, ']')
end

function show_vector(io::IO, items, opening='[', closing=']')
    prefix, implicit = typeinfo_prefix(io, items)
    print(io, prefix)
    context = implicit ? io : IOContext(io, :typeinfo => eltype(items))
    if get(io, :limit, false)::Bool && length(items) > 20
        start = items isa AbstractArray ? firstindex(items) : 1
        stop = start + length(items) - 1
        show_delim_array(context, items, opening, ',', "", false, start, start + 9)
        print(io, "  …  ")
        show_delim_array(context, items, "", ',', closing, false, stop - 9, stop)
    else
        show_delim_array(context, items, opening, ',', closing, false)
    end
end

"Shows elements `start` to `stop`. With `delimit_one`, a lone element is followed by the delimiter, as in `(1,)`."
function show_delim_array(io::IO, items, opening, delimiter, closing, delimit_one::Bool,
                          start::Integer=(items isa AbstractArray ? firstindex(items) : 1),
                          stop::Integer=(items isa AbstractArray ? lastindex(items) : typemax(Int)))
    print(io, opening)
    if !show_circular(io, items)
        context = IOContext(io, :SHOWN_SET => items)
        shown = 0
        if items isa AbstractArray
            for i in start:stop
                (shown += 1) > 1 && print(io, delimiter, ' ')
                show_element(context, items, i)
            end
        else
            for x in Iterators.drop(Iterators.take(items, stop), start - 1)
                (shown += 1) > 1 && print(io, delimiter, ' ')
                show(context, x)
            end
        end
        delimit_one && shown == 1 && print(io, delimiter)
    end
    print(io, closing)
end

has_element(X::AbstractArray, I::Integer...) = isbitstype(eltype(X)) || isassigned(X, I...)
show_element(io::IO, X::AbstractArray, I::Integer...) = has_element(X, I...) ? show(io, X[I...]) : print(io, "#undef")

function show_zero_dimensional(io::IO, X::AbstractArray)
    X isa BitArray && return print(io, "BitArray(", Int(X[]), ')')
    isassigned(X) || return print(io, "Array{", eltype(X), ", 0}(", undef, ')')
    print(io, "fill(")
    show(io, X[])
    print(io, ')')
end

show_empty_array(io::IO, X::AbstractArray) = summary(io, X)
show_empty_array(io::IO, X::Array) = print(io, typeof(X), "(undef, ", join(size(X), ", "), ')')

# The indices to show along an axis. `nothing` stands for those left out.
function abridged(axis::AbstractUnitRange, limited::Bool, longest::Int, kept::Int)
    limited && length(axis) > longest || return axis
    return Any[first(axis):first(axis)+kept-1..., nothing, last(axis)-kept+1:last(axis)...]
end

function show_pages(io::IO, X::AbstractArray, page::Int...)
    limited = get(io, :limit, false)::Bool
    dim = ndims(X) - length(page)
    separator = dim == 2 ? "; " : ";"^dim * " "
    for (n, k) in enumerate(dim == 2 ? abridged(axes(X, 1), limited, 4, 2) : abridged(axes(X, dim), limited, 10, 3))
        n > 1 && print(io, separator)
        if k === nothing
            print(io, "… ")
        elseif dim > 2
            show_pages(io, X, k, page...)
        else
            for (m, j) in enumerate(abridged(axes(X, 2), limited, 4, 2))
                m > 1 && print(io, ' ')
                j === nothing ? print(io, '…') : show_element(io, X, k, j, page...)
            end
        end
    end
end

# Summaries

dims2string(dims) = isempty(dims) ? "0-dimensional" : length(dims) == 1 ? "$(dims[1])-element" : join(dims, '×')

summary(io::IO, A::AbstractArray) = array_summary(io, A, axes(A))

function array_summary(io::IO, A::AbstractArray, shape)
    print(io, dims2string(map(length, shape)), ' ')
    showarg(io, A, true)
    has_offset_axes(A) && print(io, " with indices ", inds2string(shape))
    return nothing
end

inds2string(indices::Tuple) = join(map(UnitRange, indices), '×')
showindices(io::IO, indices...) = foreach(i -> print(io, ", ", i isa Slice ? ":" : i), indices)

"Describes `x` in a summary: as its type, or for a wrapper as the call that made it. `outermost` is false inside that."
function showarg(io::IO, x, outermost)
    outermost || print(io, "::")
    x isa Type ? print(io, "Type{", x, '}') : print(io, typeof(x))
end

function show_wrapper(io::IO, A::AbstractArray, outermost::Bool, opening::String, arguments)
    print(io, opening)
    showarg(io, parent(A), false)
    showindices(io, arguments...)
    print(io, ')')
    outermost && print(io, " with eltype ", eltype(A))
    return nothing
end

showarg(io::IO, V::SubArray, outermost) = show_wrapper(io, V, outermost, "view(", V.indices)
showarg(io::IO, A::ReshapedArray, outermost) = show_wrapper(io, A, outermost, "reshape(", A.dims)
showarg(io::IO, A::PermutedDimsArray{T,N,perm}, outermost) where {T,N,perm} =
    show_wrapper(io, A, outermost, "PermutedDimsArray(", (perm,))
showarg(io::IO, A::ReinterpretArray{T,N,S,P,reshaped}, outermost) where {T,N,S,P,reshaped} =
    show_wrapper(io, A, outermost && reshaped, reshaped ? "reinterpret(reshape, $T, " : "reinterpret($T, ", ())

function showarg(io::IO, s::Union{RowSlices,ColumnSlices}, outermost)
    print(io, outermost ? "" : "::", s isa RowSlices ? "RowSlices{" : "ColumnSlices{")
    print(io, typeof(s.parent), ", ", typeof(s.axes), ", ", eltype(s), '}')
end

# An index, as the message of a `BoundsError` gives it.
function show_index(io::IO, i)
    i isa Slice && return show_index(io, i.indices)
    i isa LogicalIndex && return show_index(io, i.mask)
    i isa Colon && return print(io, ':')
    i isa OneTo && return print(io, "1:", i.stop)
    return i isa AbstractArray{Bool} ? summary(io, i) : show(io, i)
end

show(io::IO, ::Colon) = print(io, "Colon()")
show(io::IO, ::MIME{Symbol("text/plain")}, ::UndefInitializer) =
    print(io, "UndefInitializer()", get(io, :compact, false) ? "" : ": array initializer with undefined values")
