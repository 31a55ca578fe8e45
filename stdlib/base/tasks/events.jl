# Waiting for streams and processes. The scheduler asks the VM about them when no task can run, and now and then
# between tasks. A task may be woken early, so each tries again what it was waiting to do.

# What an intrinsic gives in place of an error number when the stream is not ready.
const MUST_WAIT = -65536

input_event(handle::Int) = 4 * handle
room_event(handle::Int) = 4 * handle + 1
sent_event(handle::Int) = 4 * handle + 2

# Suspends the task until one of the events comes about, or its stream is closed.
function await_events(events::Int...)
    waiting = Task[]
    for event in events
        push!(SCHEDULER.watches, Watch(event, waiting))
    end
    wait_in(waiting)
    return nothing
end

# Drops the watches whose task has been woken, and says whether any is left.
has_watches() = !isempty(SCHEDULER.watches) && !isempty(filter!(watch -> !isempty(watch.waiting), SCHEDULER.watches))

function process_events(seconds::Float64)
    watches = SCHEDULER.watches
    events = Vector{Int}(undef, length(watches))
    for i in 1:length(events)
        events[i] = watches[i].event
    end
    have_come = events_wait(events, seconds)
    for i in 1:length(events)
        have_come[i] && wake_all(watches[i].waiting)
    end
    return nothing
end

function process_events()
    has_watches() && process_events(0.0)
    isempty(SCHEDULER.timers) || fire_due_timers()
    return nothing
end

# Acts on the code that a read gave in place of its result.
function await_input(handle::Int, code::Int, action::String)
    code == MUST_WAIT || throw(io_error(action, code))
    await_events(input_event(handle))
end
