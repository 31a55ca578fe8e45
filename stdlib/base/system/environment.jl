# Environment variables, as a dictionary.

export ENV, withenv

struct EnvDict <: AbstractDict{String,String} end

"The environment variables. Changes are seen by this program and by the commands that it runs."
const ENV = EnvDict()

get(env::EnvDict, name::AbstractString, default) = haskey(env, name) ? env[name] : default
get(f::Union{Function,Type}, env::EnvDict, name::AbstractString) = haskey(env, name) ? env[name] : f()
haskey(::EnvDict, name::AbstractString) = environment_get(String(name)) !== nothing
getindex(env::EnvDict, name::AbstractString) =
    haskey(env, name) ? environment_get(String(name))::String : throw(KeyError(name))
length(::EnvDict) = length(environment_list()) >> 1
copy(env::EnvDict) = Dict{String,String}(env)

function setindex!(env::EnvDict, value, name::AbstractString)
    set_variable(String(name), String(string(value)))
    return env
end

function delete!(env::EnvDict, name::AbstractString)
    set_variable(String(name), nothing)
    return env
end

function pop!(env::EnvDict, name::AbstractString)
    value = env[name]
    delete!(env, name)
    return value
end
pop!(env::EnvDict, name::AbstractString, default) = haskey(env, name) ? pop!(env, name) : default

function iterate(::EnvDict, state::Tuple{Vector{String},Int}=(environment_list(), 1))
    list, i = state
    return i > length(list) ? nothing : (list[i] => list[i + 1], (list, i + 2))
end

set_or_delete_variable(name::AbstractString, value) =
    value === nothing ? delete!(ENV, name) : setindex!(ENV, value, name)

"Call `f` with these variables set, or unset where the value is `nothing`, and then put them back."
function withenv(f, changes::Pair{<:AbstractString}...)
    previous = Any[name => get(ENV, name, nothing) for (name, _) in changes]
    try
        foreach(change -> set_or_delete_variable(change...), changes)
        return f()
    finally
        foreach(change -> set_or_delete_variable(change...), previous)
    end
end

"The variable as a Bool, from words such as `yes`, `f` or `1`; `default` if it is empty, or `nothing` if it is neither."
function get_bool_env(name::AbstractString, default::Bool)
    word = lowercase(get(ENV, name, ""))
    isempty(word) && return default
    return word in ("t", "true", "y", "yes", "1") ? true : word in ("f", "false", "n", "no", "0") ? false : nothing
end

# `ENV` is a copy of the process's environment, which is left alone until C may read it.
const CHANGED_VARIABLES = String[]
global c_reads_environment::Bool = false

function set_variable(name::String, value::Union{String,Nothing})
    environment_set(name, value)
    name in CHANGED_VARIABLES || push!(CHANGED_VARIABLES, name)
    c_reads_environment && invokelatest(share_environment)
    return nothing
end

function share_environment()
    global c_reads_environment = true
    while !isempty(CHANGED_VARIABLES)
        name = pop!(CHANGED_VARIABLES)
        value = environment_get(name)
        value === nothing ? ccall(linker_function("unsetenv"), Cint, (Cstring,), name) :
            ccall(linker_function("setenv"), Cint, (Cstring, Cstring, Cint), name, value, true)
    end
end
