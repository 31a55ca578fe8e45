# Waiting for time to pass. The scheduler fires timers whenever it picks a task, and waits for the next when none can run.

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
    place::Int  # in the heap of timers

    function Timer(delay::Real; interval::Real=0.0)
        delay >= 0 || throw(ArgumentError("timer cannot have negative timeout of $delay seconds"))
        interval >= 0 || throw(ArgumentError("timer cannot have negative repeat interval of $interval seconds"))
        return arm_timer!(new(due_time(delay), interval, true, false, Task[], 0))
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

global last_timer_start::Float64 = 0.0

# No two timers start at one moment, so that those of one delay fire in order.
due_time(delay::Real) = (global last_timer_start = max(monotonic_seconds(), last_timer_start + 1e-9)) + delay

seconds_to_next_timer() = (SCHEDULER.timers[1]::Timer).due - monotonic_seconds()

arm_timer!(timer::Timer) = settle_timer!(timer, length(push!(SCHEDULER.timers, timer)))

function disarm_timer!(timer::Timer)
    moved = pop!(SCHEDULER.timers)::Timer
    moved === timer || settle_timer!(moved, timer.place)
    return timer
end

# Fills the hole at `place` in the heap with `timer`, which moves up or down to where it belongs.
function settle_timer!(timer::Timer, place::Int)
    timers = SCHEDULER.timers
    due_at(i::Int) = i <= length(timers) ? (timers[i]::Timer).due : Inf
    while true
        child = due_at(2 * place + 1) < due_at(2 * place) ? 2 * place + 1 : 2 * place
        next = place > 1 && due_at(place >> 1) > timer.due ? place >> 1 : due_at(child) < timer.due ? child : place
        placed = next == place ? timer : timers[next]::Timer
        timers[place], placed.place = placed, place
        next == place && return timer
        place = next
    end
end

function fire_due_timers()
    timers = SCHEDULER.timers
    now = monotonic_seconds()
    while !isempty(timers) && (timers[1]::Timer).due <= now
        timer = disarm_timer!(timers[1]::Timer)
        timer.set = wake_all(timer.waiting, true) == 0
        if timer.interval > 0
            timer.due = nextfloat(now + timer.interval)
            arm_timer!(timer)
        else
            timer.isopen = false
        end
    end
end

# Whether the timer fired, rather than being closed.
function wait_for_timer(timer::Timer)
    timer.set && (timer.set = false; return true)
    return timer.isopen && wait_in(timer.waiting) === true
end

wait(timer::Timer) = wait_for_timer(timer) ? nothing : throw(EOFError())
isopen(timer::Timer) = timer.isopen

function close(timer::Timer)
    timer.isopen && disarm_timer!(timer)
    timer.isopen = false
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

function timedwait(condition, timeout::Real; pollint::Real=0.1)
    pollint >= 1e-3 || throw(ArgumentError("pollint must be ≥ 1 millisecond"))
    deadline = monotonic_seconds() + timeout
    condition() && return :ok
    while true
        sleep(pollint)
        condition() && return :ok
        monotonic_seconds() > deadline && return :timed_out
    end
end
