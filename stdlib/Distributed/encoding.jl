# Values on their way to another process. The globals of `Main` that a closure refers to go with it.

import Serialization: Serialization, AbstractSerializer, Serializer, serialize, deserialize

export clear!

"What writes and reads the values that processes send to each other. `pid` is the other process."
struct ClusterSerializer <: AbstractSerializer
    inner::Serializer{IOBuffer}
    pid::Int
    references::Vector{AbstractRemoteRef}  # those that have been written
    globals::Vector{Symbol}                # those that the code written so far refers to
end

ClusterSerializer(io::IOBuffer, pid::Int) = ClusterSerializer(Serializer(io), pid, AbstractRemoteRef[], Symbol[])

@inline Base.getproperty(s::ClusterSerializer, name::Symbol) =
    name === :pid || name === :references || name === :globals ? getfield(s, name) : getfield(getfield(s, :inner), name)
@inline Base.setproperty!(s::ClusterSerializer, name::Symbol, value) = setproperty!(getfield(s, :inner), name, value)

function Serialization.note_globals(s::ClusterSerializer, globals::Vector{Any})
    for (owner, name) in globals
        owner === Main && !(name in s.globals) && push!(s.globals, name)
    end
end

# A worker that was added after `using` has not loaded the package.
Serialization.missing_package(::ClusterSerializer, name::Symbol) = Base.require(Main, name)

# What tells that a global has changed since it was sent.
const Version = Tuple{UInt,UInt}

# For each process and name.
const SENT_GLOBALS = Dict{Tuple{Int,Symbol},Version}()

struct Encoded
    body::String
    references::Vector{AbstractRemoteRef}
    globals::Vector{Pair{Symbol,Version}}
end

# The definition of a function, type or module is no value to send: the other process has its own.
function is_variable(name::Symbol)
    (global_owner(Main, name) === Main && isdefined(Main, name)) || return false
    value = getglobal(Main, name)
    has_name = value isa Union{Function,Module} || (value isa Type && type_declaration(value) !== nothing)
    return !(has_name && isconst(Main, name) && nameof(value) === name)
end

function encode(to::Int, @nospecialize(value))
    s = ClusterSerializer(IOBuffer(), to)
    invokelatest(serialize, s, value)
    sent = Pair{Symbol,Version}[]
    # The list grows when a global holds a closure.
    for name in Iterators.filter(is_variable, s.globals)
        global_value = getglobal(Main, name)
        version = (objectid(global_value), invokelatest(hash, global_value))
        !isbits(global_value) && get(SENT_GLOBALS, (to, name), nothing) == version && continue
        invokelatest(serialize, s, (name, isconst(Main, name), global_value))
        push!(sent, name => version)
    end
    return Encoded(String(take!(s.io)), s.references, sent)
end

function decode(from::Int, body::String, is_call::Bool)
    s = ClusterSerializer(IOBuffer(body), from)
    try
        value = invokelatest(deserialize, s)
        while !eof(s.io)
            name, is_constant, global_value = invokelatest(deserialize, s)
            # A closure that comes back as a result must not replace the program's own variables with copies.
            (is_call || myid() != 1 || !isdefined(Main, name)) && set_global(name, is_constant, global_value)
        end
        return value
    catch
        post(from, RESEND, 0, "")
        rethrow()
    end
end

function set_global(name::Symbol, is_constant::Bool, @nospecialize(value))
    is_own = global_owner(Main, name) === Main && isdefined(Main, name)
    if is_own ? !isconst(Main, name) : !is_constant
        invokelatest(set_main_global, String(name), value)
    elseif !(is_own && invokelatest(is_same_value, getglobal(Main, name), value))
        define_const(Main, name, value)
    end
end

# `@everywhere const` has given each process its own object, which serves if it has the same content.
is_same_value(own, sent) = isequal(own, sent) || typeof(own) === typeof(sent) && written(own) == written(sent)
written(value) = try sprint(serialize, value) catch; NaN end

note_sent_globals(to::Int, sent::Vector{Pair{Symbol,Version}}) =
    foreach(((name, version),) -> SENT_GLOBALS[(to, name)] = version, sent)

forget_sent_globals(to::Int) = filter!(entry -> entry.first[1] != to, SENT_GLOBALS)

"""
    clear!(names, ids=workers(); mod=Main)

Sets globals to `nothing` on those processes, so that what they held can be collected.
"""
function clear!(names, ids=workers(); mod::Module=Main)
    list = names isa Symbol ? [names] : collect(Symbol, names)
    foreach(fetch, [remotecall(clear_globals, id, mod, list) for id in ids])
    filter!(entry -> !(entry.first[1] in ids && entry.first[2] in list), SENT_GLOBALS)
    return nothing
end

clear_globals(owner::Module, names::Vector{Symbol}) =
    foreach(name -> isdefined(owner, name) && setglobal!(owner, name, nothing), names)
