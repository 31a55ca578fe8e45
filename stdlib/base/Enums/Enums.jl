# Enumerations: primitive types whose values have names.

export Enum, @enum

"The supertype of the types that `@enum` defines. `T` is the integer type that holds the value."
abstract type Enum{T<:Integer} end

basetype(::Type{<:Enum{T}}) where {T} = T

# The names of a type's values, in the order of `instances`. `@enum` adds a method to this, and packages to `namemap`.
member_names(::Type{E}) where {E<:Enum} = map(member -> namemap(E)[Integer(member)], instances(E))

namemap(::Type{E}) where {E<:Enum} =
    Dict{basetype(E),Symbol}(Integer(member) => name for (member, name) in zip(instances(E), member_names(E)))

(::Type{T})(x::Enum{B}) where {T<:Integer,B<:Integer} = T(bitcast(B, x))::T
Base.Integer(x::Enum{B}) where {B<:Integer} = bitcast(B, x)
Base.cconvert(::Type{T}, x::Enum{B}) where {T<:Integer,B<:Integer} = T(x)::T
Base.isless(x::E, y::E) where {E<:Enum} = isless(Integer(x), Integer(y))
Base.typemin(::Type{E}) where {E<:Enum} = minimum(instances(E))
Base.typemax(::Type{E}) where {E<:Enum} = maximum(instances(E))
Base.broadcastable(x::Enum) = Ref(x)
Base.write(io::IO, x::Enum) = write(io, Integer(x))
Base.read(io::IO, ::Type{E}) where {E<:Enum} = E(read(io, basetype(E)))

# Every value in `low:high` belongs to a member, which spares most enumerations the search.
@inline function member_with_value(::Type{E}, value::Integer, low::B, high::B) where {E<:Enum,B<:Integer}
    return low <= value <= high ? bitcast(E, convert(B, value)) : search_member(E, value)::E
end

function search_member(::Type{E}, value::Integer) where {E<:Enum}
    for member in instances(E)
        Integer(member) == value && return member
    end
    throw(ArgumentError(string("invalid value for Enum ", nameof(E), ": ", value)))
end

function Base.Symbol(x::E) where {E<:Enum}
    position = findfirst(member -> member === x, instances(E))
    return position === nothing ? Symbol("<invalid #", Integer(x), ">") : member_names(E)[position]
end

Base.print(io::IO, x::Enum) = print(io, Symbol(x))

function Base.show(io::IO, x::Enum)
    name, home = Symbol(x), parentmodule(typeof(x))
    viewer = get(io, :module, Main)
    is_visible = viewer !== nothing && global_owner(viewer, name) === home
    get(io, :compact, false) || is_visible || print(io, home, '.')
    print(io, name)
end

Base.show(io::IO, ::MIME{Symbol("text/plain")}, x::Enum) =
    print(io, x, "::", nameof(typeof(x)), " = ", repr(Integer(x)))

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, E::Type{<:Enum})
    isconcretetype(E) || return show(io, E)
    print(io, "Enum ", E, ':')
    foreach(member -> print(io, '\n', member, " = ", repr(Integer(member))), instances(E))
end

# The name and the value of each member. One without a value is the one before it plus one.
function members_of(m::Module, type_name::Symbol, B::Type, items)
    names, values = Symbol[], B[]
    for item in items
        item isa LineNumberNode && continue
        if item isa Symbol
            !isempty(values) && values[end] == typemax(B) &&
                throw(ArgumentError("overflow in value \"$item\" of Enum $type_name"))
            name, value = item, isempty(values) ? zero(B) : values[end] + one(B)
        elseif isexpr(item, (:(=), :kw), 2) && item.args[1] isa Symbol
            name, value = item.args[1], item.args[2] isa Integer ? item.args[2] : Base.eval(m, item.args[2])
            value isa Integer ||
                throw(ArgumentError("invalid value for Enum $type_name, $item; values must be integers"))
        else
            throw(ArgumentError("invalid argument for Enum $type_name: $item"))
        end
        isidentifier(name) ||
            throw(ArgumentError("invalid name for Enum $type_name; \"$name\" is not a valid identifier"))
        name in names && throw(ArgumentError("name \"$name\" in Enum $type_name is not unique"))
        same = findfirst(==(value), values)
        same === nothing || throw(ArgumentError(
            "both $name and $(names[same]) have value $value in Enum $type_name; values must be unique"))
        push!(names, name)
        push!(values, value)
    end
    return names, values
end

"""
    @enum Name[::IntegerType] member[=value]...

Define an enumeration and a constant for each member. The members may also stand in a `begin` block.
"""
macro enum(declaration, items...)
    name, base = isexpr(declaration, :(::), 2) ? declaration.args : (declaration, :(Base.Int32))
    name isa Symbol || throw(ArgumentError("invalid type expression for enum $declaration"))
    isempty(items) && throw(ArgumentError("no arguments given for Enum $name"))
    B = declaration isa Symbol ? Int32 : Base.eval(__module__, base)
    B isa DataType && B <: Integer && isbitstype(B) || throw(ArgumentError(
        "invalid base type for Enum $name, $declaration=::$B; base type must be an integer primitive type"))
    names, values = members_of(__module__, name, B, isexpr(items[1], :block) ? items[1].args : items)
    E, enums = name, Expr(:., GlobalRef(Base, :Base), QuoteNode(:Enums))
    low = high = minimum(values)
    while high < typemax(B) && high + one(B) in values
        high += one(B)
    end
    definitions = quote
        primitive type $E <: $(GlobalRef(Base, :Enum)){$base} $(8 * sizeof(B)) end
        $E(value::$(GlobalRef(Base, :Integer))) = $enums.member_with_value($E, value, $low, $high)
        $enums.member_names(::$(GlobalRef(Base, :Type)){$E}) = $(Expr(:tuple, map(QuoteNode, names)...))
        $(GlobalRef(Base, :instances))(::$(GlobalRef(Base, :Type)){$E}) = $(Expr(:tuple, names...))
    end
    constants = [:(const $member = $(GlobalRef(Base, :bitcast))($E, $value)) for (member, value) in zip(names, values)]
    return esc(Expr(:toplevel, remove_linenums!(definitions).args..., constants..., nothing))
end
