# Named tuples: constructors, the collection interface, `merge` and `structdiff`, which keyword calls rely on.

export @NamedTuple, @Kwargs

NamedTuple() = new_from_tuple(NamedTuple{(),Tuple{}}, ())
NamedTuple(nt::NamedTuple) = nt
NamedTuple(itr) = merge(NamedTuple(), itr)

function NamedTuple{names}(values::Tuple) where {names}
    nfields(values) == nfields(names) ||
        throw(ErrorException("NamedTuple names and field types must have matching lengths"))
    return new_from_tuple(NamedTuple{names,typeof(values)}, values)
end

function NamedTuple{names,T}(values::Tuple) where {names,T<:Tuple}
    nfields(values) == nfields(names) || throw(ArgumentError("Wrong number of arguments to named tuple constructor."))
    return new_from_tuple(NamedTuple{names,T}, convert(T, values))
end

function NamedTuple{names}(nt::NamedTuple) where {names}
    values = map(name -> getfield(nt, name), names)
    T = Tuple{map(name -> fieldtype(typeof(nt), name), names)...}
    return new_from_tuple(NamedTuple{names,T}, values)
end

NamedTuple{names,T}(nt::NamedTuple) where {names,T<:Tuple} = NamedTuple{names,T}(map(n -> getfield(nt, n), names))
NamedTuple{names}(itr) where {names} = NamedTuple{names}(Tuple(itr))
NamedTuple{names,T}(itr) where {names,T<:Tuple} = NamedTuple{names,T}(T(itr))

keys(::NamedTuple{names}) where {names} = names
values(nt::NamedTuple) = ntuple(i -> getfield(nt, i), Val{nfields(nt)}())
(::Type{T})(nt::NamedTuple) where {T<:Tuple} = convert(T, values(nt))

length(nt::NamedTuple) = nfields(nt)
isempty(nt::NamedTuple) = nfields(nt) == 0
empty(::NamedTuple) = NamedTuple()
firstindex(::NamedTuple) = 1
lastindex(nt::NamedTuple) = nfields(nt)
prevind(::NamedTuple, i::Integer) = Int(i) - 1
nextind(::NamedTuple, i::Integer) = Int(i) + 1
iterate(nt::NamedTuple, i::Int=1) = i <= nfields(nt) ? (getfield(nt, i), i + 1) : nothing
indexed_iterate(nt::NamedTuple, i::Int) = (getfield(nt, i), i + 1)
indexed_iterate(nt::NamedTuple, i::Int, state) = (getfield(nt, i), i + 1)
rest(nt::NamedTuple) = nt
rest(nt::NamedTuple, i::Int) = NamedTuple{rest(keys(nt), i)}(nt)

function split_off_last(nt::NamedTuple, n::Int)
    leading, trailing = split_off_last(keys(nt), n)
    return NamedTuple{leading}(nt), NamedTuple{trailing}(nt)
end

getindex(nt::NamedTuple, i::Int) = getfield(nt, i)
getindex(nt::NamedTuple, name::Symbol) = getfield(nt, name)
getindex(nt::NamedTuple, ::Colon) = nt
getindex(nt::NamedTuple, names::Tuple{Vararg{Symbol}}) = NamedTuple{names}(nt)
getindex(nt::NamedTuple, names::AbstractVector{Symbol}) = NamedTuple{Tuple(names)}(nt)
haskey(nt::NamedTuple, name::Symbol) = isdefined(nt, name)
haskey(nt::NamedTuple, i::Integer) = 1 <= i <= nfields(nt)
get(nt::NamedTuple, key::Union{Integer,Symbol}, default) = haskey(nt, key) ? getfield(nt, key) : default
get(f::Callable, nt::NamedTuple, key::Union{Integer,Symbol}) = haskey(nt, key) ? getfield(nt, key) : f()
setindex(nt::NamedTuple, value, name::Symbol) = merge(nt, NamedTuple{(name,)}((value,)))
tail(nt::NamedTuple) = NamedTuple{tail(keys(nt))}(nt)
front(nt::NamedTuple) = NamedTuple{front(keys(nt))}(nt)
reverse(nt::NamedTuple) = NamedTuple{reverse(keys(nt))}(nt)
filter(f, nt::NamedTuple) = NamedTuple{filter(name -> f(getfield(nt, name)), keys(nt))}(nt)

eltype(::Type{<:NamedTuple}) = Any
eltype(::Type{NamedTuple{names,T}}) where {names,T} = eltype(T)
keytype(::Union{NamedTuple,Type{<:NamedTuple}}) = Symbol
valtype(nt::Union{NamedTuple,Type{<:NamedTuple}}) = eltype(nt)

convert(::Type{NT}, nt::NT) where {NT<:NamedTuple} = nt

function convert(::Type{NT}, nt::NamedTuple{names}) where {names,NT<:NamedTuple}
    NT <: NamedTuple{names} || throw(MethodError(convert, (NT, nt)))
    converted = map(name -> convert(fieldtype(NT, name), getfield(nt, name)), names)
    return NT isa DataType ? NT(converted) : NamedTuple{names}(converted)::NT
end

==(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && values(a) == values(b)
isequal(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && isequal(values(a), values(b))
<(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = values(a) < values(b)
isless(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = isless(values(a), values(b))

function map(f, nt::NamedTuple{names}, more::NamedTuple...) where {names}
    all(other -> keys(other) === names, more) || throw(ArgumentError("Named tuple names do not match."))
    return NamedTuple{names}(map(f, values(nt), map(values, more)...))
end

sym_in(name::Symbol, ::Tuple{}) = false
sym_in(name::Symbol, names::Tuple) = getfield(names, 1) === name || sym_in(name, tail(names))

diff_names(::Tuple{}, unwanted::Tuple) = ()

function diff_names(names::Tuple, unwanted::Tuple)
    others = diff_names(tail(names), unwanted)
    return sym_in(names[1], unwanted) ? others : (names[1], others...)
end

merge(nt::NamedTuple) = nt
merge(a::NamedTuple, b, c, more...) = merge(merge(a, b), c, more...)

function merge(a::NamedTuple{a_names}, b::NamedTuple{b_names}) where {a_names,b_names}
    isempty(b) && return a
    isempty(a) && return b
    names = (a_names..., diff_names(b_names, a_names)...)
    merged = map(name -> isdefined(b, name) ? getfield(b, name) : getfield(a, name), names)
    T = Tuple{map(name -> fieldtype(isdefined(b, name) ? typeof(b) : typeof(a), name), names)...}
    return new_from_tuple(NamedTuple{names,T}, merged)
end

merge(a::NamedTuple, keywords::Pairs{<:Any,<:Any,<:Any,<:NamedTuple}) = merge(a, getfield(keywords, :data))

function merge(a::NamedTuple, entries)
    names, merged = Symbol[], Any[]
    for (name, value) in entries
        position = findfirst(==(name::Symbol), names)
        if position === nothing
            push!(names, name)
            push!(merged, value)
        else
            merged[position] = value
        end
    end
    return merge(a, NamedTuple{(names...,)}((merged...,)))
end

"""
    Base.structdiff(a, b)

The named tuple `a` without the names of `b`, which is a named tuple or its type.
"""
structdiff(a::NamedTuple, b::NamedTuple) = without_names(a, keys(b))
structdiff(a::NamedTuple, ::Type{<:NamedTuple{names}}) where {names} = without_names(a, names)

function without_names(nt::NamedTuple, unwanted::Tuple)
    names = diff_names(keys(nt), unwanted)
    return nfields(names) == nfields(nt) ? nt : NamedTuple{names}(nt)
end

function show(io::IO, nt::NamedTuple)
    isempty(nt) && return print(io, "NamedTuple()")
    known = get(io, :typeinfo, Any)
    fields_known = known isa Type && known <: NamedTuple{keys(nt)} && known !== Union{}
    if !(fields_known && known === typeof(nt)) && any(i -> typeof(nt[i]) !== fieldtype(typeof(nt), i), 1:length(nt))
        show(io, typeof(nt))
        print(io, '(')
        show(IOContext(io, :typeinfo => Any), values(nt))
        return print(io, ')')
    end
    print(io, '(')
    for (i, name) in enumerate(keys(nt))
        i > 1 && print(io, ", ")
        print(io, isidentifier(name) ? name : "var" * repr(String(name)), " = ")
        show(IOContext(io, :typeinfo => fields_known ? fieldtype(known, i) : Any), nt[i])
    end
    print(io, length(nt) == 1 ? ",)" : ")")
end

"""
    @NamedTuple{a::Int, b::String}

The type `NamedTuple{(:a, :b), Tuple{Int, String}}`. A `begin` block of fields works too.
"""
macro NamedTuple(fields)
    return named_tuple_type_expression(fields)
end

function named_tuple_type_expression(fields)
    fields isa Expr && (fields.head === :braces || fields.head === :block) ||
        throw(ArgumentError("@NamedTuple expects {...} or begin...end"))
    names, types = Any[], Any[]
    for field in fields.args
        field isa LineNumberNode && continue
        typed = field isa Expr && field.head === :(::) && length(field.args) == 2
        name = typed ? field.args[1] : field
        name isa Symbol || throw(ArgumentError("@NamedTuple must contain a sequence of name or name::type expressions"))
        push!(names, QuoteNode(name))
        push!(types, typed ? esc(field.args[2]) : Any)
    end
    return Expr(:curly, NamedTuple, Expr(:tuple, names...), Expr(:curly, Tuple, types...))
end
