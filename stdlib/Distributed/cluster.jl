# The processes that work together. Process 1 starts the others, which are its children, and ends them.

export addprocs, rmprocs, interrupt, myid, nprocs, nworkers, procs, workers, ProcessExitedException

"A worker has ended, or has been removed."
struct ProcessExitedException <: Exception
    worker_id::Int
end

ProcessExitedException() = ProcessExitedException(-1)

# What process 1 has of a worker.
struct Worker
    id::Int
    process::Base.Process
    socket::PipeEndpoint
    output::PipeEndpoint          # both its standard output and its standard error
    unfinished_line::Vector{UInt8}
end

mutable struct Cluster
    own_id::Int
    ids::Vector{Int}              # of the processes that there are, in order
    last_id::Int                  # the highest that has been given out
    turns::Int                    # how often `:any` has been given a worker
    parent::Union{PipeEndpoint,Nothing}
    const children::Dict{Int,Worker}  # until their processes have ended
    has_warned::Bool
end

const CLUSTER = Cluster(1, [1], 1, 0, nothing, Dict{Int,Worker}(), false)

# How long a worker gets to end by itself, and then how long after SIGTERM.
const SECONDS_TO_END = 1.0
const SECONDS_TO_TERMINATE = 2.0

myid() = CLUSTER.own_id
procs() = copy(CLUSTER.ids)
procs(id::Integer) = (check_process(id); procs())
nprocs() = length(CLUSTER.ids)
workers() = nprocs() == 1 ? procs() : CLUSTER.ids[2:end]
nworkers() = max(nprocs() - 1, 1)

is_member(id::Integer) = id in CLUSTER.ids

function check_process(id::Integer)
    is_member(id) && return Int(id)
    throw(1 < id <= CLUSTER.last_id ? ProcessExitedException(id) : ErrorException("no process with id $id exists"))
end

next_worker() = workers()[mod1(CLUSTER.turns += 1, nworkers())]

require_first_process() = myid() == 1 || error("Only process 1 can add and remove workers")

"""
    addprocs(count=Sys.CPU_THREADS; exeflags=``, env=[], dir=pwd(), exename, enable_threaded_blas=false)

Starts workers on this machine, and gives their ids. They have the active project and the load path of this process.
"""
function addprocs(count::Integer=Sys.CPU_THREADS; exeflags=(), env=(), dir::AbstractString="", exename=nothing,
                  enable_threaded_blas::Bool=false, ignored...)
    require_first_process()
    count > 0 || return Int[]
    isempty(worker_arguments()) && return go_without_workers()
    program = command_words(something(exename, machine_fact(:executable)))
    words = String[program; worker_arguments(); inherited_flags(); command_words(exeflags)]
    variables = Dict{String,Any}(env)
    # The workers fill the cores already.
    enable_threaded_blas || get!(variables, "OPENBLAS_NUM_THREADS", get(ENV, "OPENBLAS_NUM_THREADS", "1"))
    command = addenv(addenv(Cmd(Cmd(words); dir), package_variables()), variables)
    CLUSTER.last_id == 1 && prepare_for_workers()
    started = Worker[]
    try
        foreach(_ -> push!(started, start_worker_process(command)), 1:count)
        set_members([CLUSTER.ids; [worker.id for worker in started]])
        foreach(await_start, started)
    catch
        remove_workers(started)
        rethrow()
    end
    foreach(worker -> push!(default_worker_pool(), worker.id), started)
    return [worker.id for worker in started]
end

addprocs(machines; options...) = throw(unsupported("starting workers on other machines, or with a cluster manager,"))

command_words(command::Cmd) = command.exec
command_words(word::AbstractString) = [word]
command_words(words) = String[word for each in words for word in command_words(each)]

function go_without_workers()
    CLUSTER.has_warned || println(stderr, "WARNING: this program cannot start workers, so process 1 does their work. ",
                                  "That is so in the sandbox, when embedded, and if the first release compiled it.")
    CLUSTER.has_warned = true
    return Int[]
end

inherited_flags() = Base.deprecation_level == 0 ? String[] : ["--depwarn=" * ("yes", "error")[Base.deprecation_level]]

function package_variables()
    variables = Dict("JULIA_LOAD_PATH" => join(LOAD_PATH, ':'), "JULIA_DEPOT_PATH" => join(DEPOT_PATH, ':'))
    project = ACTIVE_PROJECT[]
    project === nothing || (variables["JULIA_PROJECT"] = project)
    return variables
end

function prepare_for_workers()
    at_very_exit(() -> remove_workers(collect(values(CLUSTER.children))))
    push!(package_callbacks, load_on_workers)
end

# As in Julia, `using` loads a package on the workers too, and brings its names into scope only here.
function load_on_workers(package::PkgId)
    (nprocs() == 1 || !isempty(LOADING_PACKAGES) || standard_module(Symbol(package.name)) !== nothing) && return nothing
    foreach(fetch, [remotecall(load_package_quietly, id, package) for id in workers()])
end

load_package_quietly(package::PkgId) = (Base.require(package); nothing)

function socket_endpoint(handle::Int)
    socket = PipeEndpoint()
    attach!(socket.link, handle)
    return socket
end

function start_worker_process(command::Cmd)
    socket, its_socket = map(socket_endpoint, socket_pair_open())
    output, its_output = os_pipe()
    process = try
        spawn_command(command, its_socket, its_output, its_output)
    finally
        close(its_socket)
        close(its_output)
    end
    id = CLUSTER.last_id += 1
    worker = CLUSTER.children[id] = Worker(id, process, socket, output, UInt8[])
    inbox = Inbox(socket, nothing)
    foreach(start_service, (() -> listen_to(worker, inbox), () -> show_all_output(worker), () -> outlive(worker)))
    return worker
end

# Starts a task that the cluster cannot do without. Ctrl-C is meant for the program, and `work` begins again.
function start_service(work::Function)
    service = Task() do
        while true
            try
                return work()
            catch exception
                exception isa InterruptException || rethrow()
                schedule(SCHEDULER.root, exception; error=true)
            end
        end
    end
    return errormonitor(schedule(service))
end

function await_start(worker::Worker)
    try
        remotecall_fetch(myid, worker.id)
    catch exception
        exception isa ProcessExitedException || rethrow()
        error("worker ", worker.id, " ended as it was starting. Its command was ", Cmd(worker.process.cmd.exec))
    end
end

# Makes `ids` the processes that there are, and on process 1 tells the others.
function set_members(ids::Vector{Int})
    gone = setdiff(CLUSTER.ids, ids)
    CLUSTER.ids, CLUSTER.last_id = ids, max(CLUSTER.last_id, last(ids))
    if myid() == 1
        foreach(id -> post(id, MEMBERS, CLUSTER.last_id, sprint(write, ids)), ids[2:end])
    end
    for id in gone
        fail_requests_to(id)
        forget_holder(id)
        forget_sent_globals(id)
        delete!(DEFAULT_POOL.workers, id)
    end
end

function listen_to(worker::Worker, inbox::Inbox)
    receive_messages(() -> show_output(worker), inbox)
    show_output(worker)
    is_member(worker.id) || return nothing
    println(stderr, "Worker ", worker.id, " terminated.")
    remove_workers([worker])
end

# Waits for the process, and then lets go of it. A child that it has left behind may hold its output open.
function outlive(worker::Worker)
    wait(worker.process)
    show_output(worker)
    isempty(worker.unfinished_line) || show_line(worker, String(worker.unfinished_line))
    gather!(worker.socket)
    foreach(close, (worker.output, worker.socket))
    delete!(CLUSTER.children, worker.id)
end

function remove_workers(leaving::Vector{Worker})
    set_members(setdiff(CLUSTER.ids, [worker.id for worker in leaving]))
    processes = [worker.process for worker in leaving]
    # A worker ends when its input does, unless it is too busy to look.
    timers = (Timer(_ -> kill(processes), SECONDS_TO_END),
              Timer(_ -> kill(processes, Base.SIGKILL), SECONDS_TO_END + SECONDS_TO_TERMINATE))
    foreach(worker -> closewrite(worker.socket), leaving)
    foreach(wait, processes)
    foreach(close, timers)
    while any(worker -> haskey(CLUSTER.children, worker.id), leaving)
        yield()
    end
end

"""
    rmprocs(ids...; waitfor=typemax(Int))

Ends workers, and gives the task that does so. With `waitfor=0` it returns at once.
"""
function rmprocs(ids...; waitfor::Real=typemax(Int))
    require_first_process()
    named = Int[id for group in ids for id in group]
    1 in named && println(stderr, "WARNING: rmprocs: process 1 not removed")
    leaving = Worker[CLUSTER.children[id] for id in unique(named) if haskey(CLUSTER.children, id)]
    removal = schedule(Task(() -> isempty(leaving) ? nothing : remove_workers(leaving)))
    if waitfor > SECONDS_TO_END + SECONDS_TO_TERMINATE
        wait(removal)
    elseif waitfor > 0 && timedwait(() -> istaskdone(removal), waitfor; pollint=0.005) === :timed_out
        running = [worker.id for worker in leaving if process_running(worker.process)]
        error("rmprocs: pids ", running, " not terminated after ", waitfor, " seconds.")
    end
    return removal
end

"Raises `InterruptException` in what the workers are computing, as Ctrl-C would."
function interrupt(ids::AbstractVector{<:Integer})
    myid() == 1 || return remotecall_fetch(interrupt, 1, ids)
    for id in ids
        haskey(CLUSTER.children, check_process(id)) && kill(CLUSTER.children[id].process, Base.SIGINT)
    end
end

interrupt(ids::Integer...) = interrupt(collect(ids))
interrupt() = interrupt(workers())

## What the command line calls

# The life of a worker, whose first message gives it its id.
function serve()
    CLUSTER.parent = socket_endpoint(take_parent_socket())
    Core.eval(Main, :(using Distributed))
    inbox = Inbox(CLUSTER.parent, nothing)
    listener = start_service(() -> receive_messages(Returns(nothing), inbox))
    while true
        try
            return wait(listener)
        catch exception
            # Ctrl-C reaches the workers too, and an idle one has nothing to stop.
            exception isa InterruptException || rethrow()
        end
    end
end

# What `-p` and `-L` ask for.
function start_with(count::Int, files::Vector{String})
    Core.eval(Main, :(using Distributed))
    ids = addprocs(count)
    for file in files
        remotecall_eval(Main, ids, :($(GlobalRef(Base, :include))(Main, $(abspath(file)))))
    end
end
