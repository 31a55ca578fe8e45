# `dump`: every part of a value, as an indented tree.

export dump

# A limited dump of a longer array shows this many elements, half from each end.
const MOST_DUMPED_ELEMENTS = 10

"""
    dump([io,] x; maxdepth=8)

Show the fields of `x`, and theirs, down to `maxdepth`.
"""
dump(x; maxdepth::Int=8) = dump(IOContext(stdout, :limit => true), x; maxdepth)

function dump(io::IO, x; maxdepth::Int=8)
    dump(IOContext(io), x, maxdepth, "")
    println(io)
end

function dump_part(io::IOContext, label, defined::Bool, @nospecialize(part), depth::Int, indent)
    print(io, '\n', indent, "  ", label, ": ")
    defined ? dump(io, part, depth - 1, string(indent, "  ")) : print(io, "#undef")
end

function dump(io::IOContext, @nospecialize(x), depth::Int, indent)
    x isa Function ? print(io, x, " (function of type ", typeof(x), ')') : print(io, typeof(x))
    if nfields(x) == 0
        x isa Function || (print(io, ' '); show(io, x))
    elseif depth > 0 && !show_circular(io, x)
        inner = with_setting(io, :SHOWN_SET, x)
        for i in 1:nfields(x)
            defined = isdefined(x, i)
            dump_part(inner, fieldname(typeof(x), i), defined, defined ? getfield(x, i) : nothing, depth, indent)
        end
    end
    return nothing
end

dump(io::IOContext, x::Symbol, depth::Int, indent) = print(io, "Symbol ", x)
dump(io::IOContext, x::Ptr, depth::Int, indent) = print(io, x)
dump(io::IOContext, x::Module, depth::Int, indent) = print(io, "Module ", x)
dump(io::IOContext, x::Union{Union,TypeofBottom}, depth::Int, indent) = print(io, x)

function dump(io::IOContext, x::Union{UnionAll,TypeVar}, depth::Int, indent)
    print(io, typeof(x))
    depth > 0 && foreach(name -> dump_part(io, name, true, getproperty(x, name), depth, indent), propertynames(x))
    return nothing
end

function dump(io::IOContext, x::SimpleVector, depth::Int, indent)
    print(io, isempty(x) ? "empty SimpleVector" : "SimpleVector")
    depth > 0 && foreach(i -> dump_part(io, i, true, x[i], depth, indent), 1:length(x))
    return nothing
end

function dump(io::IOContext, x::Array, depth::Int, indent)
    print(io, "Array{", eltype(x), "}(", size(x), ')')
    if eltype(x) <: Number
        print(io, ' ')
        show(io, x)
    elseif depth > 0 && !isempty(x) && !show_circular(io, x)
        inner = with_setting(io, :SHOWN_SET, x)
        half = MOST_DUMPED_ELEMENTS ÷ 2
        left_out = get(io, :limit, false) ? (half+1:length(x)-half) : (1:0)
        for i in 1:length(x)
            if i in left_out
                i == first(left_out) && print(io, '\n', indent, "  ...")
            else
                dump_part(inner, i, isassigned(x, i), isassigned(x, i) ? x[i] : nothing, depth, indent)
            end
        end
    end
    return nothing
end

function dump(io::IOContext, T::DataType, depth::Int, indent)
    print(io, T)
    T === Any || print(io, " <: ", supertype(T))
    (depth > 0 && has_definite_fields(T) && !(T <: Tuple)) || return nothing
    inner = with_variables_in_scope(io, TypeVar[part for part in type_parts(T) if part isa TypeVar])
    for (name, field) in zip(fieldnames(T), fieldtypes(T))
        print(inner, '\n', indent, "  ", name, "::", field)
    end
    return nothing
end
