# How processes talk. Each worker has one socket, to process 1, which passes on what is meant for another worker.
#
# So a message never overtakes one that was sent before its cause. The counting of references relies on that.

# A message is five numbers and a body: to whom, from whom, its kind, a number for the kind's use, and the body's size.
const HEAD_SIZE = 5 * sizeof(Int)

const ASK = 1       # call a function and reply; the number tells the sender's requests apart
const REPLY = 2     # the number is the request's
const COMPUTE = 3   # call a function, for the sender's future of that number
const DO = 4        # call a function
const MEMBERS = 5   # the ids of all processes; the number is the highest that has been given out
const HOLD = 6      # change by the number how often a process holds a reference
const RESEND = 7    # a message could not be read, so the globals that came with it did not arrive

# Queues a message without waiting, and gives the socket that it takes. One for a worker that has gone is dropped.
function post(to::Int, kind::Int, number::Int, body::String; from::Int=myid())
    (is_member(to) && (myid() != 1 || haskey(CLUSTER.children, to))) || return nothing
    socket = myid() == 1 ? CLUSTER.children[to].socket : CLUSTER.parent::PipeEndpoint
    iswritable(socket) || return nothing
    # What a worker has printed is shown before what follows from it.
    myid() == 1 || foreach(stream_flush, (1, 2))
    message = sprint(write, to, from, kind, number, ncodeunits(body), body)
    # If this fails, the task that reads the socket finds it closed.
    stream_send(socket.link.handle, message, 0, ncodeunits(message)) == 0 && stream_send_rest(socket.link.handle)
    return socket
end

# Sends a value, and waits until the system has taken it.
function send_encoded(to::Int, kind::Int, number::Int, encoded::Encoded)
    foreach(ref -> change_hold(remoteref_id(ref), to, 1), encoded.references)
    note_sent_globals(to, encoded.globals)
    socket = post(to, kind, number, encoded.body)
    release_dropped_references()
    socket === nothing || send_rest(socket)
    return nothing
end

mutable struct Inbox
    const socket::PipeEndpoint
    head::Union{String,Nothing}  # of the message whose body is awaited
end

# Takes in messages until the socket ends. It never waits for anything else, so no two processes can block each other.
function receive_messages(before_each::Function, inbox::Inbox)
    while inbox.head !== nothing || (inbox.head = read_exactly(inbox.socket, HEAD_SIZE)) !== nothing
        to, from, kind, number, size = numbers_in(inbox.head)
        body = read_exactly(inbox.socket, size)
        inbox.head = nothing
        body === nothing && break
        before_each()
        if to != 1 && CLUSTER.parent === nothing
            post(to, kind, number, body; from)
        else
            # A worker learns its id from its first message.
            CLUSTER.own_id = to
            take_message(from, kind, number, body)
        end
    end
end

function read_exactly(socket::PipeEndpoint, size::Int)
    bytes = try
        read(socket, size)
    catch exception
        exception isa IOError ? UInt8[] : rethrow()
    end
    return length(bytes) == size ? String(bytes) : nothing
end

numbers_in(body::String) = read!(IOBuffer(body), Vector{Int}(undef, ncodeunits(body) ÷ sizeof(Int)))

function take_message(from::Int, kind::Int, number::Int, body::String)
    if kind == REPLY
        request = pop!(REQUESTS, number, nothing)
        request === nothing || put!(request.reply, body)
    elseif kind == MEMBERS
        CLUSTER.last_id = number
        set_members(numbers_in(body))
    elseif kind == HOLD
        whence, id, holder = numbers_in(body)
        change() = change_hold(Address(myid(), whence, id), holder, number)
        # The tasks of the calls that came before must still find the slot.
        number > 0 ? change() : schedule(Task(change))
    elseif kind == RESEND
        forget_sent_globals(from)
    else
        slot = kind == COMPUTE ? change_hold(Address(myid(), from, number), from, 1) : nothing
        errormonitor(schedule(Task(() -> invokelatest(serve_call, from, kind, number, body, slot))))
    end
    return nothing
end

function serve_call(from::Int, kind::Int, number::Int, body::String, slot::Union{Slot,Nothing})
    result = outcome_of() do
        f, args, keywords = decode(from, body, true)
        invokelatest(f, args...; keywords...)
    end
    kind == COMPUTE && return put!(channel_of(slot), result)
    kind == DO && return report_failure(result)
    encoded = invokelatest(outcome_of, () -> encode(from, result))
    if encoded isa RemoteException
        encoded = encode(from, in_plain_words(result isa RemoteException ? result : encoded))
    end
    send_encoded(from, REPLY, number, encoded)
end

## Requests

struct Request
    to::Int
    reply::Channel{Union{String,Nothing}}  # `nothing` if the process has gone
end

const REQUESTS = Dict{Int,Request}()

global last_number::Int = 0
new_number() = (global last_number += 1)

# Has another process make a call, and gives its result or its `RemoteException`.
function ask(to::Int, call::Tuple)
    encoded, number = encode(to, call), new_number()
    request = REQUESTS[number] = Request(check_process(to), Channel{Union{String,Nothing}}(1))
    send_encoded(to, ASK, number, encoded)
    body = take!(request.reply)
    body === nothing && throw(ProcessExitedException(to))
    return outcome_of(() -> decode(to, body, false))
end

function fail_requests_to(id::Int)
    for number in sort!([number for (number, request) in REQUESTS if request.to == id])
        put!(pop!(REQUESTS, number).reply, nothing)
    end
end
