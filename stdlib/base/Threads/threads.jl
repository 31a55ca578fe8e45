# The interface of Julia's threads, on one thread: parallel loops run in order, and spawned tasks take turns.

import Base: Event

export @threads, @spawn, threadid, nthreads, threadpool, nthreadpools, SpinLock, Event

threadid(::Task=current_task()) = 1
nthreads(pool::Symbol=:default) = pool === :interactive ? 0 : 1
threadpoolsize(pool::Symbol=:default) = nthreads(pool)
maxthreadid() = 1
threadpool(task_or_id=1) = :default
nthreadpools() = 2

const Condition = GenericCondition{ReentrantLock}

mutable struct SpinLock <: AbstractLock
    owned::Bool
    SpinLock() = new(false)
end

Base.islocked(l::SpinLock) = l.owned
Base.assert_havelock(l::SpinLock) = l.owned ? nothing : throw(ConcurrencyViolationError("lock must be held"))
Base.trylock(l::SpinLock) = !l.owned && (l.owned = true)

function Base.lock(l::SpinLock)
    while !trylock(l)
        yield()
    end
    return nothing
end

function Base.unlock(l::SpinLock)
    l.owned || throw(ErrorException("unlock count must match lock count"))
    l.owned = false
    return nothing
end

"""
    Threads.@threads [schedule] for ... end

Runs the loop in a task, and waits for it.
"""
macro threads(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("wrong number of arguments in @threads"))
    if length(arguments) == 2
        arguments[1] isa QuoteNode && arguments[1].value in (:static, :dynamic, :greedy) ||
            throw(ArgumentError("unsupported schedule argument in @threads"))
    end
    loop = arguments[end]
    loop isa Expr && loop.head === :for || throw(ArgumentError("@threads requires a `for` loop expression"))
    loop.args[1].head === :(=) || throw(ArgumentError("nested outer loops are not currently supported by @threads"))
    return :(run_loop(() -> $(esc(loop))))
end

run_loop(loop::Function) = sync_end(Any[schedule(Task(loop))])

"""
    Threads.@spawn [:default|:interactive] expression

Schedules a task that evaluates `expression`, as `@async` does.
"""
macro spawn(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("wrong number of arguments in @spawn"))
    if length(arguments) == 2 && arguments[1] isa QuoteNode && !(arguments[1].value in (:default, :interactive))
        throw(ArgumentError("unsupported threadpool in @spawn: $(arguments[1].value)"))
    end
    return scheduled_task_expression(arguments[end])
end

function foreach(f, channel::Channel; schedule=nothing, ntasks::Integer=1)
    return sync_end(Any[Base.schedule(Task(() -> Base.foreach(f, channel))) for _ in 1:ntasks])
end
