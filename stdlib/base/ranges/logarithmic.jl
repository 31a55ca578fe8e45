# `logrange`: numbers in equal ratios between two positive ends.

export logrange

struct LogRange{T<:AbstractFloat} <: AbstractVector{T}
    start::T
    stop::T
    len::Int

    function LogRange{T}(start::Real, stop::Real, len::Integer) where {T<:AbstractFloat}
        check_range_length(start, stop, len)
        all(x -> 0 < x < Inf, (start, stop)) ||
            throw(DomainError((start, stop), "LogRange is only defined for positive, finite start and stop"))
        return new{T}(start, stop, len)
    end
end

LogRange(start::Real, stop::Real, len::Integer) =
    LogRange{float(promote_type(typeof(start), typeof(stop)))}(start, stop, len)

logrange(start::Real, stop::Real, len::Integer) = LogRange(start, stop, len)
logrange(start::Real, stop::Real; length::Integer) = logrange(start, stop, length)

size(r::LogRange) = (r.len,)
first(r::LogRange) = r.start
last(r::LogRange) = r.stop

function getindex(r::LogRange{T}, i::Int) where {T}
    checkbounds(r, i)
    i == 1 && return r.start
    i == r.len && return r.stop
    # A base in which both ends have whole logarithms gives exact powers in between.
    to_log, from_log = isinteger(log10(r.start)) && isinteger(log10(r.stop)) ? (log10, exp10) : (log2, exp2)
    return T(from_log((to_log(r.start) * (r.len - i) + to_log(r.stop) * (i - 1)) / (r.len - 1)))
end

show(io::IO, r::LogRange{T}) where {T} = print(io, "LogRange{", T, "}(", r.start, ", ", r.stop, ", ", r.len, ")")
