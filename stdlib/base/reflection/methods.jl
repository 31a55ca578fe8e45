# Methods as values: listing them, finding the one that a call selects, and showing them.

export Method, methods, hasmethod, which, functionloc, precompile

struct Method
    id::Int
    sig::Type
    name::Symbol
    file::Symbol
    line::Int32
    mod::Module
    parameter_names::Tuple
    keyword_names::Tuple
end

function getproperty(method::Method, name::Symbol)
    name === :module && return getfield(method, :mod)
    name === :nargs && return nfields(type_parts(unwrap_unionall(getfield(method, :sig))))
    name === :isva && return isvatuple(getfield(method, :sig))
    return getfield(method, name)
end

parentmodule(method::Method) = method.mod
parentmodule(f, types) = which(f, types).mod
nameof(method::Method) = method.name
kwarg_decl(method::Method) = Symbol[method.keyword_names...]
method_argnames(method::Method) = Symbol[Symbol("#self#"), method.parameter_names...]

struct MethodList <: AbstractVector{Method}
    ms::Vector{Method}
    f::Any
end

# Packages find the name of a function through `methods(f).mt.name` and `typeof(f).name.mt.name`.
struct MethodTable
    owner::TypeName
end

function getproperty(table::MethodTable, name::Symbol)
    T = declared_wrapper(getfield(table, :owner))
    name === :name && return something(declared_function(T), declared_name(T))
    return name === :module ? parentmodule(T) : getfield(table, name)
end

getproperty(list::MethodList, name::Symbol) =
    name === :mt ? MethodTable(typename(list.f isa Type ? list.f : typeof(list.f))) : getfield(list, name)
propertynames(::MethodList) = (:ms, :mt)
size(list::MethodList) = size(list.ms)
getindex(list::MethodList, i::Int) = list.ms[i]

to_tuple_type(types::Union{Tuple,AbstractVector,SimpleVector}) = Tuple{types...}
to_tuple_type(T::Type) = T <: Tuple ? T : error("expected tuple type")

function signature_type(@nospecialize(f), @nospecialize(types))
    T = to_tuple_type(types)
    return rewrap_unionall(Tuple{dispatch_type(f),type_parts(unwrap_unionall(T))...}, T)
end

# The methods of `f`, the more specific first.
function sorted_methods(@nospecialize(f))
    sorted = Method[]
    any_call = Tuple{dispatch_type(f),Vararg{Any}}
    for (id, signature, name, file, line, mod, parameters, keywords, is_keyword_method) in method_list(f)
        (is_keyword_method || typeintersect(signature, any_call) === Union{}) && continue
        method = Method(id, signature, name, file, line, mod, parameters, keywords)
        place = 1
        while place <= length(sorted) && !type_more_specific(signature, sorted[place].sig)
            place += 1
        end
        insert!(sorted, place, method)
    end
    return sorted
end

"""
    methods(f[, types][, module])

The methods of `f`: those that arguments of `types` might select, and those defined in `module`.
"""
methods(@nospecialize(f)) = MethodList(filter(!is_fallback, sorted_methods(f)), f)
methods(@nospecialize(f), home::Union{Module,AbstractVector{Module}}) = methods(f, Tuple, home)

function methods(@nospecialize(f), @nospecialize(types), home::Union{Module,AbstractVector{Module},Nothing}=nothing)
    call = signature_type(f, types)
    found = Method[]
    for method in sorted_methods(f)
        (is_fallback(method) || typeintersect(method.sig, call) === Union{}) && continue
        (home === nothing || (home isa Module ? method.mod === home : method.mod in home)) && push!(found, method)
        call <: method.sig && break
    end
    return MethodList(found, f)
end

"Whether `f` has a method for arguments of `types` that takes the given keywords."
hasmethod(@nospecialize(f), @nospecialize(types)) = hasmethod(f, types, ())

function hasmethod(@nospecialize(f), @nospecialize(types), keywords::Tuple{Vararg{Symbol}})
    length(matching_methods(signature_type(f, types))) == 1 || return false
    is_class_constructor(f) && return has_constructor(f, which(f, types), to_tuple_type(types), keywords)
    return keywords === () || takes_keywords(which(f, types), keywords)
end

function takes_keywords(method::Method, keywords::Tuple)
    accepted = method.keyword_names
    return any(name -> endswith(String(name), "..."), accepted) || all(in(accepted), keywords)
end

"The method that `f` uses for arguments of `types`, or the module that a global of `Main` comes from."
function which(@nospecialize(f), @nospecialize(types))
    ids = matching_methods(signature_type(f, types))
    for method in sorted_methods(f)
        length(ids) == 1 && method.id == ids[1] && return method
    end
    error("no unique matching method found for the specified argument types")
end

function which(signature::Type{<:Tuple})
    callee = fieldtype(signature, 1)
    return which(isType(callee) ? callee.parameters[1] : callee.instance, tuple_type_tail(signature))
end

which(name::Symbol) = which(Main, name)
which(m::Module, name::Symbol) =
    isdefined(m, name) ? binding_module(m, name) : error("\"$name\" is not defined in module $m")

"Whether there is a method for these argument types. Newt specializes methods only as they run."
precompile(f, types::Union{Tuple,Type}) = hasmethod(f, types)
precompile(signature::Type) = length(matching_methods(signature)) == 1

"Take a method out of its function."
delete_method(method::Method) = remove_method(method.sig)

functionloc(method::Method) = (String(method.file), method.line)
functionloc(f, types) = functionloc(which(f, types))
functionloc(f) = functionloc(only(methods(f)))

function return_types(@nospecialize(f), @nospecialize(types=Tuple))
    call = signature_type(f, types)
    return Any[return_type(f, tuple_type_tail(typeintersect(method.sig, call))) for method in methods(f, types)]
end

infer_return_type(f, types) = return_type(f, to_tuple_type(types))

function has_bottom_parameter(T)
    T isa TypeVar && return T.ub === Union{}
    T isa UnionAll && return has_bottom_parameter(T.body)
    T isa Union && return all(has_bottom_parameter, type_parts(T))
    return T === Union{} || (T isa DataType && any(has_bottom_parameter, type_parts(T)))
end

# Whether some call fits both methods, with neither more specific and no third to settle it.
function isambiguous(a::Method, b::Method; ambiguous_bottom::Bool=false)
    overlap = typeintersect(a.sig, b.sig)
    (a === b || overlap === Union{} || morespecific(a.sig, b.sig) || morespecific(b.sig, a.sig)) && return false
    !ambiguous_bottom && has_bottom_parameter(overlap) && return false
    return all(T -> (best = matching_methods(T); a.id in best && b.id in best), uniontypes(overlap))
end

# The first element of a signature, as it is written in a definition.
function show_callee(io::IO, @nospecialize(T))
    if isType(T) && !(T.parameters[1] isa TypeVar)
        constructed = T.parameters[1]
        bare = constructed isa DataType || (type_declaration(constructed) !== nothing && is_wrapper(constructed))
        bare ? show(io, constructed) : print(io, '(', constructed, ')')
    elseif T isa DataType && is_named_function_type(T)
        print(io, declared_function(T))
    else
        print(io, "(::", T, ')')
    end
end

function show_parameter(io::IO, name::String, @nospecialize(T), typed::Bool=isempty(name))
    dots = T isa TypeofVararg && nfields(type_parts(T)) < 2
    element = dots ? unwrapva(T) : T
    print(io, name)
    (element !== Any || typed) && print(io, "::", element)
    dots && print(io, "...")
    return nothing
end

# Writes `f(x::A; k) where A`, or with `matches` the types alone, marking those that a call did not fit.
function show_signature(io::IO, @nospecialize(signature::Type), names::Tuple, keywords::Tuple, matches=nothing)
    show_callee(with_variables_in_scope(io, where_variables(signature)), type_parts(unwrap_unionall(signature))[1])
    show_parameter_list(io, signature, names, keywords, matches)
end

function show_parameter_list(io::IO, @nospecialize(signature::Type), names::Tuple, keywords::Tuple, matches=nothing)
    vars = where_variables(signature)
    inner = with_variables_in_scope(io, vars)
    parts = type_parts(unwrap_unionall(signature))
    print(io, '(')
    for i in 1:length(parts)-1
        i > 1 && print(io, ", ")
        if matches === nothing
            name = String(get(names, i, Symbol("")))
            show_parameter(inner, startswith(name, '#') ? "" : name, parts[i + 1])
        elseif matches[i] || get(io, :color, false)
            text = sprint(show_parameter, "", parts[i + 1]; context=inner)
            matches[i] ? print(io, text) : printstyled(io, text; color=error_color())
        else
            show_parameter(inner, "!Matched", parts[i + 1], true)
        end
    end
    isempty(keywords) || print(io, "; ", join(keywords, ", "))
    print(io, ')')
    show_wheres(io, vars)
end

show_method_head(io::IO, method::Method, matches::Union{Nothing,Vector{Bool}}=nothing) =
    show_signature(io, method.sig, method.parameter_names, method.keyword_names, matches)

function show_method_place(io::IO, method::Method, with_module::Bool=true)
    print(io, "@ ", with_module ? string(method.mod, ' ') : "", method.file, ':', method.line)
end

function show(io::IO, method::Method)
    show_method_head(io, method)
    print(io, ' ')
    show_method_place(io, method)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, method::Method)
    show_method_head(io, method)
    print(io, get(io, :compact, false) ? " " : "\n     ")
    show_method_place(io, method)
end

function show(io::IO, list::MethodList)
    f, count = list.f, length(list)
    home = f isa Function ? parentmodule(f) : nothing
    print(io, "# ", count, count == 1 ? " method for " : " methods for ")
    if f isa Function
        name = String(nameof(f))
        what = startswith(name, '@') ? "macro" : startswith(name, '#') ? "anonymous function" : "generic function"
        print(io, what, " \"", name, "\" from ", home)
    else
        print(io, f isa Type ? "type constructor" : "callable object")
    end
    count > 0 && print(io, ':')
    width = ndigits(count) + 3
    for (i, method) in enumerate(list.ms)
        print(io, '\n', lpad("[$i]", width), ' ')
        show_method_head(io, method)
        print(io, '\n', ' '^(width + 1))
        show_method_place(io, method, method.mod !== home)
    end
    return nothing
end

show(io::IO, ::MIME{Symbol("text/plain")}, list::MethodList) = show(io, list)
