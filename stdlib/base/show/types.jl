# Showing types as people write them: by their aliases, with needless `where`s left out, and with as much of the
# module path as `Main` needs.

function show(io::IO, @nospecialize(T::Type))
    T === Union{} && return print(io, "Union{}")
    T isa DataType && type_parts(T) === () && T !== Tuple{} && return show_type_name(io, T)
    show_type(io, T)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, @nospecialize(T::Type))
    show(io, T)
    (get(io, :compact, false) || T === Union{}) && return nothing
    if T isa DataType && is_named_function_type(T)
        print(io, " (singleton type of function ", declared_function(T), ", subtype of Function)")
    elseif is_closed_in(io, T) && find_alias(unwrap_unionall(T)) !== nothing
        print(io, " (alias for ")
        show_type(with_setting(io, :type_aliases, false), T)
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

function show_identifier(io::IO, name::Symbol)
    isidentifier(name) || isoperator(name) || startswith(String(name), '@') ? print(io, name) :
        print(io, "var", repr(String(name)))
end

# Writes the global `name` of `home`, whose value is `value`, with its module unless the reader's module sees it.
function show_global_name(io::IO, home::Module, name::Symbol, @nospecialize(value))
    reader = get(io, :module, Main)
    if home !== reader && !get(io, :compact, false) && !sees_global(reader, home, name, value)
        show(io, home === Base && value isa Type && name === nameof(value) ? parentmodule(value) : home)
        print(io, isoperator(name) ? ".:" : ".")
    end
    show_identifier(io, name)
end

function sees_global(reader, home::Module, name::Symbol, @nospecialize(value))
    reader === nothing && return false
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

function show_type(io::IO, @nospecialize(T::Type))
    type_declaration(T) !== nothing && is_wrapper(T) && return show_type_name(io, T)
    vars = where_variables(T)
    body = unwrap_unionall(T)
    inner = with_variables_in_scope(io, vars)
    alias = get(io, :type_aliases, true) && is_closed_in(io, T) ? find_alias(body) : nothing
    if alias !== nothing
        home, name, parameters = alias
        show_global_name(io, home, name, getglobal(home, name))
        show_type_parameters(inner, parameters, where_variables(getglobal(home, name)), vars)
    elseif body isa Union
        print(io, "Union")
        show_braced(inner, type_parts(body))
    elseif declared_wrapper(body) === Tuple
        show_tuple_type(inner, type_parts(body))
    elseif declared_wrapper(body) === NamedTuple && has_definite_fields(body) && isconcretetype(body)
        show_named_tuple_type(inner, body)
    else
        show_type_name(io, body)
        show_type_parameters(inner, type_parts(body), where_variables(declared_wrapper(body)), vars)
    end
    show_wheres(io, vars)
end

function show_tuple_type(io::IO, @nospecialize(elements::Tuple))
    uniform = nfields(elements) > 3
    for i in 2:nfields(elements)
        uniform &= getfield(elements, i) === getfield(elements, 1)
    end
    print(io, uniform ? "NTuple" : "Tuple")
    show_braced(io, uniform ? (nfields(elements), getfield(elements, 1)) : elements)
end

function show_named_tuple_type(io::IO, @nospecialize(T::DataType))
    print(io, "@NamedTuple{")
    for i in 1:fieldcount(T)
        i > 1 && print(io, ", ")
        show_identifier(io, fieldname(T, i))
        fieldtype(T, i) === Any || print(io, "::", fieldtype(T, i))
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
    name === :GenericCondition && return (:Condition,)
    return ()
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
            arrays_only ? (:VecOrMat, :AbstractVecOrMat) : ()
    end
    for name in candidates
        (isdefined(home, name) && is_const_global(home, name)) || continue
        alias = getglobal(home, name)
        (alias isa Type && type_declaration(alias) === type_declaration(body)) || continue
        (alias === Union{} || has_free_typevars(alias) || (body isa DataType && is_wrapper(alias))) && continue
        parameters = type_match(body, alias)
        (parameters === nothing || any(P -> !(P isa TypeVar) && has_free_typevars(P), parameters)) && continue
        found === nothing || return nothing
        found = (home, name, parameters)
    end
    return found
end
