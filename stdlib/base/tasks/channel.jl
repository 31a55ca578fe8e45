# Queues between tasks. With no buffer, `put!` waits for a task that takes the value.

export Channel, AbstractChannel, InvalidStateException, put!, take!, isready, isopen, close, bind

struct InvalidStateException <: Exception
    msg::String
    state::Symbol
end

showerror(io::IO, e::InvalidStateException) = print(io, "InvalidStateException: ", e.msg)

abstract type AbstractChannel{T} end

push!(c::AbstractChannel, value) = (put!(c, value); c)
popfirst!(c::AbstractChannel) = take!(c)
eltype(::Type{<:AbstractChannel{T}}) where {T} = @isdefined(T) ? T : Any

"""
    Channel{T}(size=0)
    Channel{T}(f, size=0; taskref=nothing)

A queue that holds up to `size` values. Given `f`, runs `f(channel)` in a task and closes the channel when it ends.
"""
mutable struct Channel{T} <: AbstractChannel{T}
    const data::Vector{T}
    const sz_max::Int
    state::Symbol
    excp::Any
    const takers::Vector{Task}
    const putters::Vector{Task}
    const watchers::Vector{Task}  # wait for a value without taking it
    const lock::ReentrantLock     # only for programs to take

    function Channel{T}(size::Integer=0) where {T}
        size < 0 && throw(ArgumentError("Channel size must be either 0, a positive integer or Inf"))
        return new{T}(T[], size, :open, nothing, Task[], Task[], Task[], ReentrantLock())
    end
end

Channel{T}(size::Float64) where {T} = Channel{T}(size == Inf ? typemax(Int) : convert(Int, size))
Channel(size::Real=0) = Channel{Any}(size)
Channel(f::Function, size::Real=0; ctype::Type=Any, csize::Real=size, kw...) = Channel{ctype}(f, csize; kw...)

function Channel{T}(f::Function, size::Real=0; taskref=nothing, spawn::Bool=false, threadpool=nothing) where {T}
    channel = Channel{T}(size)
    producer = Task(() -> f(channel))
    producer.sticky = !spawn
    bind(channel, producer)
    taskref === nothing || (taskref[] = producer)
    spawn ? schedule(producer) : yield(producer)
    return channel
end

"""
    Base.channeled_tasks(n, functions...; ctypes=fill(Any, n), csizes=fill(0, n)) -> (channels, tasks)

Makes `n` channels, and starts a task for each function, which gets them all. They close when one of the tasks ends.
"""
function channeled_tasks(n::Int, functions...; ctypes=fill(Any, n), csizes=fill(0, n))
    channels = [Channel{ctypes[i]}(csizes[i]) for i in 1:n]
    tasks = Task[Task(() -> f(channels...)) for f in functions]
    for task in tasks
        foreach(channel -> bind(channel, task), channels)
        schedule(task)
    end
    yield()
    return channels, tasks
end

# Julia keeps the waiting tasks in conditions, which packages look into.
@inline function getproperty(c::Channel, name::Symbol)
    name === :cond_take && return GenericCondition(getfield(c, :takers), getfield(c, :lock))
    name === :cond_put && return GenericCondition(getfield(c, :putters), getfield(c, :lock))
    name === :cond_wait && return GenericCondition(getfield(c, :watchers), getfield(c, :lock))
    return getfield(c, name)
end

isbuffered(c::Channel) = c.sz_max > 0
isopen(c::Channel) = c.state === :open
n_avail(c::Channel) = length(c.data) + length(c.putters)
isready(c::Channel) = n_avail(c) > 0
isempty(c::Channel) = n_avail(c) == 0
IteratorSize(::Type{<:Channel}) = SizeUnknown()

check_channel_state(c::Channel) = isopen(c) ? nothing : throw(c.excp)
is_closed_channel_error(e) = e isa InvalidStateException && e.state === :closed

function close(c::Channel, exception::Exception=InvalidStateException("Channel is closed.", :closed))
    c.state = :closed
    c.excp = exception
    for waiting in (c.takers, c.watchers, c.putters)
        wake_all(waiting, exception, true)
    end
    return nothing
end

function bind(c::Channel, t::Task)
    after_task(t) do
        isopen(c) && (istaskfailed(t) ? close(c, TaskFailedException(t)) : close(c))
    end
    return c
end

function put!(c::Channel{T}, item) where {T}
    check_channel_state(c)
    value = convert(T, item)
    while isbuffered(c) ? length(c.data) >= c.sz_max : isempty(c.takers)
        wake_all(c.watchers)
        wait_in(c.putters)
        check_channel_state(c)
    end
    if isbuffered(c)
        push!(c.data, value)
        wake_all(c.takers)
        wake_all(c.watchers)
    else
        wake_first(c.takers, value)
        yield()
    end
    return value
end

function wait_for_buffered(c::Channel)
    while isempty(c.data)
        check_channel_state(c)
        wait_in(c.takers)
    end
end

function take!(c::Channel{T}) where {T}
    if isbuffered(c)
        wait_for_buffered(c)
        wake_first(c.putters)
        return popfirst!(c.data)
    end
    check_channel_state(c)
    wake_first(c.putters)
    return wait_in(c.takers)::T
end

function fetch(c::Channel)
    isbuffered(c) || throw(ErrorException("`fetch` is not supported on an unbuffered Channel."))
    wait_for_buffered(c)
    return first(c.data)
end

function wait(c::Channel)
    while !isready(c)
        check_channel_state(c)
        wait_in(c.watchers)
    end
    return nothing
end

function iterate(c::Channel, state=nothing)
    isempty(c.data) || return (take!(c), nothing)
    try
        return (take!(c), nothing)
    catch e
        is_closed_channel_error(e) || rethrow()
        return nothing
    end
end

show(io::IO, c::Channel) = print(io, typeof(c), '(', c.sz_max, ')')

function show(io::IO, ::MIME{Symbol("text/plain")}, c::Channel)
    show(io, c)
    get(io, :compact, false)::Bool && return nothing
    n = n_avail(c)
    print(io, !isopen(c) ? " (closed)" : n == 0 ? " (empty)" : n == 1 ? " (1 item available)" : " ($n items available)")
end
