# Futures and remote channels: references to a channel that one process, its owner, keeps in a slot.
#
# The owner counts for each process how often that has been given the reference. A process has one object for a
# reference, which gives those counts back when it is collected. A slot that nobody holds is dropped.

export Future, RemoteChannel, remoteref_id, channel_from_id

# The owner, the process that made the reference, and that process's number for it.
struct Address
    where::Int
    whence::Int
    id::Int
end

mutable struct Slot
    channel::Union{AbstractChannel,Nothing}
    const holders::Dict{Int,Int}
end

const SLOTS = Dict{Address,Slot}()
const REFERENCES = Dict{Address,WeakRef}()

channel_of(slot::Slot) = slot.channel === nothing ? (slot.channel = Channel{Any}(1)) : slot.channel

# Gives the slot, if it is this process's.
function change_hold(address::Address, holder::Int, change::Int)
    if address.where != myid()
        post(address.where, HOLD, change, sprint(write, address.whence, address.id, holder))
        return nothing
    end
    slot = get!(() -> Slot(nothing, Dict{Int,Int}()), SLOTS, address)
    count = get(slot.holders, holder, 0) + change
    count > 0 && is_member(holder) ? (slot.holders[holder] = count) : delete!(slot.holders, holder)
    isempty(slot.holders) && delete!(SLOTS, address)
    return slot
end

forget_holder(id::Int) = filter!(entry -> !isempty(delete!(entry.second.holders, id)), SLOTS)

abstract type AbstractRemoteRef end

"""
    Future(id=myid())

A value that is set once, and is kept on that process until it has been fetched.
"""
mutable struct Future <: AbstractRemoteRef
    const where::Int
    const whence::Int
    const id::Int
    v::Union{Some{Any},Nothing}  # once it has been fetched
    holds::Int

    Future(address::Address, value::Some) = new(address.where, address.whence, address.id, Some{Any}(value.value), 0)
    Future(address::Address) = remembered(new(address.where, address.whence, address.id, nothing, 1))
end

"""
    RemoteChannel([make], id=myid())

A channel on that process, which all processes can use. `make()` makes it there; the default holds one value.
"""
mutable struct RemoteChannel{C<:AbstractChannel} <: AbstractRemoteRef
    const where::Int
    const whence::Int
    const id::Int
    holds::Int

    RemoteChannel{C}(address::Address) where {C} = remembered(new{C}(address.where, address.whence, address.id, 1))
end

function new_address(owner::Integer)
    release_dropped_references()
    address = Address(check_process(owner), myid(), new_number())
    change_hold(address, myid(), 1)
    return address
end

Future(id::Integer=myid()) = Future(new_address(id))
RemoteChannel(id::Integer=myid()) = RemoteChannel{Channel{Any}}(new_address(id))
RemoteChannel(make::Function, id::Integer=myid()) = id == myid() ? served(make) : remotecall_fetch(served, id, make)

function served(make::Function)
    channel = make()::AbstractChannel
    remote = RemoteChannel{typeof(channel)}(new_address(myid()))
    own_slot(remote).channel = channel
    return remote
end

"What identifies a future or remote channel on all processes."
remoteref_id(ref::AbstractRemoteRef) = Address(ref.where, ref.whence, ref.id)

"The channel behind a `remoteref_id`, on the process that has it."
channel_from_id(address::Address) =
    haskey(SLOTS, address) ? channel_of(SLOTS[address]) : error("Local instance of remote reference not found")

own_slot(ref::AbstractRemoteRef) = SLOTS[remoteref_id(ref)]

Base.:(==)(a::AbstractRemoteRef, b::AbstractRemoteRef) = remoteref_id(a) == remoteref_id(b)
Base.hash(ref::AbstractRemoteRef, h::UInt) = hash(remoteref_id(ref), h)
Base.deepcopy_internal(ref::AbstractRemoteRef, ::IdDict) = ref
Base.show(io::IO, future::Future) =
    print(io, Future, '(', future.where, ", ", future.whence, ", ", future.id, ", ", repr(future.v; context=io), ')')
Base.show(io::IO, remote::RemoteChannel) =
    print(io, typeof(remote), '(', remote.where, ", ", remote.whence, ", ", remote.id, ')')

## Letting go

function remembered(ref::AbstractRemoteRef)
    REFERENCES[remoteref_id(ref)] = WeakRef(ref)
    return finalizer(drop!, ref)
end

# A finalizer may interrupt any code, so it only adds to this list. If it comes between the reading and the writing
# of `dropped` elsewhere, a slot is kept for too long, and none is lost.
struct Dropped
    address::Address
    holds::Int
    rest::Union{Dropped,Nothing}
end

global dropped::Union{Dropped,Nothing} = nothing

function drop!(ref::AbstractRemoteRef)
    holds, ref.holds = ref.holds, 0
    holds > 0 && (global dropped = Dropped(remoteref_id(ref), holds, dropped))
    return nothing
end

function release_dropped_references()
    while dropped !== nothing
        entry = dropped::Dropped
        global dropped = entry.rest
        (; address, holds) = entry
        held_reference(address) === nothing && delete!(REFERENCES, address)
        change_hold(address, myid(), -holds)
    end
end

function held_reference(address::Address)
    ref = haskey(REFERENCES, address) ? REFERENCES[address].value : nothing
    return ref === nothing || ref.holds == 0 ? nothing : ref
end

held(ref::AbstractRemoteRef) =
    ref.holds > 0 ? ref : error("this ", nameof(typeof(ref)), " has been finalized, or was read from a file")

## Travelling

function serialize(s::AbstractSerializer, ref::AbstractRemoteRef)
    value = ref isa Future ? ref.v : nothing
    is_held = s isa ClusterSerializer && value === nothing
    is_held && push!(s.references, held(ref))
    Serialization.serialize_type(s, typeof(ref))
    write(s.io, is_held, ref.where, ref.whence, ref.id)
    serialize(s, value)
end

function deserialize(s::AbstractSerializer, ::Type{R}) where {R<:AbstractRemoteRef}
    is_held, address = read(s.io, Bool), Address(read(s.io, Int), read(s.io, Int), read(s.io, Int))
    value = deserialize(s)
    value === nothing || return Future(address, value)
    # Outside the cluster the address means nothing.
    is_held || return (ref = R(Address(0, 0, 0)); ref.holds = 0; ref)
    known = held_reference(address)
    known === nothing && return R(address)
    known.holds += 1
    return known
end

## Using

# Calls `f(channel, args...)` on the process that has the channel.
function at_owner(f::Function, ref::AbstractRemoteRef, args...)
    address = remoteref_id(held(ref))
    address.where == myid() && return value_of(f(channel_from_id(address), args...))
    return remotecall_fetch(with_channel, address.where, f, address, args...)
end

with_channel(f::Function, address::Address, args...) = f(channel_from_id(address), args...)

# In a tuple, since an exception that is the value is no failure of the fetching.
fetch_wrapped(channel::AbstractChannel) = (fetch(channel),)
await_value(channel::AbstractChannel, args...) = (wait(channel, args...); nothing)
raise_failure(channel::AbstractChannel) = (outcome = fetch(channel); outcome isa RemoteException ? outcome : nothing)
put_quietly!(channel::AbstractChannel, args...) = (put!(channel, args...); nothing)
set_once!(channel::AbstractChannel, value) =
    isready(channel) ? error("Future can be set only once") : put_quietly!(channel, value)

function Base.fetch(future::Future)
    if future.v === nothing
        value = only(at_owner(fetch_wrapped, future))
        future.v === nothing && (future.v = Some{Any}(value))
        drop!(future)
    end
    return value_of(future.v.value)
end

function Base.wait(future::Future)
    # As in Julia, only a failure on another process is raised.
    future.v === nothing && (future.where == myid() ? at_owner(await_value, future) : at_owner(raise_failure, future))
    return future
end

Base.isready(future::Future) = future.v !== nothing || at_owner(isready, future)

function Base.put!(future::Future, value)
    future.v === nothing ? at_owner(set_once!, future, value) : error("Future can be set only once")
    return future
end

Base.put!(remote::RemoteChannel, args...) = (at_owner(put_quietly!, remote, args...); remote)
Base.wait(remote::RemoteChannel, args...) = (at_owner(await_value, remote, args...); remote)

for f in (:take!, :fetch, :isready, :isopen, :isempty, :close)
    @eval Base.$f(remote::RemoteChannel, args...) = at_owner($f, remote, args...)
end

Base.eltype(::Type{RemoteChannel{C}}) where {C} = eltype(C)
Base.IteratorSize(::Type{<:RemoteChannel}) = SizeUnknown()

function Base.iterate(remote::RemoteChannel, state=nothing)
    try
        return take!(remote), nothing
    catch exception
        is_closed_channel_error(exception isa RemoteException ? exception.captured.ex : exception) || rethrow()
        return nothing
    end
end
