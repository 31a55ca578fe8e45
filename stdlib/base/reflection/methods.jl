# Methods as values: listing them, and finding the one that a call selects.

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

# Packages set a hint for Julia's inference, which Newt's has no use for.
setproperty!(method::Method, name::Symbol, value) = name === :recursion_relation ? value : setfield!(method, name, value)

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

function has_concrete_first(@nospecialize(signature))
    parts = type_parts(unwrap_unionall(signature))
    return nfields(parts) > 1 && parts[2] isa DataType && isconcretetype(parts[2])
end

# The methods of `f`: the more specific first, then those whose first parameter is concrete, and then the newer.
function sorted_methods(@nospecialize(f))
    sorted = Method[]
    any_call = Tuple{dispatch_type(f),Vararg{Any}}
    listed = reverse!(method_list(f))
    listed = append!(filter(entry -> has_concrete_first(entry[2]), listed),
                     filter(entry -> !has_concrete_first(entry[2]), listed))
    for (id, signature, name, file, line, mod, parameters, keywords, is_keyword_method) in listed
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
    call, candidates = signature_type(f, types), methods_including_ambiguous(f, types)
    # Every call that fits such a method has another, which it does not beat.
    function is_never_selected(method::Method)
        overlap = typeintersect(method.sig, call)
        is_rival(other::Method) = other !== method && overlap <: other.sig && !morespecific(method.sig, other.sig)
        return any(is_rival, candidates)
    end
    is_at_home(method::Method) = home === nothing || (home isa Module ? method.mod === home : method.mod in home)
    return MethodList(filter(method -> is_at_home(method) && !is_never_selected(method), candidates.ms), f)
end

function methods_including_ambiguous(@nospecialize(f), @nospecialize(types))
    call = signature_type(f, types)
    found = filter(method -> !is_fallback(method) && typeintersect(method.sig, call) !== Union{}, sorted_methods(f))
    # The best of those that take every call hide a method that each of them beats.
    ids = matching_methods(call, newest_world())
    best = filter(method -> method.id in ids, found)
    is_hidden(method::Method) = !isempty(best) && all(other -> morespecific(other.sig, method.sig), best)
    return MethodList(filter(!is_hidden, found), f)
end

"Whether `f` has a method for arguments of `types` that takes the given keywords."
hasmethod(@nospecialize(f), @nospecialize(types); world::UInt=running_world()) = hasmethod(f, types, (); world)

function hasmethod(@nospecialize(f), @nospecialize(types), keywords::Tuple{Vararg{Symbol}}; world::UInt=running_world())
    length(matching_methods(signature_type(f, types), world)) == 1 || return false
    is_class_constructor(f) && return has_constructor(f, which(f, types), to_tuple_type(types), keywords)
    return keywords === () || takes_keywords(which(f, types), keywords)
end

function takes_keywords(method::Method, keywords::Tuple)
    accepted = method.keyword_names
    return any(name -> endswith(String(name), "..."), accepted) || all(in(accepted), keywords)
end

"The method that `f` uses for arguments of `types`, or the module that a global of `Main` comes from."
function which(@nospecialize(f), @nospecialize(types))
    ids = matching_methods(signature_type(f, types), newest_world())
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
precompile(signature::Type) = length(matching_methods(signature, newest_world())) == 1

"Take a method out of its function."
delete_method(method::Method) = remove_method(method.sig)

functionloc(method::Method) = (String(method.file), method.line)
functionloc(f, types) = functionloc(which(f, types))
functionloc(f) = functionloc(only(methods(f)))

function return_types(@nospecialize(f), @nospecialize(types=Tuple))
    call = signature_type(f, types)
    return Any[infer_return_type(f, tuple_type_tail(typeintersect(method.sig, call))) for method in methods(f, types)]
end

infer_return_type(f, types) = invokelatest(return_type, f, to_tuple_type(types))

function has_bottom_parameter(T)
    T isa TypeVar && return has_bottom_parameter(T.ub)
    T isa UnionAll && return has_bottom_parameter(T.body)
    T isa Union && return all(has_bottom_parameter, type_parts(T))
    return T === Union{} || (T isa DataType && any(has_bottom_parameter, type_parts(T)))
end

# Whether some call fits both methods, with neither more specific and no third to settle it.
function isambiguous(a::Method, b::Method; ambiguous_bottom::Bool=false)
    overlap = typeintersect(a.sig, b.sig)
    (a === b || overlap === Union{} || morespecific(a.sig, b.sig) || morespecific(b.sig, a.sig)) && return false
    !ambiguous_bottom && has_bottom_parameter(overlap) && return false
    # A third may only be as ambiguous as they are.
    is_unsettled(T) = length(matching_methods(T, newest_world())) > 1
    return any(is_unsettled, uniontypes(overlap))
end
