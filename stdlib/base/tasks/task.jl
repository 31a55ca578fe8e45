# Tasks and their scheduler. Each task that has started is a stack of the VM; they take turns on one thread, and
# switch only where one waits or yields.

export Task, current_task, schedule, yield, yieldto, wait, fetch, istaskdone, istaskstarted, istaskfailed
export task_local_storage, errormonitor, TaskFailedException, Threads

const NO_STACK = -1

"""
    Task(f)

A computation that calls `f()` once it is scheduled, and can be suspended on the way.
"""
mutable struct Task
    code::Any
    stack::Int
    state::Symbol                     # :runnable, :done or :failed
    result::Any                       # the exception, if it failed
    backtrace::Any
    causes::Any                       # the exceptions that it was handling when it failed, if any
    queue::Union{Vector{Task},Nothing}  # the run queue or the waiting list that it is on
    delivery::Any                     # what it gets when it next runs
    delivery_throws::Bool
    const dependents::Vector{Task}    # to be scheduled when it ends
    storage::Any
    sticky::Bool
    scope::Any                        # `nothing` or a `Scope`; a new task takes its maker's
    generator::GeneratorState
    const world::UInt                 # that of its maker

    Task(f, reserved_stack::Integer=0) = new(f, NO_STACK, :runnable, nothing, nothing, nothing, nothing, nothing,
                                             false, Task[], nothing, true,
                                             f === nothing ? nothing : current_task().scope,
                                             f === nothing ? unseeded_generator() : forked(current_task().generator),
                                             running_world())
end

# A task's wait for something that a stream or process may do.
struct Watch
    event::Int
    waiting::Vector{Task}
end

mutable struct Scheduler
    const root::Task
    current::Task
    const runnable::Vector{Task}
    const timers::Vector{Any}  # a binary heap, with the one due soonest first
    const watches::Vector{Watch}
    turns_unwatched::Int

    function Scheduler()
        root = Task(nothing)
        root.stack = stack_current()
        return new(root, root, Task[], Any[], Watch[], 0)
    end
end

# Tasks that keep each other busy take this many turns before the streams that others wait for are looked at.
const MOST_TURNS_UNWATCHED = 64

const SCHEDULER = Scheduler()

current_task() = SCHEDULER.current
istaskdone(t::Task) = t.state !== :runnable
istaskfailed(t::Task) = t.state === :failed
istaskstarted(t::Task) = t.stack != NO_STACK
task_result(t::Task) = t.result

@inline function getproperty(t::Task, name::Symbol)
    name === :exception && return getfield(t, :state) === :failed ? getfield(t, :result) : nothing
    return getfield(t, name)
end

function show(io::IO, t::Task)
    print(io, "Task (", t.state, ") @0x", string(objectid(t); base=16, pad=16))
end

function enqueue_task!(queue::Vector{Task}, t::Task)
    t.queue = queue
    push!(queue, t)
    return t
end

function dequeue_task!(queue::Vector{Task})
    t = popfirst!(queue)
    t.queue = nothing
    return t
end

function withdraw_task!(t::Task)
    queue = t.queue
    queue === nothing || deleteat!(queue, findlast(other -> other === t, queue))
    t.queue = nothing
    return t
end

function deliver!(t::Task, value, throws::Bool)
    t.delivery = value
    t.delivery_throws = throws
    return t
end

"""
    schedule(task[, value]; error=false)

Queues `task` to run. Its pending `wait` returns `value`, or throws it if `error` is true.
"""
function schedule(t::Task, value=nothing; error::Bool=false)
    error && withdraw_task!(t)
    (istaskdone(t) || t.queue !== nothing) && throw(ErrorException("schedule: Task not runnable"))
    return enqueue_task!(SCHEDULER.runnable, deliver!(t, value, error))
end

# Sleeps until a task can run. If none ever can, the root task gets an error in place of an endless wait.
function next_runnable_task()
    scheduler = SCHEDULER
    isempty(scheduler.timers) || fire_due_timers()
    while isempty(scheduler.runnable) || scheduler.turns_unwatched > MOST_TURNS_UNWATCHED
        try
            attend_to_events()
        catch interruption
            return deliver!(withdraw_task!(scheduler.root), interruption, true)
        end
    end
    isempty(scheduler.watches) || (scheduler.turns_unwatched += 1)
    return dequeue_task!(scheduler.runnable)
end

function attend_to_events()
    scheduler = SCHEDULER
    is_idle = isempty(scheduler.runnable)
    scheduler.turns_unwatched = 0
    if !has_watches() && is_idle && isempty(scheduler.timers)
        error("deadlock: every task is waiting, and nothing is left to wake one")
    end
    process_events(!is_idle ? 0.0 : isempty(scheduler.timers) ? Inf : seconds_to_next_timer())
    isempty(scheduler.timers) || fire_due_timers()
    return nothing
end

function make_current!(t::Task)
    istaskstarted(t) || (t.stack = stack_new(run_current_task, t))
    SCHEDULER.current = t
    return t.stack
end

function switch_to_task(t::Task)
    suspended = current_task()
    t === suspended || (is_finalizing ? refuse_switch() : stack_switch(make_current!(t)))
    return receive_delivery!(suspended)
end

# The task goes on, and so waits for nothing.
function refuse_switch()
    withdraw_task!(current_task())
    error("task switch not allowed from inside gc finalizer")
end

function receive_delivery!(t::Task)
    value, throws = t.delivery, t.delivery_throws
    deliver!(t, nothing, false)
    return throws ? throw(value) : value
end

# The bottom frame of every stack but the first.
function run_current_task()
    t = current_task()
    try
        receive_delivery!(t)
        t.result = call_in_world(t.world, t.code)
        t.state = :done
    catch exception
        t.result = exception
        t.backtrace = catch_backtrace()
        t.causes = exception_depth() > 1 ? current_exceptions()[1:end-1] : nothing
        t.state = :failed
    end
    withdraw_task!(t)
    while !isempty(t.dependents)
        schedule(dequeue_task!(t.dependents))
    end
    stack_exit(make_current!(next_runnable_task()))
end

"""
    wait([x])

Suspends the current task until `x`, such as a task, channel, condition or timer, is ready; with no argument, until
it is scheduled again.
"""
function wait()
    t = next_runnable_task()
    if is_finalizing && t !== current_task()
        # The switch will be refused, and `t` must not lose its turn.
        t.queue = pushfirst!(SCHEDULER.runnable, t)
    end
    return switch_to_task(t)
end

function yield()
    isempty(SCHEDULER.watches) || process_events()
    enqueue_task!(SCHEDULER.runnable, current_task())
    return wait()
end

function yield(t::Task, value=nothing)
    (istaskdone(t) || t.queue !== nothing) && throw(ErrorException("yield: Task not runnable"))
    enqueue_task!(SCHEDULER.runnable, current_task())
    return switch_to_task(deliver!(t, value, false))
end

function yieldto(t::Task, value=nothing)
    istaskdone(t) && return istaskfailed(t) ? throw(t.result) : t.result
    return switch_to_task(deliver!(withdraw_task!(t), value, false))
end

throwto(t::Task, exception) = istaskdone(t) ? t.result : switch_to_task(deliver!(withdraw_task!(t), exception, true))

function wait_until_done(t::Task)
    t === current_task() && throw(ConcurrencyViolationError("deadlock detected: cannot wait on current task"))
    while !istaskdone(t)
        enqueue_task!(t.dependents, current_task())
        wait()
    end
    return nothing
end

function wait(t::Task)
    wait_until_done(t)
    istaskfailed(t) && throw(TaskFailedException(t))
    return nothing
end

fetch(x) = x
fetch(t::Task) = (wait(t); t.result)

function after_task(f, t::Task)
    istaskdone(t) ? schedule(Task(f)) : enqueue_task!(t.dependents, Task(f))
    return t
end

function errormonitor(t::Task)
    return after_task(t) do
        istaskfailed(t) || return nothing
        print(stderr, "Unhandled Task ERROR: ")
        show_exception_stack(stderr, current_exceptions(t))
        println(stderr)
    end
end

function current_exceptions(t::Task; backtrace::Bool=true)
    t === current_task() && return current_exceptions(; backtrace)
    istaskstarted(t) && !istaskdone(t) && throw(unsupported("reading the exceptions of a suspended task"))
    istaskfailed(t) || return ExceptionStack(ExceptionRecord[])
    records = [something(t.causes, ExceptionRecord[]); ExceptionRecord((t.result, t.backtrace))]
    return ExceptionStack(backtrace ? records : [ExceptionRecord((record.exception, nothing)) for record in records])
end

struct TaskFailedException <: Exception
    task::Task
end

function showerror(io::IO, e::TaskFailedException)
    print(io, "TaskFailedException\n\n    nested task error: ")
    print(io, replace(sprint(show_exception_stack, current_exceptions(e.task); context=io), "\n" => "\n    "))
end

function task_local_storage()
    t = current_task()
    t.storage === nothing && (t.storage = IdDict{Any,Any}())
    return t.storage::IdDict{Any,Any}
end

task_local_storage(key) = task_local_storage()[key]
task_local_storage(key, value) = (task_local_storage()[key] = value)

function task_local_storage(body::Callable, key, value)
    storage = task_local_storage()
    previous = get(storage, key, secret_table_token)
    storage[key] = value
    try
        return body()
    finally
        previous === secret_table_token ? delete!(storage, key) : (storage[key] = previous)
    end
end

# The innermost setting of a scoped value, and the rest.
struct Scope
    key::Any
    value::Any
    outer::Union{Scope,Nothing}
end

current_scope() = current_task().scope::Union{Scope,Nothing}

# Calls `f` with `key` set, for it and for the tasks that it makes.
function with_scope(f, key, value)
    task = current_task()
    outer = task.scope
    task.scope = Scope(key, value, outer)
    try
        return f()
    finally
        task.scope = outer
    end
end

function scope_lookup(key, default)
    scope = current_scope()
    while scope !== nothing && scope.key !== key
        scope = scope.outer
    end
    return scope === nothing ? default : scope.value
end
