# Ways for tasks to wait for each other: conditions, locks, events and semaphores.

export Condition, notify, ReentrantLock, lock, unlock, trylock, islocked, @lock, ConcurrencyViolationError

struct ConcurrencyViolationError <: Exception
    msg::AbstractString
end

abstract type AbstractLock end

# The lock of a plain `Condition`, which needs none.
struct AlwaysLockedST <: AbstractLock end

lock(::AlwaysLockedST) = nothing
unlock(::AlwaysLockedST) = nothing
trylock(::AlwaysLockedST) = true
islocked(::AlwaysLockedST) = true
assert_havelock(::AlwaysLockedST) = nothing
unlockall(::AlwaysLockedST) = 0
relockall(::AlwaysLockedST, depth::Int) = nothing

mutable struct ReentrantLock <: AbstractLock
    locked_by::Union{Task,Nothing}
    depth::Int
    const waiting::Vector{Task}
    ReentrantLock() = new(nothing, 0, Task[])
end

# Packages read the depth by Julia's name for it.
@inline getproperty(l::ReentrantLock, name::Symbol) =
    name === :reentrancy_cnt ? UInt32(getfield(l, :depth)) : getfield(l, name)

islocked(l::ReentrantLock) = l.depth > 0

function trylock(l::ReentrantLock)
    (l.depth == 0 || l.locked_by === current_task()) || return false
    l.locked_by = current_task()
    l.depth += 1
    return true
end

function lock(l::ReentrantLock)
    while !trylock(l)
        wait_in(l.waiting)
    end
    return nothing
end

function unlock(l::ReentrantLock)
    l.depth == 0 && throw(ErrorException("unlock count must match lock count"))
    l.locked_by === current_task() || throw(ErrorException("unlock from wrong thread"))
    l.depth -= 1
    if l.depth == 0
        l.locked_by = nothing
        wake_all(l.waiting)
    end
    return nothing
end

function assert_havelock(l::ReentrantLock)
    l.locked_by === current_task() || throw(ConcurrencyViolationError("lock must be held"))
    return nothing
end

function unlockall(l::ReentrantLock)
    depth = l.depth
    l.depth = 1
    unlock(l)
    return depth
end

relockall(l::ReentrantLock, depth::Int) = (lock(l); l.depth = depth; nothing)

show(io::IO, ::ReentrantLock) = print(io, "ReentrantLock()")

function lock(f::Callable, l)
    lock(l)
    try
        return f()
    finally
        unlock(l)
    end
end

function trylock(f::Callable, l)
    trylock(l) || return false
    try
        return f()
    finally
        unlock(l)
    end
end

macro lock(l, body)
    return quote
        held = $(esc(l))
        lock(held)
        try
            $(esc(body))
        finally
            unlock(held)
        end
    end
end

macro lock_nofail(l, body)
    return esc(Expr(:macrocall, GlobalRef(Base, Symbol("@lock")), __source__, l, body))
end

"""
    Base.Lockable(value, lock=ReentrantLock())

A value with the lock that guards it. `lock(f, lockable)` passes the value to `f`; `lockable[]` needs the lock held.
"""
struct Lockable{T,L<:AbstractLock}
    value::T
    lock::L
end

Lockable(value) = Lockable(value, ReentrantLock())
getindex(guarded::Lockable) = (assert_havelock(guarded.lock); guarded.value)
lock(f::Callable, guarded::Lockable) = lock(() -> f(guarded.value), guarded.lock)

function wait_in(waiting::Vector{Task})
    enqueue_task!(waiting, current_task())
    return wait()
end

function wake_all(waiting::Vector{Task}, value=nothing, throws::Bool=false)
    woken = length(waiting)
    while !isempty(waiting)
        wake_first(waiting, value, throws)
    end
    return woken
end

function wake_first(waiting::Vector{Task}, value=nothing, throws::Bool=false)
    isempty(waiting) && return 0
    enqueue_task!(SCHEDULER.runnable, deliver!(dequeue_task!(waiting), value, throws))
    return 1
end

struct GenericCondition{L<:AbstractLock}
    waitq::Vector{Task}
    lock::L
    GenericCondition{L}(l::L=L()) where {L<:AbstractLock} = new{L}(Task[], l)
    GenericCondition(waiting::Vector{Task}, l::AbstractLock) = new{typeof(l)}(waiting, l)
end

GenericCondition(l::AbstractLock) = GenericCondition{typeof(l)}(l)

"""
    Condition()

Something for tasks to `wait` on until another calls `notify`. Only those already waiting are woken.
"""
const Condition = GenericCondition{AlwaysLockedST}

for f in (:lock, :unlock, :trylock, :islocked)
    @eval $f(holder::Union{GenericCondition,Lockable,Channel}) = $f(holder.lock)
end

isempty(c::GenericCondition) = isempty(c.waitq)
show(io::IO, ::Condition) = print(io, "Condition()")

function wait(c::GenericCondition; first::Bool=false)
    assert_havelock(c.lock)
    depth = unlockall(c.lock)
    try
        first || return wait_in(c.waitq)
        pushfirst!(c.waitq, current_task())
        current_task().queue = c.waitq
        return wait()
    finally
        relockall(c.lock, depth)
    end
end

function notify(c::GenericCondition, value=nothing; all::Bool=true, error::Bool=false)
    assert_havelock(c.lock)
    return all ? wake_all(c.waitq, value, error) : wake_first(c.waitq, value, error)
end

notify_error(c::GenericCondition, exception) = notify(c, exception; error=true)

"""
    Base.Event(autoreset=false)

A flag that tasks can `wait` for. `notify` sets it and `reset` clears it; with `autoreset`, so does passing it.
"""
mutable struct Event
    const waiting::Vector{Task}
    const autoreset::Bool
    set::Bool
    Event(autoreset::Bool=false) = new(Task[], autoreset, false)
end

function wait(e::Event)
    if e.set
        e.set = !e.autoreset
    else
        wait_in(e.waiting)
    end
    return nothing
end

function notify(e::Event)
    if e.autoreset
        e.set = wake_first(e.waiting) == 0
    else
        e.set = true
        wake_all(e.waiting)
    end
    return nothing
end

reset(e::Event) = (e.set = false; nothing)

mutable struct Semaphore
    const sem_size::Int
    curr_cnt::Int
    const waiting::Vector{Task}
    Semaphore(size::Integer) = size > 0 ? new(size, 0, Task[]) : throw(ArgumentError("Semaphore size must be > 0"))
end

function acquire(s::Semaphore)
    while s.curr_cnt >= s.sem_size
        wait_in(s.waiting)
    end
    s.curr_cnt += 1
    return nothing
end

function acquire(f, s::Semaphore)
    acquire(s)
    try
        return f()
    finally
        release(s)
    end
end

function release(s::Semaphore)
    s.curr_cnt > 0 || throw(ErrorException("release count must match acquire count"))
    s.curr_cnt -= 1
    wake_first(s.waiting)
    return nothing
end
