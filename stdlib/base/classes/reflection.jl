# `applicable` and `hasmethod` for constructors. A class has a fallback method that takes every call, so whether a
# call can succeed is a question for the selection.

is_fallback(method::Method) = method.parameter_names !== () && method.parameter_names[end] === Symbol("#fallback")

# The VM calls this where `applicable` finds a fallback.
fallback_applies(@nospecialize(f), @nospecialize(arguments...)) =
    selects_constructor(f, Any[dispatch_type(argument) for argument in arguments], ())

function fallback_applies(::typeof(kwcall), keywords::NamedTuple, @nospecialize(f), @nospecialize(arguments...))
    types = Any[dispatch_type(argument) for argument in (arguments..., values(keywords)...)]
    return selects_constructor(f, types, keys(keywords))
end

# Whether a call of `f` selects one constructor. The last of `types` are those of the arguments that have these names.
selects_constructor(T::Type, types::Vector{Any}, names::Tuple) =
    !class_of(T).details.is_member && selects_constructor(T, :new, :public, types, names)

function selects_constructor(f::ClassConstructor{T,Name,Inside}, types::Vector{Any}, names::Tuple) where {T,Name,Inside}
    has_owner = getfield(f, :owner) !== nothing
    has_owner == class_of(T).details.is_member || return false
    # Outer constructors are methods of the type.
    Name === :new && !has_owner && names === () && hasmethod(T, Tuple{types...}) && return true
    return selects_constructor(T, Name, Inside ? :private : :public, types, names)
end

function selects_constructor(@nospecialize(T), name::Symbol, reach::Symbol, types::Vector{Any}, names::Tuple)
    fits = best_fits(class_of(T).details, T, name, info -> is_within_reach(info, reach), types, names)
    isempty(fits) || fits[1].converts_dotted || return length(fits) == 1
    return length(fits) == 1 || (name === :new && length(types) == 1 && names === () && can_convert(T, types[1]))
end

# `hasmethod` for a class or one of its constructors, given the one method that dispatch finds.
function has_constructor(@nospecialize(f), method::Method, @nospecialize(types::Type), names::Tuple)
    # Only the fallback takes keywords, on behalf of the constructors.
    is_fallback(method) || names !== () || return true
    takes_keywords(method, names) && !is_fallback(method) && return true
    positional = Any[rewrap_unionall(A, types) for A in type_parts(unwrap_unionall(types))]
    any(A -> A isa TypeofVararg, positional) && return false
    # An argument that is known only by its name fits a parameter of any type.
    return selects_constructor(f, append!(positional, fill(Union{}, length(names))), names)
end

is_class_constructor(@nospecialize(f)) =
    f isa ClassConstructor || (f isa Type && f !== Union{} && class_of(f) !== nothing)

# A closed class has no instances but those that it lists, so they are never copied.
is_of_closed_class(x) = class_of(typeof(x)) !== nothing && applicable(instances, typeof(x))

broadcasts_as_scalar(x) = is_of_closed_class(x) && !applicable(iterate, x)
