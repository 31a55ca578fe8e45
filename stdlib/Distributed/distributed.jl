# The interface of Distributed, with one process: what would go to a worker runs in a task, as in Julia when there
# are no workers.

export addprocs, rmprocs, nprocs, nworkers, procs, workers, myid, pmap, remotecall, remotecall_fetch, remotecall_wait,
    remote_do, remote, Future, RemoteChannel, RemoteException, WorkerPool, CachingPool, default_worker_pool, clear!,
    AbstractWorkerPool, @distributed, @everywhere, @spawnat, @spawn, @fetch, @fetchfrom

"Adds no processes, and so returns no ids."
addprocs(count::Integer=1; options...) = Int[]
addprocs(machines; options...) = throw(unsupported("starting workers on other machines"))
rmprocs(ids...; waitfor::Real=0) = schedule(Task(Returns(nothing)))
myid() = 1
nprocs() = 1
nworkers() = 1
procs() = [1]
workers() = [1]

abstract type AbstractWorkerPool end
struct WorkerPool <: AbstractWorkerPool end
const CachingPool = WorkerPool
WorkerPool(ids::AbstractVector{<:Integer}) = (foreach(check_process, ids); WorkerPool())
default_worker_pool() = WorkerPool()
clear!(pool::WorkerPool) = pool

check_process(id::Union{Integer,Symbol,WorkerPool}) =
    id == 1 || id === :any || id isa WorkerPool || throw(unsupported("a second process (id $id)"))

struct RemoteException <: Exception
    pid::Int
    captured::CapturedException
end

Base.showerror(io::IO, e::RemoteException) = showerror(io, e.captured)

"A value that is set once."
struct Future
    slot::Channel{Any}
end

Future(id::Integer=1) = (check_process(id); Future(Channel{Any}(1)))
Base.isready(future::Future) = isready(future.slot)
Base.wait(future::Future) = (wait(future.slot); future)
Base.fetch(future::Future) = (value = fetch(future.slot); value isa RemoteException ? throw(value) : value)
Base.put!(future::Future, value) =
    isready(future) ? error("Future can be set only once") : (put!(future.slot, value); future)

function remotecall(f, id, args...; keywords...)
    check_process(id)
    future = Future()
    schedule(Task(() -> put!(future, try
        f(args...; keywords...)
    catch e
        RemoteException(1, CapturedException(e, catch_backtrace()))
    end)))
    return future
end

remotecall_fetch(f, id, args...; keywords...) = fetch(remotecall(f, id, args...; keywords...))
remotecall_wait(f, id, args...; keywords...) = (future = remotecall(f, id, args...; keywords...); fetch(future); future)
remote_do(f, id, args...; keywords...) = (remotecall(f, id, args...; keywords...); nothing)
remote(f) = (args...; keywords...) -> remotecall_fetch(f, 1, args...; keywords...)
remote(::WorkerPool, f) = remote(f)

struct RemoteChannel{C<:AbstractChannel}
    channel::C
end

RemoteChannel(make::Function, id::Integer=1) = (check_process(id); RemoteChannel(make()))
RemoteChannel(id::Integer=1) = RemoteChannel(() -> Channel{Any}(1), id)
Base.put!(remote::RemoteChannel, value) = (put!(remote.channel, value); remote)
Base.eltype(::Type{RemoteChannel{C}}) where {C} = eltype(C)
Base.IteratorSize(::Type{<:RemoteChannel}) = SizeUnknown()
Base.iterate(remote::RemoteChannel, state...) = iterate(remote.channel, state...)

for f in (:take!, :fetch, :wait, :isready, :isopen, :isempty, :close)
    @eval Base.$f(remote::RemoteChannel) = $f(remote.channel)
end

"`map`, in which `on_error` gives the result for an element that fails."
function pmap(f, collections...; distributed::Bool=true, batch_size::Integer=1, on_error=nothing, retry_delays=(),
              retry_check=nothing)
    function guarded(args...)
        try
            return f(args...)
        catch e
            return on_error === nothing ? rethrow() : on_error(e)
        end
    end
    attempt = isempty(retry_delays) ? guarded : retry(guarded; delays=retry_delays, check=retry_check)
    return map(attempt, collections...)
end

pmap(f, ::WorkerPool, collections...; options...) = pmap(f, collections...; options...)

macro everywhere(args...)
    return esc(Expr(:block, Expr(:call, GlobalRef(Core, :eval), Main, Expr(:quote, last(args))), nothing))
end

# The loop is over before the macro returns, so `@sync` has nothing left to wait for.
macro distributed(args...)
    loop = last(args)
    length(args) <= 2 && isexpr(loop, :for) && isexpr(loop.args[1], :(=)) ||
        throw(ArgumentError("malformed @distributed loop"))
    length(args) == 1 && return :(completed(schedule(Task(() -> $(esc(loop))))))
    variable, range = loop.args[1].args
    return esc(Expr(:call, mapfoldl, Expr(:->, Expr(:tuple, variable), loop.args[2]), args[1], range))
end

completed(task::Task) = (wait(task); task)

# An enclosing `@sync` gets a task that waits for the future.
spawn_expression(id, code) = quote
    local future = remotecall(() -> $(esc(code)), $(esc(id)))
    $(Expr(:isdefined, esc(sync_varname))) && put!($(esc(sync_varname)), schedule(Task(() -> fetch(future))))
    future
end

macro spawnat(id, code) spawn_expression(id, code) end
macro spawn(code) spawn_expression(1, code) end
macro fetchfrom(id, code) esc(:($remotecall_fetch(() -> $code, $id))) end
macro fetch(code) esc(:($remotecall_fetch(() -> $code, 1))) end
