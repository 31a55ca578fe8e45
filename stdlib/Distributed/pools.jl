# Pools of workers. A call on a pool goes to a worker that is free, and waits if there is none.

export AbstractWorkerPool, WorkerPool, CachingPool, default_worker_pool, remote

"A subtype needs only the fields `channel::Channel{Int}`, of the free workers, and `workers::Set{Int}`, of all."
abstract type AbstractWorkerPool end

"""
    WorkerPool(ids=[])

A pool of those workers. Sent to another process, it stays the same pool.
"""
struct WorkerPool <: AbstractWorkerPool
    channel::Union{Channel{Int},RemoteChannel{Channel{Int}}}
    workers::Set{Int}
end

"""
    CachingPool(ids=[])

A pool that sends a function to each worker only once, which pays if it has captured much. `clear!` frees the copies.
"""
struct CachingPool <: AbstractWorkerPool
    channel::Channel{Int}
    workers::Set{Int}
    copies::IdDict{Tuple{Int,Any},Future}
end

WorkerPool(ids::AbstractVector{<:Integer}=Int[]) = foldl(push!, ids; init=WorkerPool(Channel{Int}(Inf), Set{Int}()))
CachingPool(ids::AbstractVector{<:Integer}=Int[]) =
    foldl(push!, ids; init=CachingPool(Channel{Int}(Inf), Set{Int}(), IdDict{Tuple{Int,Any},Future}()))

const DEFAULT_POOL = WorkerPool()

"The pool of all workers, which `pmap` and `remote` use unless they are given another."
default_worker_pool() = myid() == 1 ? DEFAULT_POOL : remotecall_fetch(default_worker_pool, 1)

function serialize(s::ClusterSerializer, pool::WorkerPool)
    channel = pool.channel isa Channel ? RemoteChannel(Returns(pool.channel)) : pool.channel
    Serialization.serialize_any(s, WorkerPool(channel, pool.workers))
end

function Base.push!(pool::AbstractWorkerPool, id::Integer)
    push!(pool.workers, id)
    put!(pool.channel, Int(id))
    return pool
end

Base.length(pool::AbstractWorkerPool) = count(is_member, pool.workers)
Base.isready(pool::AbstractWorkerPool) = isready(pool.channel)

# Process 1 stands in for the workers of the default pool, and of any pool while no worker has ever been started.
has_stand_in(pool::AbstractWorkerPool) = length(pool) == 0 && (pool === DEFAULT_POOL || CLUSTER.last_id == 1)

workers(pool::AbstractWorkerPool) = has_stand_in(pool) ? [1] : filter(is_member, collect(pool.workers))
nworkers(pool::AbstractWorkerPool) = length(workers(pool))

function Base.take!(pool::AbstractWorkerPool)
    while length(pool) > 0
        id = take!(pool.channel)
        is_member(id) && return id
        # The last worker has gone. Those that wait behind this task have to learn it too.
        length(pool) == 0 && put!(pool.channel, id)
    end
    return has_stand_in(pool) ? 1 : error("No active worker available in pool")
end

Base.put!(pool::AbstractWorkerPool, id::Integer) = ((id != 1 || 1 in pool.workers) && put!(pool.channel, Int(id)); pool)

clear!(pool::WorkerPool) = pool

function clear!(pool::CachingPool)
    foreach(drop!, values(pool.copies))
    empty!(pool.copies)
    release_dropped_references()
    return pool
end

# The function as it is sent to that worker.
for_worker(::AbstractWorkerPool, id::Int, f) = f
for_worker(pool::CachingPool, id::Int, f) =
    id == myid() ? f : Cached(get!(() -> remotecall_wait(identity, id, f), pool.copies, (id, f)))

struct Cached <: Function
    copy::Future
end

(cached::Cached)(args...; keywords...) = fetch(channel_of(own_slot(cached.copy)))(args...; keywords...)

function on_free_worker(call::Function, f, pool::AbstractWorkerPool, args...; keywords...)
    id = take!(pool)
    try
        return call(for_worker(pool, id, f), id, args...; keywords...)
    finally
        put!(pool, id)
    end
end

for call in (:remotecall, :remotecall_fetch, :remotecall_wait, :remote_do)
    @eval $call(f, pool::AbstractWorkerPool, args...; keywords...) =
        on_free_worker($call, f, pool, args...; keywords...)
end

"""
    remote([pool], f)

A function that calls `f` on a free worker.
"""
remote(f) = (args...; keywords...) -> remotecall_fetch(f, default_worker_pool(), args...; keywords...)
remote(pool::AbstractWorkerPool, f) = (args...; keywords...) -> remotecall_fetch(f, pool, args...; keywords...)
