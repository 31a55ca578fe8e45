# The message of a MethodError from the constructors of a class.

# Writes the rest of the message if `f` is a class or one of its constructors, and tells whether it is.
show_constructor_error(io::IO, @nospecialize(f), types::Vector{Any}, keywords) = false
show_constructor_error(io::IO, T::Type, types::Vector{Any}, keywords) =
    T !== Union{} && class_of(T) !== nothing &&
        show_constructor_error(io, ClassConstructor{T,:new,false,Nothing}(nothing), types, keywords)

function show_constructor_error(io::IO, ::ClassConstructor{T,Name,Inside}, types::Vector{Any},
                                keywords) where {T,Name,Inside}
    details = class_of(T).details
    is_seen(info) = Inside || info.access === :public
    tied = best_fits(details, T, Name, is_seen, Any[types..., map(dispatch_type, values(keywords))...], keys(keywords))
    length(tied) > 1 || print(io, "no method matching ")
    print(io, constructor_title(T, Name), '(', join(("::$A" for A in types), ", "))
    isempty(keywords) || print(io, "; ", join(("$name::$(typeof(value))" for (name, value) in pairs(keywords)), ", "))
    print(io, length(tied) > 1 ? ") is ambiguous.\n\nCandidates:" : ")\n\nClosest candidates are:")
    offered = filter(info -> is_seen(info) && (info.name !== :copy || Name === :copy), details.constructors)
    named = filter(info -> info.name === Name, offered)
    for info in (length(tied) > 1 ? map(fit -> fit.info, tied) : isempty(named) ? offered : named)
        print(io, "\n  ")
        show_constructor_head(io, info)
        is_adopted(details, info) && print(io, ", inherited")
    end
    println(io)
    return true
end

function show_constructor_head(io::IO, info::ConstructorInfo)
    result, types... = type_parts(unwrap_unionall(info.signature))
    variables = class_variables(info.signature)
    inner = with_variables_in_scope(io, TypeVar[variables...])
    function written((name, need), type=Any)
        annotation = type === Any && name !== nothing ? "" : "::" * sprint(show, type; context=inner)
        return string(something(name, ""), annotation, need === :variadic ? "..." : need === :optional ? "=..." : "")
    end
    show(inner, type_parts(result)[1])
    info.name === :new || print(io, '.', info.name)
    info.is_value && return nothing
    print(io, '(', join(map(written, info.positional, map(unwrapva, types)), ", "))
    print(io, isempty(info.keywords) ? "" : "; ", join(map(written, info.keywords), ", "), ')')
    isempty(variables) || print(io, " where ", length(variables) == 1 ? variables[1] : "{$(join(variables, ", "))}")
end
