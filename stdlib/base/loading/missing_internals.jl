# Stand-ins for the names of Julia's library that a package uses and Newt's library lacks. Such a name mostly stands in
# the signature of a method that is rarely called. One that Julia lacks too is a slip, and gets none.

is_julia_name(name::Symbol) = String(name) in JULIA_INTERNALS || is_missing_julia_name(name)

const MISSING_INTERNALS = Any[]

function is_library_module(m::Module)
    root = moduleroot(m)
    return root !== Main && pathof(root) === nothing && !(nameof(root) in LOADING_PACKAGES)
end

# A missing function becomes one without methods. Nothing here calls what the package adds to it.
function is_missing_internal(from::Module, m::Module, name::Symbol)
    initial = first(String(name))
    return moduleroot(from) !== Main && is_library_module(m) && (islowercase(initial) || initial == '_') &&
           is_julia_name(name)
end

function missing_function(from::Module, m::Module, name::Symbol)
    is_missing_internal(from, m, name) || throw(UndefVarError(name))
    return last(push!(MISSING_INTERNALS, declare_function(m, name)))
end

is_missing_function(f::Function) =
    any(other -> other === f, MISSING_INTERNALS) ||
    (is_library_module(parentmodule(f)) && is_missing_julia_name(nameof(f)))

# A missing type becomes an abstract one without instances. It is bound nowhere, so `isdefined` still denies it.
abstract type MissingType end

const MISSING_TYPES = Dict{Symbol,Any}()

(::Type{T})(args...; keywords...) where {T<:MissingType} = throw(unsupported(string('`', nameof(T), '`')))

function missing_type(name::Symbol)
    home = new_module(:Missing, Base, false)
    # It takes more parameters than any of Julia's types does.
    eval(home, Expr(:abstract, Expr(:<:, Expr(:curly, name, (Symbol(:T, i) for i in 1:8)...), MissingType)))
    return getglobal(home, name)
end

# What `m.name` gives when it is not defined, or `nothing` for an `UndefVarError`. The VM calls this.
function stand_in_for_global(m::Module, name::Symbol)
    array_length(PACKAGE_PATHS) !== 0 && is_library_module(m) && is_julia_name(name) || return nothing
    text = String(name)
    if isempty(LOADING_PACKAGES)
        startswith(text, '_') && throw(unsupported(string('`', name, '`')))
        return get(MISSING_TYPES, name, nothing)
    end
    isuppercase(first(text)) && any(islowercase, text) && return get!(() -> missing_type(name), MISSING_TYPES, name)
    loading = last(PACKAGE_PATHS).first
    return is_missing_internal(loading, m, name) ? missing_function(loading, m, name) : nothing
end
