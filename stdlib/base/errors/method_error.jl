# The message of a MethodError: what was called, why nothing fitted, and the methods that came closest.

const MOST_CANDIDATES_SHOWN = 3

function showerror(io::IO, e::MethodError)
    f, args, keywords = e.f, e.args, NamedTuple()
    args isa Tuple || (args isa Type && args <: Tuple) || (args = (args,))
    # `invoke` reports the types it was given in place of arguments.
    types = args isa Tuple ? Any[dispatch_type(arg) for arg in args] : Any[type_parts(unwrap_unionall(args))...]
    if f === kwcall && args isa Tuple && length(args) >= 2
        keywords, f, types = args[1], args[2], types[3:end]
    end
    if f isa Function && is_missing_function(f)
        return print(io, '`', nameof(f), "` is not supported by Newt")
    end
    print(io, "MethodError: ")
    if f === reduce_empty || f === mapreduce_empty
        return print(io, "reducing over an empty collection is not allowed; consider supplying `init` to the reducer")
    end
    rivals = matching_methods(Tuple{dispatch_type(f),types...}, newest_world())
    length(rivals) > 1 && return show_ambiguity(io, f, types, rivals)
    show_constructor_error(io, f, types, keywords) && return nothing
    candidates = methods(f)
    if f === convert && length(types) == 2 && args isa Tuple && args[1] isa Type
        show_failed_conversion(io, types[2], args[1])
    elseif isempty(candidates) && f isa DataType && isabstracttype(f)
        print(io, "no constructors have been defined for ", f)
    elseif isempty(candidates) && !(f isa Callable)
        print(io, "objects of type ", typeof(f), " are not callable")
        f isa AbstractArray && print(io, "\nUse square brackets [] for indexing an Array.")
        f isa Number && print(io, "\nMaybe you forgot to use an operator such as *, ^, %, / etc. ?")
    else
        print(io, "no method matching ")
        show_call_types(io, dispatch_type(f), types, keywords)
        show_method_advice(io, f, types)
    end
    is_row_for_column(f, args, types) &&
        print(io, "\n\nYou might have used a 2d row vector where a 1d column vector was required.",
              "\nNote the difference between 1d column vector [1,2,3] and 2d row vector [1 2 3].",
              "\nYou can convert to a column vector with the vec() function.")
    show_error_hints(io, e, types, keywords)
    show_closest_candidates(io, candidates, types, keywords)
end

# Two types that differ only in their parameters stand one below the other.
function show_failed_conversion(io::IO, @nospecialize(from::Type), @nospecialize(to::Type))
    A, B = unwrap_unionall(from), unwrap_unionall(to)
    alike = A isa DataType && B isa DataType && A.name === B.name
    written(T) = !alike ? repr(T; context=io) : "\n  " * (to isa DataType ? tight_type(io, T) : repr(T; context=io))
    print(io, "Cannot `convert` an object of type ", written(from), " to an object of type ", written(to))
end

tight_type(io::IO, @nospecialize(T)) =
    T isa DataType && !isempty(T.parameters) ?
    string(repr(T.name.wrapper; context=io), '{', join((tight_type(io, P) for P in T.parameters), ','), '}') :
    repr(T; context=io)

# Whether the call would have had a method with vectors in place of its matrices of one row.
function is_row_for_column(@nospecialize(f), @nospecialize(args), types::Vector{Any})
    args isa Tuple && length(args) >= length(types) || return false
    given = last(args, length(types))
    columns = Any[x isa Matrix && size(x, 1) == 1 ? Vector{eltype(x)} : T for (x, T) in zip(given, types)]
    return columns != types && hasmethod(f, Tuple{columns...})
end

# Writes `f(::A, ::B; k::C)`.
function show_call_types(io::IO, @nospecialize(callee), types, keywords=NamedTuple())
    show_callee(io, callee)
    print(io, '(')
    for (i, T) in enumerate(types)
        i > 1 && print(io, ", ")
        show_parameter(io, "", T, true)
    end
    for (i, name) in enumerate(keys(keywords))
        print(io, i == 1 ? "; " : ", ", name, "::", typeof(keywords[name]))
    end
    print(io, ')')
end

function show_method_advice(io::IO, @nospecialize(f), types::Vector{Any})
    f isa Function || return nothing
    name = nameof(f)
    if (f === (+) || f === (-)) && length(types) == 2
        if any(T -> T <: AbstractArray, types) && any(T -> T <: Number, types)
            first_word, second_word = types[1] <: Number ? ("scalar", "array") : ("array", "scalar")
            print(io, "\nFor element-wise ", f === (+) ? "addition" : "subtraction",
                  ", use broadcasting with dot syntax: ", first_word, " .", name, ' ', second_word)
        elseif f === (+) && all(T -> T <: AbstractString, types)
            print(io, "\nString concatenation is performed with * ",
                  "(See also: https://docs.julialang.org/en/v1/manual/strings/#man-concatenation).")
        end
    elseif is_exported(Base, name) && getglobal(Base, name) !== f && hasmethod(getglobal(Base, name), Tuple{types...})
        print(io, "\nYou may have intended to import Base.", name)
    end
    return nothing
end

function show_ambiguity(io::IO, @nospecialize(f), types::Vector{Any}, rivals::Vector{Int})
    show_call_types(io, dispatch_type(f), types)
    print(io, " is ambiguous.\n\nCandidates:")
    overlap = Any
    for method in sort!(methods_including_ambiguous(f, types).ms; by=method -> (!(method.id in rivals), -method.id))
        print(io, "\n  ")
        show_method_head(io, method)
        print(io, "\n    ")
        show_method_place(io, method)
        overlap = typeintersect(overlap, method.sig)
    end
    if unwrap_unionall(overlap) isa DataType && all(method -> !(method.id in rivals && method.sig == overlap), methods(f))
        print(io, "\n\nPossible fix, define\n  ")
        show_signature(io, overlap, (), ())
    end
    println(io)
end

# For each parameter of `method`, whether the call's argument fits it, given the arguments before that did.
function parameter_matches(method::Method, types::Vector{Any})
    parts = type_parts(unwrap_unionall(method.sig))
    declared, given = Any[], Any[]
    matches = Bool[]
    for i in 1:length(parts)-1
        parameter = parts[i + 1]
        arguments = parameter isa TypeofVararg ? types[i:end] : i <= length(types) ? types[i:i] : nothing
        fits = arguments !== nothing &&
            Tuple{given...,arguments...} <: rewrap_unionall(Tuple{declared...,parameter}, method.sig)
        push!(matches, fits)
        fits && (push!(declared, parameter); append!(given, arguments))
    end
    return matches
end

function show_closest_candidates(io::IO, candidates, types::Vector{Any}, keywords)
    ranked = Tuple{Int,Method,Vector{Bool}}[]
    for method in candidates
        matches = parameter_matches(method, types)
        # A `Vararg` that is given nothing fits, but does not count.
        score = count(first(matches, length(types)))
        (score > 0 || length(types) < 2) || continue
        push!(ranked, (-score, method, matches))
    end
    isempty(ranked) && return nothing
    sort!(ranked; by=first)
    print(io, "\n\nClosest candidates are:")
    for (_, method, matches) in first(ranked, MOST_CANDIDATES_SHOWN)
        print(io, "\n  ")
        show_method_head(io, method, matches)
        accepted = kwarg_decl(method)
        refused = [name for name in keys(keywords) if !(name in accepted)]
        if !isempty(refused) && !any(name -> endswith(String(name), "..."), accepted)
            print(io, " got unsupported keyword argument", length(refused) > 1 ? "s " : " ")
            join(io, (repr(String(name)) for name in refused), ", ")
        end
        print(io, "\n   ")
        show_method_place(io, method)
    end
    length(ranked) > MOST_CANDIDATES_SHOWN && print(io, "\n  ...")
    println(io)
end
