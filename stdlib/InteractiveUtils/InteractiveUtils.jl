# Tools for exploring types and methods by hand.

export subtypes, supertypes, methodswith, varinfo, versioninfo, @which, @functionloc, @code_specialized, @code_native
export @code_lowered, @code_typed, @code_warntype, @code_llvm

const HAS_LIBRARY_TYPES = Ref(false)

# The library's types exist only once they have been named.
function define_library_types()
    HAS_LIBRARY_TYPES[] && return nothing
    for name in module_names(Base, true)
        isuppercase(first(String(name))) && isdefined(Base, name) && getglobal(Base, name)
    end
    HAS_LIBRARY_TYPES[] = true
    return nothing
end

"""
    subtypes([module,] T)

The types declared directly below `T`, sorted by name.
"""
function subtypes(T::Type)
    (type_declaration(T) === nothing || isconcretetype(T)) && return Type[]
    # Nothing of the library is below a program's own type.
    moduleroot(declared_module(T)) === Main || define_library_types()
    found = Any[]
    for S in declarations_below(T)
        home, name = declared_module(S), nameof(S)
        is_current = declared_function(S) !== nothing || (isdefined(home, name) && getglobal(home, name) === S)
        narrowed = typeintersect(S, T)
        is_current && narrowed !== Union{} && !(home === Base && S === Unassigned) && push!(found, narrowed)
    end
    return found[sortperm(String[sorting_name(S) for S in found])]
end

# The start of `string(T)`, which is enough to order declarations, and spares a search for each one's method of `show`.
function sorting_name(@nospecialize(T))
    name, home = nameof(T), parentmodule(T)
    return isvisible(name, home, Main) ? String(name) : string(home, '.', name)
end

subtypes(m::Module, T::Type) = filter!(S -> parentmodule(S) === m, subtypes(T))

"`T` and each type above it, up to `Any`."
supertypes(T::Type) = T === Any ? (Any,) : (T, supertypes(supertype(T))...)

function mentions_type(method::Method, T::Type, with_supertypes::Bool)
    return any(tail(type_parts(unwrap_unionall(method.sig)))) do parameter
        declared = rewrap_unionall(unwrapva(parameter), method.sig)
        with_supertypes ? declared !== Any && T <: declared : declared <: T && (declared == T || T isa UnionAll)
    end
end

"""
    methodswith(T[, module or function]; supertypes=false)

The methods that have a parameter of type `T`, or with `supertypes` of a type above it other than `Any`.
"""
methodswith(T::Type, f::Callable; supertypes::Bool=false) =
    Method[method for method in methods(f) if mentions_type(method, T, supertypes)]

function methodswith(T::Type, m::Module; supertypes::Bool=false)
    values = (getglobal(m, name) for name in names(m) if isdefined(m, name))
    return unique!(Method[method for f in values if f isa Callable for method in methodswith(T, f; supertypes)])
end

function methodswith(T::Type; supertypes::Bool=false)
    homes = unique([Main, Base, type_declaration(T) === nothing ? Main : declared_module(T)])
    return unique!(Method[method for m in homes for method in methodswith(T, m; supertypes)])
end

"A table of the globals of a module, with their sizes and summaries."
function varinfo(m::Module=Main, pattern::Regex=Regex(""))
    rows = [("name", "size", "summary")]
    for name in names(m)
        (isdefined(m, name) && occursin(pattern, String(name))) || continue
        value = getglobal(m, name)
        push!(rows, (String(name), value isa Module ? "" : "$(summarysize(value)) bytes", summary(value)))
    end
    widths = [maximum(row -> textwidth(row[column]), rows) for column in 1:2]
    return Text(join(("  $(rpad(row[1], widths[1])) $(lpad(row[2], widths[2])) $(row[3])" for row in rows), '\n'))
end

versioninfo(io::IO=stdout; verbose::Bool=false) = println(io, "Newt, following Julia Version ", VERSION)

call_types(f, args...; keywords...) = (f, Tuple{map(dispatch_type, args)...})

const FUNCTIONS_BEHIND_SYNTAX = Dict{Symbol,Any}(
    :ref => getindex, :vect => vect, :hcat => hcat, :vcat => vcat, :typed_hcat => typed_hcat,
    :typed_vcat => typed_vcat, :string => string, Symbol("'") => adjoint,
)

# The function that `code` calls, and then its arguments.
function call_behind(code, m::Module)
    isexpr(code, :call) && return code.args
    isexpr(code, :do) && isexpr(code.args[1], :call) && return insert!(copy(code.args[1].args), 2, code.args[2])
    isexpr(code, :macrocall) &&
        return Any[code.args[1], QuoteNode(LineNumberNode(0)), m, map(QuoteNode, code.args[3:end])...]
    isexpr(code, :., 2) && code.args[2] isa QuoteNode && return Any[getproperty, code.args...]
    if isexpr(code, :(=)) && isexpr(code.args[1], (:ref, :.))
        object, subscripts... = code.args[1].args
        isexpr(code.args[1], :ref) && return Any[setindex!, object, code.args[2], subscripts...]
        return Any[setproperty!, object, subscripts..., code.args[2]]
    end
    isexpr(code, keys(FUNCTIONS_BEHIND_SYNTAX)) && !any(part -> isexpr(part, :row), code.args) ||
        error("expression is not a function call, or is too complex to analyze: ", code)
    return Any[FUNCTIONS_BEHIND_SYNTAX[code.head], code.args...]
end

# Code for `question(f, types)`, where `code` calls `f` on arguments of those types.
function question_about_call(question, code, m::Module)
    call = call_behind(code, m)
    parameters = filter(part -> part isa Expr && part.head === :parameters, call)
    described = Expr(:call, call_types, parameters..., filter(!in(parameters), call)...)
    return esc(Expr(:call, question, Expr(:..., described)))
end

"The method that a call would run, or the module that a name comes from."
macro which(code)
    code isa Symbol && return Expr(:call, which, __module__, QuoteNode(code))
    return question_about_call(which, code, __module__)
end

"The file and line of the method that a call would run."
macro functionloc(code)
    return question_about_call(functionloc, code, __module__)
end

"""
    @code_specialized f(args...)

The instructions that the specialized tier runs for a call with arguments of these types. The call is not made.
"""
macro code_specialized(code)
    return listing_call(specialized_code, code)
end

"""
    @code_native f(args...)

The machine code that the native tier runs for a call with arguments of these types. The call is not made. Julia's
options, such as `debuginfo=:none`, may come first, and change nothing.
"""
macro code_native(options_and_code...)
    return :(print($(listing_call(native_code, last(options_and_code)))))
end

# The listings of Julia's compiler. Newt lacks them, but says so only if the call is reached.
function lacking_listing(name::Symbol, code, m::Module)
    f, args... = call_behind(code, m)
    lister = Expr(:., name in (:code_lowered, :code_typed) ? Base : InteractiveUtils, QuoteNode(name))
    return esc(Expr(:call, lister, f, Expr(:call, typesof, filter(!Fix2(isexpr, (:kw, :parameters)), args)...)))
end

macro code_lowered(parts...) lacking_listing(:code_lowered, last(parts), __module__) end
macro code_typed(parts...) lacking_listing(:code_typed, last(parts), __module__) end
macro code_warntype(parts...) lacking_listing(:code_warntype, last(parts), __module__) end
macro code_llvm(parts...) lacking_listing(:code_llvm, last(parts), __module__) end

function listing_call(lister::Function, code)
    code isa Expr && code.head === :call || error("expression is not a function call: ", code)
    return esc(Expr(:call, Expr(:call, listing_by, lister), code.args...))
end

listing_by(lister::Function) = (f, args...; keywords...) -> listing_text(lister, f, args, values(keywords))

function listing_text(lister::Function, f, args::Tuple, keywords::NamedTuple)
    listing = isempty(keywords) ? lister(f, args...) : lister(kwcall, keywords, f, args...)
    return Text(something(listing, "The call has no method, or one that does not reach this tier.\n"))
end

# What `@code_specialized` expands to in the first release's `.bc` files.
specialized_text(f, args...; keywords...) = listing_text(specialized_code, f, args, values(keywords))
