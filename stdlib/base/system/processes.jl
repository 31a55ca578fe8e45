# Running commands. A child process can use only streams of the operating system, so any other stream is carried
# through a temporary file: input is copied before the process starts, output once it has ended.

export run, success, kill, process_running, process_exited, ProcessFailedException

mutable struct Process <: AbstractPipe
    const cmd::Cmd
    const pid::Int
    in::IO
    out::IO
    exitcode::Int  # typemin while it runs
    termsignal::Int
    deliveries::Vector{Pair{IOStream,IO}}
end

mutable struct ProcessChain <: AbstractPipe
    const processes::Vector{Process}
    in::IO
    out::IO
    deliveries::Vector{Pair{IOStream,IO}}
end

const Running = Union{Process,ProcessChain}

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

# What has been written must reach the process before its answer is waited for.
pipe_reader(running::Running) = (flush(running.in); when_ready(running.out))
isreadable(running::Running) = isreadable(running.out)
isopen(running::Running) = isopen(running.in) || isopen(running.out)
close(running::Running) = (close(running.in); close(running.out))
bytesavailable(running::Running) = bytesavailable(running.out)
pipe_writer(running::Running) = running.in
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
    temporaries::Vector{IOStream}  # needed only until every process has started
    deliveries::Vector{Pair{IOStream,IO}}
    feeds::Vector{Pair{Pipe,IOStream}}
end

function unnamed_file()
    path, io = mktemp(; cleanup=false)
    rm(path)
    return io
end

function os_pipe()
    handles = pipe_open()
    return owned_stream(handles[1], "<pipe>"), owned_stream(handles[2], "<pipe>")
end

# The handle of a stream that a child can use in place of `io`, or -1 for none.
function child_handle(launch::Launch, io::IO, is_input::Bool)
    io isa DevNull && return -1
    io isa IOStream && !stream_has(io.handle, :captured) && return io.handle
    io isa Running && return child_handle(launch, is_input ? io.out : io.in, is_input)
    # These read and write one stream.
    io isa Union{IOContext,TTY} && return child_handle(launch, pipe_writer(io), is_input)
    if is_input && io isa Pipe && isopen(io.in)
        # From now on, what is written to the pipe goes to the process.
        reader, writer = os_pipe()
        push!(launch.temporaries, reader)
        push!(launch.feeds, io => writer)
        return reader.handle
    elseif is_input
        file = last(push!(launch.temporaries, unnamed_file()))
        write(file, io)
        return seekstart(file).handle
    end
    shared = findfirst(delivery -> delivery.second === io, launch.deliveries)
    shared === nothing && push!(launch.deliveries, unnamed_file() => io)
    return launch.deliveries[something(shared, length(launch.deliveries))].first.handle
end

function start_command(launch::Launch, command::Cmd, streams::NamedTuple)
    variables = command.env === nothing ? environment_list() :
                String[part for entry in command.env for part in variable_pair(entry)]
    pid = process_spawn(command.exec, variables, command.dir, child_handle(launch, streams.stdin, true),
                        child_handle(launch, streams.stdout, false), child_handle(launch, streams.stderr, false))
    pid < 0 && throw(io_error("could not spawn $command", pid))
    push!(launch.processes, Process(command, pid, devnull, devnull, typemin(Int), 0, []))
end

function start_command(launch::Launch, commands::AndCmds, streams::NamedTuple)
    start_command(launch, commands.a, streams)
    start_command(launch, commands.b, streams)
end

function start_command(launch::Launch, commands::OrCmds, streams::NamedTuple)
    reader, writer = os_pipe()
    push!(launch.temporaries, reader, writer)
    start_command(launch, commands.a, merge(streams, (commands.stream => writer,)))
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
    launch = Launch([], [], [], [])
    try
        start_command(launch, command, (stdin=input, stdout=output, stderr=errors))
    finally
        foreach(close, launch.temporaries)
    end
    running = length(launch.processes) == 1 ? launch.processes[1] : ProcessChain(launch.processes, devnull, devnull, [])
    running.deliveries = launch.deliveries
    for (_, target) in launch.deliveries
        target isa Pipe && push!(target.out.writers, running)
    end
    for (pipe, writer) in launch.feeds
        write(writer, take!(pipe.out.stream.buffer))
        pipe.in.stream = writer
        running.in = pipe
    end
    return running
end

## Waiting

function update_status(process::Process, block::Bool)
    process.exitcode == typemin(Int) || return true
    status = process_wait(process.pid, block)
    status === nothing && return false
    process.exitcode, process.termsignal = max(status, 0), max(-status, 0)
    return true
end

process_exited(running::Running) = all(process -> update_status(process, false), member_processes(running))
process_running(running::Running) = !process_exited(running)

function wait(running::Running)
    share_time_until(() -> process_exited(running))
    foreach(process -> update_status(process, true), member_processes(running))
    while !isempty(running.deliveries)
        file, target = popfirst!(running.deliveries)
        output = read(seekstart(file))
        target isa Pipe ? deliver_late(target.out.stream, output) : write(target, output)
        close(file)
    end
    return nothing
end

# A process that a closed pipe has ended has done nothing wrong.
has_succeeded(process::Process) = process.exitcode == 0 && process.termsignal in (0, SIGPIPE)

"Run a command, or wait for a process, and say whether it exited with 0."
function success(running::Running)
    wait(running)
    return all(has_succeeded, member_processes(running))
end
success(command::AbstractCmd) = success(spawn_command(command, devnull, devnull, devnull))

function require_success(running::Running)
    wait(running)
    failed = filter(process -> !has_succeeded(process) && !process.cmd.ignorestatus, member_processes(running))
    isempty(failed) || throw(ProcessFailedException(failed))
    return running
end

const SIGHUP = 1
const SIGINT = 2
const SIGQUIT = 3
const SIGKILL = 9
const SIGPIPE = 13
const SIGTERM = 15

kill(running::Running, signal::Integer=SIGTERM) =
    foreach(process -> process_running(process) && process_signal(process.pid, Int(signal)), member_processes(running))
getpid(process::Process) = Int32(process.pid)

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
        running.in, running.out = input, output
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
    result = try
        f(running)
    catch
        kill(running)
        rethrow()
    finally
        close(running)
    end
    require_success(running)
    return result
end

closewrite(running::Running) = close(running.in)

read(command::AbstractCmd) = open(read, command)
read(command::AbstractCmd, ::Type{String}) = String(read(command))

function eachline(command::AbstractCmd; keep::Bool=false)
    running = open(command)
    return EachLine(running.out, () -> (close(running); require_success(running)), keep)
end
