# The exception types, and the functions that raise and examine them. The VM builds several of these by name.

export Exception, ErrorException, ArgumentError, AssertionError, BoundsError, TypeError, MethodError, UndefVarError,
    UndefKeywordError, UndefRefError, DivideError, InexactError, DomainError, OverflowError, StackOverflowError,
    OutOfMemoryError, InterruptException, SystemError, EOFError, KeyError, LoadError, InitError, CompositeException,
    CapturedException, error, systemerror, current_exceptions, retry, ExponentialBackOff

abstract type Exception end

for Name in (:ErrorException, :ArgumentError, :AssertionError, :OverflowError, :UnsupportedError)
    @eval struct $Name <: Exception
        msg::AbstractString
    end
end

for Name in (:DivideError, :StackOverflowError, :OutOfMemoryError, :InterruptException, :EOFError)
    @eval struct $Name <: Exception end
end

AssertionError() = AssertionError("")

struct UndefRefError <: Exception
    # Set only if it is a static field of a class that was read.
    static_field::Symbol
    UndefRefError() = new()
    UndefRefError(static_field::Symbol) = new(static_field)
end

show(io::IO, ::UndefRefError) = print(io, "UndefRefError()")

struct BoundsError <: Exception
    a::Any
    i::Any
    BoundsError() = new()
    BoundsError(@nospecialize(a)) = new(a)
    BoundsError(@nospecialize(a), @nospecialize(i)) = new(a, i)
end

struct TypeError <: Exception
    func::Symbol
    context::Union{AbstractString,Symbol}
    expected::Any
    got::Any
end
TypeError(func, expected::Type, got) = TypeError(Symbol(func), "", expected, got)

struct MethodError <: Exception
    f::Any
    args::Any
end
MethodError(f, args, world::UInt) = MethodError(f, args)

struct UndefVarError <: Exception
    var::Symbol
end

struct UndefKeywordError <: Exception
    var::Symbol
end

struct InexactError <: Exception
    func::Symbol
    T::Any
    val::Any
end

struct DomainError <: Exception
    val::Any
    msg::AbstractString
end
DomainError(val) = DomainError(val, "")

struct SystemError <: Exception
    prefix::String
    errnum::Int32
end
SystemError(prefix::AbstractString) = SystemError(prefix, 0)

struct KeyError <: Exception
    key::Any
end

abstract type WrappedException <: Exception end

struct LoadError <: WrappedException
    file::AbstractString
    line::Int
    error::Any
end

struct InitError <: WrappedException
    mod::Symbol
    error::Any
end

"An exception together with the trace of where it was raised."
struct CapturedException <: Exception
    ex::Any
    processed_bt::Vector{Any}
end

"The exceptions of several tasks."
struct CompositeException <: Exception
    exceptions::Vector{Any}
end
CompositeException() = CompositeException(Any[])

length(e::CompositeException) = length(e.exceptions)
isempty(e::CompositeException) = isempty(e.exceptions)
iterate(e::CompositeException, state...) = iterate(e.exceptions, state...)
push!(e::CompositeException, exception) = push!(e.exceptions, exception)
pushfirst!(e::CompositeException, exception) = pushfirst!(e.exceptions, exception)

"""
    error(message...)

Raise an `ErrorException` whose message is the arguments, printed one after another.
"""
error(message::AbstractString) = throw(ErrorException(message))
error(parts...) = throw(ErrorException(string(parts...)))

# The exception for a part of Julia that Newt lacks.
unsupported(what) = UnsupportedError(string(what, " is not supported by Newt"))

systemerror(name, errnum::Integer=Libc.errno()) = throw(SystemError(string(name), errnum))
systemerror(name, failed::Bool) = failed ? systemerror(name, Libc.errno()) : nothing

const ExceptionRecord = NamedTuple{(:exception, :backtrace),Tuple{Any,Any}}

struct ExceptionStack <: AbstractVector{ExceptionRecord}
    stack::Vector{ExceptionRecord}
end

size(exceptions::ExceptionStack) = size(exceptions.stack)
getindex(exceptions::ExceptionStack, i::Int) = exceptions.stack[i]

"The exceptions being handled, oldest first, each with its backtrace."
function current_exceptions(; backtrace::Bool=true)
    records = ExceptionRecord[]
    for i in 1:exception_depth()
        push!(records, ExceptionRecord((exception_at(i), backtrace ? backtrace_at(i) : nothing)))
    end
    return ExceptionStack(records)
end

"`n` delays in seconds, each about `factor` times the one before."
struct ExponentialBackOff
    n::Int
    first_delay::Float64
    max_delay::Float64
    factor::Float64
    jitter::Float64
end

function ExponentialBackOff(; n=1, first_delay=0.05, max_delay=10.0, factor=5.0, jitter=0.1)
    min(n, first_delay, max_delay, factor, jitter) >= 0 || error("all inputs must be non-negative")
    return ExponentialBackOff(n, first_delay, max_delay, factor, jitter)
end

length(delays::ExponentialBackOff) = delays.n
eltype(::Type{ExponentialBackOff}) = Float64

function iterate(delays::ExponentialBackOff, state=(delays.n, min(delays.first_delay, delays.max_delay)))
    left, delay = state
    left < 1 && return nothing
    following = delay * delays.factor * (1 + delays.jitter * (2 * Libc.rand(Float64) - 1))
    return (delay, (left - 1, min(following, delays.max_delay)))
end

"""
    retry(f; delays=ExponentialBackOff(), check=nothing)

A function that calls `f`, and calls it again after each of the `delays` for as long as it throws.
`check(state, exception)` can say that an exception is not worth another try.
"""
function retry(f; delays=ExponentialBackOff(), check=nothing)
    return function (args...; kw...)
        next = iterate(delays)
        while next !== nothing
            delay, state = next
            try
                return f(args...; kw...)
            catch exception
                verdict = check === nothing ? true : check(state, exception)
                verdict isa Tuple && ((state, verdict) = verdict)
                verdict || rethrow()
            end
            sleep(delay)
            next = iterate(delays, state)
        end
        return f(args...; kw...)
    end
end
