# Waiting for time to pass. The scheduler fires timers whenever it picks a task, and sleeps when none can run.

export Timer, sleep, timedwait

"""
    Timer([callback,] delay; interval=0)

Wakes the tasks that `wait` on it after `delay` seconds, and then every `interval` seconds until it is closed.
"""
mutable struct Timer
    due::Float64
    const interval::Float64
    isopen::Bool
    set::Bool  # it fired while no task was waiting
    const waiting::Vector{Task}

    function Timer(delay::Real; interval::Real=0.0)
        delay >= 0 || throw(ArgumentError("timer cannot have negative timeout of $delay seconds"))
        interval >= 0 || throw(ArgumentError("timer cannot have negative repeat interval of $interval seconds"))
        return arm_timer!(new(monotonic_seconds() + delay, interval, true, false, Task[]))
    end
end

function Timer(callback::Function, delay::Real; interval::Real=0.0)
    timer = Timer(delay; interval)
    errormonitor(schedule(Task() do
        while wait_for_timer(timer)
            callback(timer)
        end
    end))
    return timer
end

monotonic_seconds() = time_ns() / 1e9

function arm_timer!(timer::Timer)
    timers = SCHEDULER.timers
    insert!(timers, searchsortedfirst(timers, timer; by=(t::Timer) -> t.due, rev=true), timer)
    return timer
end

function fire_due_timers()
    timers = SCHEDULER.timers
    now = monotonic_seconds()
    while !isempty(timers) && (timers[end]::Timer).due <= now
        timer = pop!(timers)::Timer
        timer.set = wake_all(timer.waiting, true) == 0
        if timer.interval > 0
            timer.due = nextfloat(now + timer.interval)
            arm_timer!(timer)
        else
            timer.isopen = false
        end
    end
end

function sleep_until_next_timer()
    remaining = (SCHEDULER.timers[end]::Timer).due - monotonic_seconds()
    if remaining > 0
        flush(stdout)
        sleep_seconds(remaining)
    end
    fire_due_timers()
end

# Whether the timer fired, rather than being closed.
function wait_for_timer(timer::Timer)
    timer.set && (timer.set = false; return true)
    return timer.isopen && wait_in(timer.waiting) === true
end

wait(timer::Timer) = wait_for_timer(timer) ? nothing : throw(EOFError())
isopen(timer::Timer) = timer.isopen

function close(timer::Timer)
    timer.isopen = false
    filter!(other -> other !== timer, SCHEDULER.timers)
    wake_all(timer.waiting, false)
    return nothing
end

"""
    sleep(seconds)

Suspends the current task for that long, while others run.
"""
function sleep(seconds::Real)
    seconds >= 0 || throw(ArgumentError("cannot sleep for $seconds seconds"))
    return wait(Timer(seconds))
end

# Lets other tasks run before a call that would block them all. Returns early once no other task can use the time.
function share_time_until(is_ready::Function)
    while !(isempty(SCHEDULER.runnable) && isempty(SCHEDULER.timers)) && !is_ready()
        sleep(0.001)
    end
end

function timedwait(condition, timeout::Real; pollint::Real=0.1)
    pollint >= 1e-3 || throw(ArgumentError("pollint must be ≥ 1 millisecond"))
    deadline = monotonic_seconds() + timeout
    while !condition()
        monotonic_seconds() > deadline && return :timed_out
        sleep(pollint)
    end
    return :ok
end
