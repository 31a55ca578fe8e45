# Showing types as people write them: by their aliases, with needless `where`s left out, and with as much of the
# module path as `Main` needs.

function show(io::IO, @nospecialize(T::Type))
    T === Union{} && return print(io, "Union{}")
    T isa DataType && type_parts(T) === () && T !== Tuple{} && return show_type_name(io, T)
    show_type(io, T)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, @nospecialize(T::Type))
    (haskey(io, :compact) || T === Union{}) && return show(io, T)
    is_alias = is_closed_in(io, T) && find_alias(unwrap_unionall(T)) !== nothing
    show(is_alias ? with_setting(io, :compact, true) : io, T)
    if T isa DataType && is_named_function_type(T)
        print(io, " (singleton type of function ", declared_function(T), ", subtype of Function)")
    elseif is_alias
        print(io, " (alias for ")
        show_type(with_setting(io, :compact, false), T)
        print(io, ')')
    end
    return nothing
end

show(io::IO, declaration::TypeName) = (print(io, "typename("); show_type_name(io, declaration.wrapper); print(io, ')'))

function show(io::IO, v::TypeofVararg)
    print(io, "Vararg")
    type_parts(v) === () || show_braced(io, type_parts(v))
    return nothing
end

function show(io::IO, var::TypeVar)
    setting_depth(io, :unionall_env, var) > 0 && return show_identifier(io, var.name)
    lower, upper = var.lb, var.ub
    lower === Union{} || upper === Any || (show_bound(io, lower); print(io, "<:"))
    show_identifier(io, var.name)
    if upper !== Any
        print(io, "<:")
        show_bound(io, upper)
    elseif lower !== Union{}
        print(io, ">:")
        show_bound(io, lower)
    end
    return nothing
end

function show_bound(io::IO, @nospecialize(bound))
    text = sprint(show, bound; context=io)
    bound isa UnionAll && occursin(" where ", text) ? print(io, '(', text, ')') : print(io, text)
end

function show_braced(io::IO, @nospecialize(parameters::Tuple))
    print(io, '{')
    show_separated(haskey(io, :typeinfo) ? with_setting(io, :typeinfo, Any) : io, parameters)
    print(io, '}')
end

is_wrapper(@nospecialize(T)) = T === declared_wrapper(T)

function where_variables(@nospecialize(T))
    vars = TypeVar[]
    while T isa UnionAll
        push!(vars, T.var)
        T = T.body
    end
    return vars
end

function with_variables_in_scope(io::IO, vars::Vector{TypeVar})
    for var in vars
        io = with_setting(io, :unionall_env, var)
    end
    return io
end

# Whether each free variable of `T` belongs to a `where` that is being shown around it.
function is_closed_in(io::IO, @nospecialize(T))
    scope = has_free_typevars(T) ? find_setting(io_settings(io), :unionall_env) : nothing
    while scope !== nothing
        T = union_all(scope.value, T)
        scope = find_setting(scope.older, :unionall_env)
    end
    return !has_free_typevars(T)
end

function show_wheres(io::IO, vars::Vector{TypeVar})
    isempty(vars) && return nothing
    print(io, length(vars) == 1 ? " where " : " where {")
    for i in 1:length(vars)
        i > 1 && print(io, ", ")
        show(io, vars[i])
        io = with_setting(io, :unionall_env, vars[i])
    end
    length(vars) > 1 && print(io, '}')
    return nothing
end

show_identifier(io::IO, name::Symbol) =
    isidentifier(name) || isoperator(name) ? print(io, name) : show_declared_name(io, name)

# Writes the global `name` of `home`, whose value is `value`, with its module unless the reader's module sees it.
function show_global_name(io::IO, home::Module, name::Symbol, @nospecialize(value), quotes_operator::Bool=true)
    reader = get(io, :module, Main)
    (home === reader || get(io, :compact, false) || sees_global(reader, home, name, value)) &&
        return show_identifier(io, name)
    show(io, home === Base && value isa Type && name === nameof(value) ? parentmodule(value) : home)
    print(io, '.')
    quotes_operator && isoperator(name) ? show_field_name(io, name) : show_identifier(io, name)
end

function sees_global(reader, home::Module, name::Symbol, @nospecialize(value))
    reader === nothing && return value isa Function && home === Base && is_exported(Base, name)
    home === Base && is_exported(Base, name) && return true
    return isdefined(reader, name) && getglobal(reader, name) === value
end

function show_type_name(io::IO, @nospecialize(T))
    if T isa DataType && is_named_function_type(T)
        print(io, "typeof(")
        show_global_name(io, declared_module(T), declared_function(T), type_instance(T)[1])
        print(io, ')')
    elseif ismutabletype(T) && '.' in String(declared_name(T)) && class_of(declared_wrapper(T)) !== nothing
        print(io, declared_name(T))
    else
        show_global_name(io, declared_module(T), declared_name(T), declared_wrapper(T))
    end
end

# The variables of `T` and its body, with a number after each name that is `_` or is taken by an earlier one.
function distinct_variables(@nospecialize(T))
    vars = TypeVar[]
    is_taken(name::Symbol) = name === :_ || any(other -> other.name === name, vars)
    while T isa UnionAll
        var, name, number = T.var, T.var.name, 0
        while is_taken(name)
            name = Symbol(var.name, number += 1)
        end
        number == 0 || (var = TypeVar(name, var.lb, var.ub))
        T = number == 0 ? T.body : T{var}
        push!(vars, var)
    end
    return vars, T
end

function show_type(io::IO, @nospecialize(T::Type))
    type_declaration(T) !== nothing && is_wrapper(T) && return show_type_name(io, T)
    vars, body = T isa UnionAll ? distinct_variables(T) : (TypeVar[], T)
    inner = with_variables_in_scope(io, vars)
    alias = get(io, :compact, true) && is_closed_in(io, T) ? find_alias(body) : nothing
    if alias !== nothing
        home, name, parameters = alias
        show_global_name(io, home, name, getglobal(home, name))
        show_type_parameters(inner, parameters, where_variables(getglobal(home, name)), vars)
    elseif body isa Union
        show_union(inner, body)
    elseif declared_wrapper(body) === Tuple
        show_tuple_type(inner, type_parts(body))
    elseif declared_wrapper(body) === NamedTuple && names_every_field(body)
        show_named_tuple_type(inner, body)
    else
        show_type_name(io, body)
        show_type_parameters(inner, type_parts(body), where_variables(declared_wrapper(body)), vars)
    end
    show_wheres(io, vars)
end

# Members that make up a union with a name are shown by that name, after the others.
function show_union(io::IO, @nospecialize(T::Union))
    members = type_parts(T)
    part = get(io, :compact, true) ? find_named_part(members) : nothing
    print(io, "Union")
    show_braced(io, part === nothing ? members : (filter(member -> !(member in type_parts(part)), members)..., part))
end

# Four or more of one type at the end are counted.
function show_tuple_type(io::IO, @nospecialize(elements::Tuple))
    count, repeats = nfields(elements), 0
    while repeats < count && getfield(elements, count - repeats) === getfield(elements, count)
        repeats += 1
    end
    print(io, repeats == count > 3 ? "NTuple" : "Tuple")
    repeats > 3 || return show_braced(io, elements)
    repeats == count && return show_braced(io, (count, elements[count]))
    show_braced(io, (elements[1:count-repeats]..., Vararg{elements[count],repeats}))
end

function names_every_field(@nospecialize(T::DataType))
    names, types = type_parts(T)
    return names isa Tuple && types isa DataType && nfields(type_parts(types)) == nfields(names) &&
           !any(part -> part isa TypeofVararg, type_parts(types))
end

function show_named_tuple_type(io::IO, @nospecialize(T::DataType))
    names, types = type_parts(T)
    print(io, "@NamedTuple{")
    for i in 1:nfields(names)
        i > 1 && print(io, ", ")
        print(io, names[i])
        type_parts(types)[i] === Any || print(io, "::", type_parts(types)[i])
    end
    print(io, '}')
end

# Whether the parameter at `position` is one of `vars` and is used nowhere else.
function is_lone_variable(@nospecialize(parameters::Tuple), position::Int, vars::Vector{TypeVar})
    var = getfield(parameters, position)
    (var isa TypeVar && any(other -> other === var, vars)) || return false
    for i in 1:nfields(parameters)
        i != position && type_mentions(getfield(parameters, i), var) && return false
    end
    return !any(other -> type_mentions(other.lb, var) || type_mentions(other.ub, var), vars)
end

# Writes the braces of a type whose declaration has the variables `declared`. Takes from `vars` those that need no
# `where`: trailing ones that range as declared, and nameless ones, which are written `<:Bound`.
function show_type_parameters(io::IO, @nospecialize(parameters::Tuple), declared::Vector{TypeVar},
                              vars::Vector{TypeVar})
    count = nfields(parameters)
    while count > 0 && !isempty(vars) && parameters[count] === vars[end] && is_lone_variable(parameters, count, vars)
        ranges_as_declared(parameters, count, declared) || break
        pop!(vars)
        parameters = parameters[1:count-1]
        count -= 1
    end
    count == 0 && return nothing
    haskey(io, :typeinfo) && (io = with_setting(io, :typeinfo, Any))
    print(io, '{')
    for i in 1:count
        i > 1 && print(io, ", ")
        var = getfield(parameters, i)
        nameless = is_lone_variable(parameters, i, vars) && startswith(String(var.name), '#')
        if nameless && (var.lb === Union{} || var.ub === Any)
            print(io, var.lb === Union{} ? "<:" : ">:")
            show(io, var.lb === Union{} ? var.ub : var.lb)
            filter!(other -> other !== var, vars)
        else
            show(io, var)
        end
    end
    print(io, '}')
end

function ranges_as_declared(@nospecialize(parameters::Tuple), position::Int, declared::Vector{TypeVar})
    var, original = parameters[position], declared[position]
    var.lb === original.lb || return false
    var.ub === original.ub && return true
    # The declared bound may mention the parameters before it.
    has_free_typevars(original.ub) || return false
    pattern = Tuple{declared[1:position-1]...,Ref{original.ub}}
    for i in position-1:-1:1
        pattern = union_all(declared[i], pattern)
    end
    return last(type_parts(pattern{parameters[1:position-1]...})) === Ref{var.ub}
end

# The aliases in Base that are shown, by the name of the type they are made from. Listing them spares loading the rest.
function base_aliases(name::Symbol)
    name === :Array && return (:Vector, :Matrix)
    name === :AbstractArray && return (:AbstractVector, :AbstractMatrix)
    name === :DenseArray && return (:DenseVector, :DenseMatrix)
    name === :BitArray && return (:BitVector, :BitMatrix)
    name === :Complex && return (:ComplexF64, :ComplexF32, :ComplexF16)
    name === :Slices && return (:RowSlices, :ColumnSlices)
    name === :GenericCondition && return (:Condition,)
    return ()
end

const ARRAY_UNION_ALIASES =
    (:VecOrMat, :AbstractVecOrMat, :DenseVecOrMat, :StridedVector, :StridedMatrix, :StridedArray, :StridedVecOrMat)

# The largest union of some of `members` that has a name in the module of one of them.
function find_named_part(@nospecialize(members::Tuple))
    found = nothing
    for member in members
        (nfields(members) > 2 && type_declaration(member) !== nothing && declared_module(member) !== Base) || continue
        home = declared_module(member)
        for name in module_names(home, home === Main)
            part = isdefined(home, name) && is_const_global(home, name) ? getglobal(home, name) : nothing
            part isa Union && nfields(type_parts(part)) < nfields(members) && all(in(members), type_parts(part)) &&
                (found === nothing || found <: part) && (found = part)
        end
    end
    return found
end

# The module, name and parameters of the alias that stands for `body`, if there is exactly one.
function find_alias(@nospecialize(body::Type))
    found = nothing
    if body isa DataType
        (type_parts(body) === () || declared_wrapper(body) === Tuple) && return nothing
        home = declared_module(body)
        candidates = home === Base ? base_aliases(declared_name(body)) : module_names(home, home === Main)
    else
        members = type_parts(body)
        own = findfirst(T -> type_declaration(T) !== nothing && declared_module(T) !== Base, members)
        home = own === nothing ? Base : declared_module(members[own])
        arrays_only = all(T -> T isa Type && T <: AbstractArray, members)
        candidates = home !== Base ? module_names(home, home === Main) :
            arrays_only ? ARRAY_UNION_ALIASES : ()
    end
    for name in candidates
        (isdefined(home, name) && is_const_global(home, name)) || continue
        alias = getglobal(home, name)
        (alias isa Type && type_declaration(alias) === type_declaration(body)) || continue
        (alias === Union{} || has_free_typevars(alias) || (body isa DataType && is_wrapper(alias))) && continue
        parameters = type_match(body, alias)
        (parameters === nothing || any(P -> !(P isa TypeVar) && has_free_typevars(P), parameters)) && continue
        found === nothing || return home === Base ? found : nothing
        found = (home, name, parameters)
    end
    return found
end
