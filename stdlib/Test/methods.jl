# Checks on the methods that a module defines, and wrappers that hide a value's concrete type from a generic function.

export detect_ambiguities, detect_unbound_args
export GenericArray, GenericDict, GenericOrder, GenericSet, GenericString

# The functions and types whose methods a module may have defined: its own and imported ones, and those of Base.
function callables_seen_by(mod::Module)
    found = Any[]
    for home in (mod, Base), name in module_names(home, true)
        # A name of Base that nothing has used has no methods from outside the library.
        (home === mod || is_loaded_global(home, name)) && isdefined(home, name) || continue
        value = getglobal(home, name)
        value isa Union{Function,Type} && push!(found, value)
        home === mod && issingletontype(value) && push!(found, value.instance)
    end
    return unique!(objectid, found)
end

function with_submodules(modules::Tuple, recursive::Bool)
    found = Module[modules...]
    for mod in (recursive ? found : ()), name in names(mod; all=true)
        inner = isdefined(mod, name) ? getglobal(mod, name) : nothing
        inner isa Module && parentmodule(inner) === mod && !(inner in found) && push!(found, inner)
    end
    return found
end

"""
    detect_ambiguities(modules...; recursive=false)

The pairs of methods that are ambiguous with each other, of which at least one is defined in one of the modules. Newt's
own library is not examined for its own sake.
"""
function detect_ambiguities(modules::Module...; recursive::Bool=false, ambiguous_bottom::Bool=false,
                            allowed_undefineds=())
    examined = filter(mod -> mod !== Base && mod !== Core, modules)
    is_examined(mod) = mod in examined || (recursive && parentmodule(mod) !== mod && is_examined(parentmodule(mod)))
    pairs = Tuple{Method,Method}[]
    for mod in with_submodules(examined, recursive), f in callables_seen_by(mod)
        list = methods(f)
        for a in list
            is_examined(a.module) || continue
            for b in list
                isambiguous(a, b; ambiguous_bottom) && push!(pairs, a.id < b.id ? (a, b) : (b, a))
            end
        end
    end
    return unique!(pair -> (pair[1].id, pair[2].id), pairs)
end

"The methods defined in the modules that have a type variable which some call would leave without a value."
function detect_unbound_args(modules::Module...; recursive::Bool=false, allowed_undefineds=())
    is_examined(mod) = mod in modules || (recursive && parentmodule(mod) !== mod && is_examined(parentmodule(mod)))
    found = Method[]
    for mod in with_submodules(modules, recursive), f in callables_seen_by(mod), method in methods(f)
        is_examined(method.module) && has_unbound_variable(method.sig) && push!(found, method)
    end
    return unique!(method -> method.id, found)
end

has_unbound_variable(@nospecialize(signature)) =
    signature isa UnionAll && (!determines(signature.body, signature.var, true) || has_unbound_variable(signature.body))

# Whether every match of `T` gives `var` a value.
function determines(@nospecialize(T), var::TypeVar, covariant::Bool)
    T === var && return true
    T isa Union && return all(member -> determines(member, var, covariant), type_parts(T))
    if T isa UnionAll
        through_bound = covariant && determines(T.var.ub, var, true) && determines(T.body, T.var, true)
        return through_bound || determines(T.body, var, covariant)
    end
    # There may be no arguments for a Vararg, but there is always a count.
    T isa TypeofVararg && return length(type_parts(T)) == 2 && type_parts(T)[2] === var
    return T isa DataType && any(part -> determines(part, var, covariant && T <: Tuple), type_parts(T))
end

"Call `f`, and then put the default generator back as it was. With a `seed`, `f` starts from that."
function guardseed(f::Function, seed::Union{Nothing,Integer,Vector{UInt32}}=nothing)
    random = library_module(:Random)
    saved = (copy(random.default_rng()), random.last_seeded)
    try
        seed === nothing || random.seed!(seed)
        return f()
    finally
        restore_generator(saved)
    end
end

struct GenericString <: AbstractString
    string::AbstractString
end

Base.ncodeunits(s::GenericString) = ncodeunits(s.string)
Base.codeunit(s::GenericString) = codeunit(s.string)
Base.codeunit(s::GenericString, i::Integer) = codeunit(s.string, i)
Base.isvalid(s::GenericString, i::Integer) = isvalid(s.string, i)
Base.iterate(s::GenericString, i::Integer=1) = iterate(s.string, i)

struct GenericSet{T} <: AbstractSet{T}
    s::AbstractSet{T}
end

struct GenericDict{K,V} <: AbstractDict{K,V}
    s::AbstractDict{K,V}
end

for Wrapper in (:GenericSet, :GenericDict)
    @eval Base.iterate(wrapper::$Wrapper, state...) = iterate(wrapper.s, state...)
    @eval Base.length(wrapper::$Wrapper) = length(wrapper.s)
end

Base.get(d::GenericDict, key, default) = get(d.s, key, default)

struct GenericArray{T,N} <: AbstractArray{T,N}
    a::Array{T,N}
end

GenericArray{T}(args...) where {T} = GenericArray(Array{T}(args...))
Base.size(a::GenericArray) = size(a.a)
Base.getindex(a::GenericArray, i::Int...) = a.a[i...]
Base.setindex!(a::GenericArray, value, i::Int...) = setindex!(a.a, value, i...)
Base.similar(a::GenericArray, T::Type, dims::Dims) = GenericArray(similar(a.a, T, dims))

struct GenericOrder{T}
    val::T
end

Base.isless(a::GenericOrder, b::GenericOrder) = isless(a.val, b.val)
