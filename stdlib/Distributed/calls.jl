# Calling a function on a process. A call on this process is made in place, with no copies of its arguments.

export remotecall, remotecall_fetch, remotecall_wait, remote_do, RemoteException

"An exception that was raised on the process `pid`."
struct RemoteException <: Exception
    pid::Int
    captured::CapturedException
end

RemoteException(captured::CapturedException) = RemoteException(myid(), captured)

function Base.showerror(io::IO, e::RemoteException)
    e.pid == myid() || println(io, "On worker ", e.pid, ':')
    showerror(io, e.captured)
end

function outcome_of(f::Function)
    try
        return f()
    catch exception
        return RemoteException(CapturedException(exception, called_frames(catch_backtrace())))
    end
end

# Leaves out how the call got here.
called_frames(trace::Vector) =
    trace[1:something(findfirst(frame -> startswith(String(frame[2]), "Distributed/"), trace), end + 1) - 1]

value_of(outcome) = outcome isa RemoteException ? throw(outcome) : outcome

# For an exception that holds something which cannot be sent.
in_plain_words(e::RemoteException) =
    RemoteException(e.pid, CapturedException(ErrorException(sprint(showerror, e.captured.ex)), e.captured.processed_bt))

report_failure(outcome) = outcome isa RemoteException ? (showerror(stderr, outcome); println(stderr)) : nothing

call_here(f, args::Tuple, keywords) = outcome_of(() -> invokelatest(f, args...; keywords...))

# In the first release `:any` could stand for any process, and still can.
const ProcessId = Union{Integer,Symbol}
chosen_process(id::ProcessId) = id isa Integer ? check_process(id) : id === :any ? next_worker() :
                                throw(ArgumentError("a process is named by its id or by `:any`, not by `:$id`"))

"""
    remotecall(f, id or pool, args...; keywords...)

Starts a call on a process, and gives a `Future` of its result.
"""
function remotecall(f, id::ProcessId, args...; keywords...)
    to = chosen_process(id)
    if to == myid()
        future = Future(to)
        slot = own_slot(future)
        schedule(Task(() -> put!(channel_of(slot), call_here(f, args, keywords))))
    else
        encoded = encode(to, (f, args, values(keywords)))
        future = Future(Address(to, myid(), new_number()))
        send_encoded(to, COMPUTE, future.id, encoded)
    end
    return future
end

"`fetch(remotecall(...))`, in one exchange."
function remotecall_fetch(f, id::ProcessId, args...; keywords...)
    to = chosen_process(id)
    return value_of(to == myid() ? call_here(f, args, keywords) : ask(to, (f, args, values(keywords))))
end

"`wait(remotecall(...))`, which raises the call's exception."
function remotecall_wait(f, id::ProcessId, args...; keywords...)
    future = remotecall(f, id, args...; keywords...)
    at_owner(raise_failure, future)
    return future
end

"Starts a call whose result is not wanted. If it fails, the process prints the exception."
function remote_do(f, id::ProcessId, args...; keywords...)
    to = chosen_process(id)
    to == myid() ? schedule(Task(() -> report_failure(call_here(f, args, keywords)))) :
                   send_encoded(to, DO, 0, encode(to, (f, args, values(keywords))))
    return nothing
end

"""
    Distributed.remotecall_eval(m::Module, ids, expression)

Evaluates the expression in `m` on those processes, at once, and raises their failures together.
"""
function remotecall_eval(m::Module, ids, expression)
    path = source_path(nothing)
    futures = [remotecall(evaluate_from, id, path, m, expression) for id in ids if id != myid()]
    failures = Any[]
    # In a task, as in Julia, whose exception it thus has.
    here = myid() in ids ? schedule(Task(() -> evaluate_from(path, m, expression))) : nothing
    for started in (here === nothing ? futures : [futures; here])
        try
            fetch(started)
        catch exception
            exception isa InterruptException ? rethrow() : push!(failures, exception)
        end
    end
    return isempty(failures) ? nothing : throw(CompositeException(failures))
end

remotecall_eval(m::Module, id::Integer, expression) = remotecall_fetch(Core.eval, id, m, expression)

# `include` starts from the file that the caller is running.
function evaluate_from(path::Union{String,Nothing}, m::Module, expression)
    path === nothing || choose_source_path(path)
    Core.eval(m, expression)
    return nothing
end
