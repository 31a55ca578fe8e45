# What a program gets for a name in `LACKING_NAMES`. Packages mostly use such a name to add a method to a function
# that only Julia's own library calls, or in the signature of a method for a type that only that library makes.
#
# A function is one without methods, a type one without instances, and a module one without names. None is bound in the
# library, so `isdefined` denies them, and a package that asks takes its way for a Julia without them.

abstract type LackingType end

(::Type{T})(args...; keywords...) where {T<:LackingType} = throw(unsupported(string('`', nameof(T), '`')))

# The module that holds them, for each top-level module of the library.
const LACKING_HOMES = IdDict{Module,Module}()

# The module that has the undefined `m.name`, or `nothing` if Julia has no such name either.
function lacking_home(m::Module, name::Symbol)
    root = m === Core ? Base : moduleroot(m)
    root !== Main && haskey(LACKING_NAMES, nameof(root)) && pathof(root) === nothing || return nothing
    # Julia's submodules import much of their parent.
    m !== root && isdefined(root, name) && return root
    home = get!(() -> new_module(:Lacking, root, false), LACKING_HOMES, root)
    global_owner(home, name) === home && return home
    functions, types = LACKING_NAMES[nameof(root)]
    String(name) in eachsplit(functions) && return (declare_function(home, name); home)
    for entry in eachsplit(types)
        listed, count = split(entry, '/')
        listed == String(name) || continue
        count == "module" && return (define_const(home, name, new_module(name, root, false)); home)
        parameters = (Symbol(:T, i) for i in 1:parse(Int, count))
        eval(home, Expr(:abstract, Expr(:<:, Expr(:curly, name, parameters...), LackingType)))
        return home
    end
    return nothing
end

# What `m.name` gives when it is not defined, or `nothing` for an `UndefVarError`. The VM calls this.
function stand_in_for_global(m::Module, name::Symbol)
    home = lacking_home(m, name)
    return home === nothing ? nothing : getglobal(home, name)
end

# The function that `m.name(...) = ...` extends when `m.name` is not defined.
missing_function(::Module, m::Module, name::Symbol) = getglobal(m, name)

is_missing_function(f::Function) = parentmodule(f) in values(LACKING_HOMES)
