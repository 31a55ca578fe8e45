# Selecting a constructor where dispatch has found none: with arguments by name or to convert, or an inherited one.

# A constructor that can take a call's arguments. For each argument, keywords last, `places` has the number of its
# positional parameter, or 0 for a keyword, and `targets` the type to convert it to, or `nothing`.
struct ConstructorFit
    number::Int
    info::ConstructorInfo
    places::Vector{Int}
    targets::Vector{Any}
    declared::Type
    # The types of all positional parameters, for the defaults.
    parameters::Tuple
    # It fits only since the arguments of dotted parameters are converted, which is the last resort.
    converts_dotted::Bool
end

constructor_title(@nospecialize(T), name::Symbol) = name === :new ? string(T) : string(T, '.', name)

hidden_constructor_error(@nospecialize(T), name::Symbol, access::Symbol) = access === :private ?
    ClassError("private-constructor", "this constructor `$(constructor_title(T, name))` is private",
               "only code inside the class can use it; call a public one") :
    ClassError("partial-constructor", "`$(constructor_title(T, name))` is a partial constructor",
               "only delegation from the same class reaches it; call a full one")

function require_owner(details::ClassDetails, @nospecialize(owner))
    (details.is_member && owner === nothing) || return nothing
    name = String(declared_name(details.type))
    throw(ClassError("owner-required", "an instance of `$name` needs an owner",
                     "build it from an instance of the outer class, as `x.$(last(split(name, '.')))(...)`"))
end

function argument_places(info::ConstructorInfo, count::Int, names::Tuple)
    positional = info.positional
    is_variadic = positional !== () && positional[end][2] === :variadic
    count <= length(positional) || is_variadic || return nothing
    places = Int[min(i, length(positional)) for i in 1:count]
    for name in names
        place = findfirst(parameter -> parameter[1] === name && parameter[2] !== :variadic, positional)
        is_taken = place === nothing ? any(keyword -> keyword[1] === name || keyword[2] === :variadic, info.keywords) :
            place > count
        is_taken || return nothing
        push!(places, something(place, 0))
    end
    all(i -> positional[i][2] !== :required || i in places, eachindex(positional)) || return nothing
    return all(keyword -> keyword[2] !== :required || keyword[1] in names, info.keywords) ? places : nothing
end

is_number_target(@nospecialize(T)) = T isa DataType && !has_free_typevars(T) && isconcretetype(T) && T <: Number

# The signature with the type parameters of `T` filled in, or `nothing` if the constructor cannot build a `T`.
function signature_for(info::ConstructorInfo, @nospecialize(T))
    signature, T = info.signature, as_built_by(declaring_class(info), T)
    T isa UnionAll && return info.infers ? inferring_signature(signature, T) : nothing
    result = type_parts(unwrap_unionall(signature))[1]
    return Tuple{Type{T}} <: rewrap_unionall(Tuple{result}, signature) ? with_class_parameters(signature, T) : nothing
end

function with_class_parameters(@nospecialize(signature), @nospecialize(T))
    while signature isa UnionAll
        variables = type_parts(type_parts(type_parts(unwrap_unionall(signature))[1])[1])
        index = findfirst(variable -> variable === signature.var, variables)
        index === nothing && break
        signature = signature{type_parts(T)[index]}
    end
    return signature
end

# The same where the arguments are to give the type parameters: all of them, but for those of an outer class.
function inferring_signature(@nospecialize(signature), @nospecialize(T))
    C = declared_wrapper(T)
    given = type_parts(unwrap_unionall(T))[1:CLASS_DETAILS[C].outer_parameters]
    given === () && return T === C ? signature : nothing
    return !any(has_free_typevars, given) && T == C{given...} ? signature{given...} : nothing
end

# The type of the field, if the parameter is dotted and an `A` can be converted to that.
function stored_target(@nospecialize(T), parameter::Tuple, @nospecialize(A))
    is_dotted(parameter) && parameter[2] !== :variadic || return nothing
    F = type_field_types(unwrap_unionall(T))[fieldindex(T, parameter[1])]
    return !has_free_typevars(F) && has_conversion(F, A) ? F : nothing
end

function has_conversion(@nospecialize(F), @nospecialize(A))
    # `convert` has a method for any value to a union with these.
    present = typesplit(F, Union{Nothing,Missing})
    return present !== Union{} && hasmethod(convert, Tuple{Type{present},A})
end

# The argument of a dotted keyword, as its field's type.
@inline convert_keyword(name::Symbol, ::Type{F}, x) where {F} =
    x isa F || F <: Number || invokelatest(has_conversion, F, dispatch_type(x))::Bool ? convert(F, x) :
    throw(keyword_type_error(name, F, x))

function fit_constructor(number::Int, info::ConstructorInfo, @nospecialize(T), types::Vector{Any}, names::Tuple,
                         converts_dotted::Bool)
    places = argument_places(info, length(types) - length(names), names)
    signature = places === nothing ? nothing : signature_for(info, T)
    signature === nothing && return nothing
    parameters = map(unwrapva, tail(type_parts(unwrap_unionall(signature))))
    # A `Vararg{T}` of known length has been written out.
    declared = Any[place == 0 ? Any : parameters[min(place, end)] for place in places]
    targets = Any[is_number_target(P) && A <: Number && !(A <: P) ? P : nothing for (A, P) in zip(types, declared)]
    for (i, (A, P)) in enumerate(zip(types, declared))
        converts_dotted && targets[i] === nothing && !(A <: rewrap_unionall(P, signature)) &&
            (targets[i] = stored_target(T, info.positional[places[i]], A))
    end
    converted = Any[something(target, A) for (A, target) in zip(types, targets)]
    wanted = rewrap_unionall(Tuple{declared...}, signature)
    # `hasmethod` gives `Union{}` for an argument whose type it does not know.
    fits = Tuple{(A for A in converted if A !== Union{})...} <:
        rewrap_unionall(Tuple{(P for (A, P) in zip(converted, declared) if A !== Union{})...}, signature)
    return fits ? ConstructorFit(number, info, places, targets, wanted, parameters, converts_dotted) : nothing
end

# Those of the constructors that pass `is_seen` which fit best.
function best_fits(details::ClassDetails, @nospecialize(T), name::Symbol, is_seen, types::Vector{Any}, names::Tuple)
    function all_fits(converts_dotted::Bool)
        found = ConstructorFit[]
        for (number, info) in enumerate(details.constructors)
            info.name === name && !info.is_value && is_seen(info) || continue
            fit = fit_constructor(number, info, T, types, names, converts_dotted)
            fit === nothing || push!(found, fit)
        end
        return found
    end
    fits = all_fits(false)
    isempty(fits) && return all_fits(true)
    length(fits) <= 1 && return fits
    conversions(fit) = count(target -> target !== nothing, fit.targets)
    fewest = minimum(conversions, fits)
    filter!(fit -> conversions(fit) == fewest, fits)
    fewest > 0 && return fits
    beats(a, b) = a.declared == b.declared ? length(a.parameters) < length(b.parameters) :
        type_more_specific(a.declared, b.declared)
    return filter(fit -> !any(other -> beats(other, fit), fits), fits)
end

# `reach` is `:public`, `:private` for a call inside the class, or `:partial` for delegation.
is_within_reach(info::ConstructorInfo, reach::Symbol) =
    reach === :partial ? info.name !== :copy : info.access === :public || info.access === reach

# The one constructor that fits best, or `nothing` if none fits. A tie is an error. `has_other_way()` tells whether
# something that ranks above the conversion of dotted parameters takes the call.
function select_constructor(has_other_way, details::ClassDetails, @nospecialize(T), name::Symbol, reach::Symbol,
                            arguments::Tuple, keywords::NamedTuple)
    types = Any[dispatch_type(argument) for argument in (arguments..., values(keywords)...)]
    call = (T, name, reach, keys(keywords), Tuple{types...})
    fits = get!(details.selections, call) do
        best_fits(details, T, name, info -> is_within_reach(info, reach), types, keys(keywords))
    end::Vector{ConstructorFit}
    # A method of `convert` that is defined later may make one fit.
    isempty(fits) && delete!(details.selections, call)
    !isempty(fits) && fits[1].converts_dotted && has_other_way() && return nothing
    length(fits) > 1 && throw(constructor_method_error(T, name, reach, arguments, keywords))
    isempty(fits) || return fits[1]
    hidden = best_fits(details, T, name, info -> true, types, keys(keywords))
    (isempty(hidden) || (hidden[1].converts_dotted && has_other_way())) && return nothing
    throw(hidden_constructor_error(T, name, hidden[1].info.access))
end

function constructor_method_error(@nospecialize(T), name::Symbol, reach::Symbol, arguments::Tuple, keywords::NamedTuple)
    f = name === :new && reach === :public ? T : ClassConstructor{T,name,reach !== :public,Nothing}(nothing)
    return isempty(keywords) ? MethodError(f, arguments) : MethodError(kwcall, (keywords, f, arguments...))
end

# The positional arguments in order, converted and with their defaults, and the true keywords.
function arrange_arguments(fit::ConstructorFit, number::Val, @nospecialize(T), @nospecialize(owner), arguments::Tuple,
                           keywords::NamedTuple)
    home = declaring_class(fit.info)
    given(i) = i <= length(arguments) ? getfield(arguments, i) : getfield(keywords, i - length(arguments))
    converted(i) = fit.targets[i] === nothing ? given(i) : convert(fit.targets[i], given(i))
    positional = Any[converted(i) for i in 1:length(arguments)]
    for place in length(arguments)+1:length(fit.info.positional)
        index = findfirst(==(place), fit.places)
        if index !== nothing
            push!(positional, converted(index))
        elseif fit.info.positional[place][2] === :optional
            default = parameter_default(class_of(home), number, Val(place), as_built_by(home, T), owner, positional...)
            declared = fit.parameters[place]
            default isa Number && is_number_target(declared) && (default = convert(declared, default))
            push!(positional, has_free_typevars(declared) ? default : typeassert(default, declared))
        end
    end
    0 in fit.places || return positional, NamedTuple()
    names = Tuple(name for (i, name) in enumerate(keys(keywords)) if fit.places[length(arguments)+i] == 0)
    return positional, NamedTuple{names}(keywords)
end

# A constructor with defaults adds a method for each, and one of a parametric class adds one for the type that it
# builds.
function parameter_default end
function inferred_class end

function construct_selected(@nospecialize(T), name::Symbol, reach::Symbol, @nospecialize(owner), arguments::Tuple,
                            keywords::NamedTuple)
    class = class_of(T)
    details = class.details::ClassDetails
    require_owner(details, owner)
    # Outer constructors are methods of the type.
    tries_outer = name === :new && reach === :private && owner === nothing
    has_outer() = tries_outer && any(method -> typesof(T, arguments...) <: method.sig, methods(T))
    converts() =
        name === :new && length(arguments) == 1 && isempty(keywords) && can_convert(T, dispatch_type(arguments[1]))
    fit = select_constructor(() -> converts() || has_outer(), details, T, name, reach, arguments, keywords)
    if fit === nothing
        tries_outer && return T(arguments...; keywords...)
        converts() && return convert(T, arguments[1])
        throw(constructor_method_error(T, name, reach, arguments, keywords))
    end
    run, number = constructor_code(details, fit.number)
    positional, others = arrange_arguments(fit, number, T, owner, arguments, keywords)
    built = T isa UnionAll ? inferred_instance(T, declaring_class(fit.info), number, owner, positional, others) : T
    built isa DataType || throw(constructor_method_error(T, name, reach, arguments, keywords))
    self = new_from_tuple(built, ())
    return construct_instance(with_keywords(run, others), number, class, self, owner, positional...)
end

# What the arguments tell of the type parameters of `T`, by way of the class `home` that declares the constructor.
function inferred_instance(@nospecialize(T), @nospecialize(home), number::Val, @nospecialize(owner),
                           positional::Vector{Any}, keywords::NamedTuple)
    as_built_by(home, T) isa UnionAll || return T
    inferred = inferred_class(class_of(home), number, owner, positional...; keywords...)
    return declared_wrapper(T) === home ? inferred : typeintersect(T, inferred)
end

# The library's own conversions, to a subtype of `Number` for one, would only call the constructor again.
can_convert(@nospecialize(T), @nospecialize(A)) =
    A <: T || (hasmethod(convert, Tuple{Type{T},A}) && which(convert, Tuple{Type{T},A}).module !== Base)

function initialize_selected(@nospecialize(C), name::Symbol, reach::Symbol, @nospecialize(self),
                             construction::Construction, arguments::Tuple, keywords::NamedTuple)
    T, details = as_ancestor(typeof(self), C), class_of(C).details
    fit = select_constructor(Returns(false), details, T, name, reach, arguments, keywords)
    fit === nothing && throw(constructor_method_error(T, name, reach, arguments, keywords))
    owner = details.is_member ? getfield(self, :owner) : nothing
    run, number = constructor_code(details, fit.number)
    positional, others = arrange_arguments(fit, number, T, owner, arguments, keywords)
    with_keywords(run, others)(number, self, construction, positional...)
end

possible_constructors(details::ClassDetails, call::Tuple, access::Symbol) =
    possible_constructors(filter(info -> info.access === access, details.constructors), call)

# Those of the constructors that a call could select, given what the compiler knew of it: the name of each
# argument's type or `nothing`, the keywords, and whether it has a splat. The compiler's `class/overloads.rs` follows
# the same rule with less knowledge of the types, so it never finds fewer.
function possible_constructors(constructors::Vector{ConstructorInfo}, (name, known, names, is_open)::Tuple)
    same_type, surely, perhaps, converted, stored, never = 1, 2, 3, 4, 5, 6
    found = Tuple{ConstructorInfo,Int}[]
    has_sure_conversion = false
    for info in constructors
        (info.name === name && !info.is_value) || continue
        places = is_open ? Int[] : argument_places(info, length(known), names)
        places === nothing && continue
        parameters = tail(type_parts(unwrap_unionall(info.signature)))
        worst = is_open || !isempty(names) ? perhaps : isvatuple(info.signature) ? surely : same_type
        is_sure = worst != perhaps
        for (type_name, place) in zip(known, places)
            P = unwrapva(parameters[place])
            A = type_name === nothing ? nothing : getglobal(Base, type_name)
            fit = P === Any ? surely : A === nothing || has_free_typevars(P) ? perhaps : A === P ? same_type :
                A <: P ? surely : A <: Number && is_number_target(P) ? converted :
                stored_target(declaring_class(info), info.positional[place], A) === nothing ? never : stored
            worst, is_sure = max(worst, fit), is_sure && fit != perhaps
        end
        has_sure_conversion |= is_sure && worst == converted
        worst < never && push!(found, (info, worst))
    end
    best = minimum(last, found; init=converted)
    limit = best == same_type ? same_type : best == surely ? perhaps : has_sure_conversion ? converted : stored
    return ConstructorInfo[info for (info, worst) in found if worst <= limit]
end
