# Running commands. A child process can use only streams of the operating system, so any other is carried through a
# pipe, by a task.

export run, success, kill, process_running, process_exited, ProcessFailedException

# A pipe that a process writes, and the stream that its content goes on to.
struct Relay
    from::PipeEndpoint
    to::IO
    busy::ReentrantLock
end

mutable struct Process <: AbstractPipe
    const cmd::Cmd
    const pid::Int32
    const link::Link
    in::IO
    out::IO
    err::IO
    exitcode::Int  # typemin while it runs
    termsignal::Int32
    const relays::Vector{Relay}
    const outlets::Vector{PipeEndpoint}  # the reading ends of the program's own pipes that it writes
    may_lose_reader::Bool                # so that SIGPIPE is no failure
end

mutable struct ProcessChain <: AbstractPipe
    const processes::Vector{Process}
    in::IO
    out::IO
    err::IO
end

const Running = Union{Process,ProcessChain}

function getproperty(process::Process, name::Symbol)
    (name === :exitcode || name === :termsignal) && process_exited(process)
    return getfield(process, name)
end

struct ProcessFailedException <: Exception
    procs::Vector{Process}
end

function showerror(io::IO, err::ProcessFailedException)
    if length(err.procs) == 1
        println(io, "failed process: ", err.procs[1], " [", err.procs[1].exitcode, ']')
    else
        println(io, "failed processes:")
        foreach(process -> println(io, "  ", process, " [", process.exitcode, ']'), err.procs)
    end
end

pipe_reader(running::Running) = running.out
isopen(running::Running) = any(io -> io !== devnull && isopen(io), (running.in, running.out))
pipe_writer(running::Running) = running.in
print(running::Running, x::TextPiece, y::TextPiece, rest::TextPiece...) = print(running.in, x, y, rest...)
member_processes(process::Process) = [process]
member_processes(chain::ProcessChain) = chain.processes

function show(io::IO, process::Process)
    state = process_running(process) ? "ProcessRunning" :
            process.termsignal > 0 ? "ProcessSignaled($(process.termsignal))" : "ProcessExited($(process.exitcode))"
    print(io, "Process(", process.cmd, ", ", state, ')')
end
show(io::IO, chain::ProcessChain) = print(io, "ProcessChain(", join(chain.processes, ", "), ')')

## Starting

# What starting one pipeline has made so far.
struct Launch
    processes::Vector{Process}
    temporaries::Vector{IO}  # needed only until every process has started
    relays::Vector{Pair{Relay,PipeEndpoint}}  # each with the end that the processes write
    feeds::Vector{Pair{IO,PipeEndpoint}}
    outlets::Vector{PipeEndpoint}
end

# The reading and the writing end of a pipe that has a process at one of them.
function os_pipe()
    pipe = Pipe()
    pipe.in.reader = nothing
    return pipe.out, pipe.in
end

# The handle of a stream that a child can use in place of `io`, or -1 for none.
function child_handle(launch::Launch, io::IO, is_input::Bool)
    io isa DevNull && return -1
    io isa IOStream && !stream_has(io.handle, :captured) && return io.handle
    io isa Running && return child_handle(launch, is_input ? io.out : io.in, is_input)
    # These read and write one stream.
    io isa Union{IOContext,TTY} && return child_handle(launch, pipe_writer(io), is_input)
    if io isa Pipe
        is_input && bytesavailable(io) == 0 && (io.in.reader = nothing)
        return child_handle(launch, is_input ? io.out : io.in, is_input)
    elseif io isa LibuvStream && !(is_input && (bytesavailable(io) > 0 || !isopen(io)))
        io isa PipeEndpoint && has_own_reader(io) && push!(launch.outlets, io.reader)
        return check_open(io)
    end
    shared = is_input ? nothing : findfirst(relay -> relay.first.to === io, launch.relays)
    shared === nothing || return launch.relays[shared].second.link.handle
    reader, writer = os_pipe()
    is_input ? push!(launch.feeds, io => writer) : push!(launch.relays, Relay(reader, io, ReentrantLock()) => writer)
    return last(push!(launch.temporaries, is_input ? reader : writer)).link.handle
end

function start_command(launch::Launch, command::Cmd, streams::NamedTuple)
    variables = command.env === nothing ? environment_list() :
                String[part for entry in command.env for part in variable_pair(entry)]
    handle = process_spawn(command.exec, variables, command.dir, child_handle(launch, streams.stdin, true),
                           child_handle(launch, streams.stdout, false), child_handle(launch, streams.stderr, false))
    handle < 0 && throw(io_error("could not spawn $command", handle))
    own(io::IO) = io isa Pipe ? io : devnull
    push!(launch.processes, Process(command, stream_number(handle), attach!(Link(), handle),
                                    map(own, values(streams))..., typemin(Int), 0, Relay[], PipeEndpoint[], false))
end

function start_command(launch::Launch, commands::AndCmds, streams::NamedTuple)
    start_command(launch, commands.a, streams)
    start_command(launch, commands.b, streams)
end

function start_command(launch::Launch, commands::OrCmds, streams::NamedTuple)
    reader, writer = os_pipe()
    push!(launch.temporaries, reader, writer)
    start_command(launch, commands.a, merge(streams, (commands.stream => writer,)))
    last(launch.processes).may_lose_reader = true
    start_command(launch, commands.b, merge(streams, (stdin=reader,)))
end

function start_command(launch::Launch, command::CmdRedirect, streams::NamedTuple)
    target = command.target
    if target isa String
        target = open(target, command.stream === :stdin ? "r" : command.append ? "a" : "w")
        push!(launch.temporaries, target)
    end
    start_command(launch, command.cmd, merge(streams, (command.stream => target,)))
end

function spawn_command(command::AbstractCmd, input::IO, output::IO, errors::IO)
    launch = Launch([], [], [], [], [])
    try
        start_command(launch, command, (stdin=input, stdout=output, stderr=errors))
    finally
        foreach(close, launch.temporaries)
    end
    for (source, writer) in launch.feeds
        errormonitor(schedule(Task(() -> feed(source, writer))))
    end
    for (relay, _) in launch.relays
        errormonitor(schedule(Task(() -> carry(relay))))
    end
    processes = launch.processes
    for process in processes
        append!(process.relays, map(first, launch.relays))
        append!(process.outlets, launch.outlets)
    end
    return length(processes) == 1 ? processes[1] : ProcessChain(processes, processes[1].in, processes[end].out, devnull)
end

function feed(source::IO, writer::PipeEndpoint)
    try
        while !eof(source)
            write(writer, hasmethod(bytesavailable, Tuple{typeof(source)}) ? readavailable(source) : read(source))
        end
    catch exception
        # The process need not read all that it is given.
        exception isa IOError && exception.code == UV_EPIPE || rethrow()
    finally
        close(writer)
    end
end

function carry(relay::Relay)
    try
        while !eof(relay.from)
            pass_on(relay)
        end
    finally
        release!(relay.from.link)
        relay.to isa BufferStream && lock(() -> closewrite(relay.to), relay.busy)
    end
end

pass_on(relay::Relay) = lock(relay.busy) do
    bytesavailable(relay.from) > 0 && write(relay.to, read(relay.from, bytesavailable(relay.from)))
end

## Waiting

function process_exited(process::Process)
    link = process.link
    link.status === :closed && return true
    ending = process_ending(link.handle)
    ending === nothing && return false
    process.exitcode, process.termsignal = max(ending, 0), max(-ending, 0)
    release!(link)
    return true
end
process_exited(chain::ProcessChain) = all(process_exited, chain.processes)
process_running(running::Running) = !process_exited(running)

function wait(process::Process)
    while !process_exited(process)
        # The process could not end if it filled a pipe that the program reads only afterwards.
        outlets = isempty(process.outlets) ? () : [input_event(it.link.handle) for it in filter(gather!, process.outlets)]
        await_events(input_event(process.link.handle), outlets...)
    end
    # Not up to the end of the pipe, which a process that this one has left behind may hold open.
    for relay in process.relays
        gather!(relay.from)
        pass_on(relay)
    end
    return nothing
end
wait(chain::ProcessChain) = foreach(wait, chain.processes)

has_succeeded(process::Process) = process.exitcode == 0 && process.termsignal == 0

"Run a command, or wait for a process, and say whether it exited with 0."
function success(running::Running)
    wait(running)
    return all(has_succeeded, member_processes(running))
end
success(processes::Vector{Process}) = all(success, processes)
success(command::AbstractCmd) = success(spawn_command(command, devnull, devnull, devnull))

is_excused(process::Process) = process.cmd.ignorestatus || (process.may_lose_reader && process.termsignal == SIGPIPE)

function require_success(running::Running)
    wait(running)
    failed = filter(process -> !has_succeeded(process) && !is_excused(process), member_processes(running))
    isempty(failed) || throw(ProcessFailedException(failed))
    return running
end

const SIGHUP = 1
const SIGINT = 2
const SIGQUIT = 3
const SIGKILL = 9
const SIGPIPE = 13
const SIGTERM = 15

kill(process::Process, signal::Integer=SIGTERM) =
    process_running(process) ? process_signal(process.link.handle, Int(signal)) : nothing
kill(chain::ProcessChain, signal::Integer=SIGTERM) = kill(chain.processes, signal)
kill(processes::Vector{Process}, signal::Integer=SIGTERM) = foreach(process -> kill(process, signal), processes)

getpid(process::Process) = process.pid

"""
    run(command; wait=true)

Run a command on the standard streams, and throw if it fails. With `wait=false`, return at once and discard its output.
"""
function run(command::AbstractCmd, streams::IO...; wait::Bool=true)
    defaults = wait ? (stdin, stdout, stderr) : (devnull, devnull, devnull)
    running = spawn_command(command, streams..., defaults[length(streams) + 1:end]...)
    return wait ? require_success(running) : running
end

## Commands as streams

function open(command::AbstractCmd, other::IO=devnull; write::Bool=false, read::Bool=!write)
    child_input, input = write ? os_pipe() : (other, devnull)
    output, child_output = read ? os_pipe() : (devnull, other)
    try
        running = spawn_command(command, child_input, child_output, stderr)
        write && (running.in = input)
        read && (running.out = output)
        return running
    finally
        write && close(child_input)
        read && close(child_output)
    end
end

function open(command::AbstractCmd, mode::AbstractString, other::IO=devnull)
    mode in ("r", "w", "r+", "w+") ||
        throw(ArgumentError("mode must be \"r\", \"w\", \"r+\", or \"w+\", not $(repr(mode))"))
    return open(command, other; read=mode != "w", write=mode != "r")
end

function open(f::Function, command::AbstractCmd, args...; options...)
    running = open(command, args...; options...)
    try
        result = f(running)
        running.in isa Pipe || close(running.in)
        # A process that is still writing would never end.
        if !(running.out isa Pipe || eof(running.out))
            foreach(process -> process.may_lose_reader = true, member_processes(running))
            close(running.out)
        end
        require_success(running)
        return result
    catch
        kill(running)
        close(running)
        rethrow()
    end
end

closewrite(running::Running) = closewrite(running.in)

read(command::AbstractCmd) = open(read, command)
read(command::AbstractCmd, ::Type{String}) = String(read(command))

function eachline(command::AbstractCmd; keep::Bool=false)
    running = open(command)
    return EachLine(running.out, () -> (close(running.out); require_success(running)), keep)
end
