# Measuring the time and the memory that code takes.

export @time, @timev, @showtime, @timed, @elapsed, @allocated, @allocations

# Code that runs `code`, and gives `result(value, nanoseconds, bytes, allocations)`.
measuring(code, result::Symbol) = quote
    local bytes, allocations, start = allocated_bytes(), allocation_count(), time_ns()
    local value = $(esc(code))
    local stop = time_ns()
    $result(value, stop - start, allocated_bytes() - bytes, allocation_count() - allocations)
end

# Generic code boxes tuples and structs that specialized code does not, and a count should not depend on what is hot.
specialized(code::Expr) = quote
    local was_eager = specialize_eagerly(true)
    $(Expr(:tryfinally, code, :(specialize_eagerly(was_eager))))
end

measured_seconds(value, nanoseconds::UInt64, bytes::Int, allocations::Int) = nanoseconds / 1e9
measured_bytes(value, nanoseconds::UInt64, bytes::Int, allocations::Int) = bytes
measured_allocations(value, nanoseconds::UInt64, bytes::Int, allocations::Int) = allocations
measured_everything(value, nanoseconds::UInt64, bytes::Int, allocations::Int) =
    (value=value, time=nanoseconds / 1e9, bytes=bytes, gctime=NaN, gcstats=GC_Diff(bytes, allocations))

struct GC_Diff
    allocd::Int
    poolalloc::Int
end

# The counts so far, of which `GC_Diff` takes the difference.
struct GC_Num
    allocd::Int
    poolalloc::Int
end

gc_num() = GC_Num(allocated_bytes(), allocation_count())
GC_Diff(now::GC_Num, before::GC_Num) = GC_Diff(now.allocd - before.allocd, now.poolalloc - before.poolalloc)

# Every object counts as one from a pool, and collections are not timed.
function getproperty(counts::Union{GC_Num,GC_Diff}, name::Symbol)
    return name in (:malloc, :realloc, :bigalloc, :freecall, :total_time) ? 0 : getfield(counts, name)
end

gc_alloc_count(difference::GC_Diff) = difference.poolalloc
gc_time_ns() = UInt64(0)
cumulative_compile_timing(on::Bool) = nothing
cumulative_compile_time_ns() = (UInt64(0), UInt64(0))
gc_bytes() = allocated_bytes()
gc_bytes(total::Ref{Int64}) = (total[] = allocated_bytes(); nothing)

"The seconds that the code takes."
macro elapsed(code) measuring(code, :measured_seconds) end

"The bytes that the code allocates."
macro allocated(code) specialized(measuring(code, :measured_bytes)) end

"The number of objects that the code allocates."
macro allocations(code) specialized(measuring(code, :measured_allocations)) end

"The code's `value`, `time` in seconds, `bytes` allocated, `gctime` (not measured, so `NaN`) and `gcstats`."
macro timed(code) measuring(code, :measured_everything) end

function with_decimals(x::Real, decimals::Int)
    whole, fraction = divrem(round(Int, x * 10^decimals), 10^decimals)
    return string(whole, '.', lpad(fraction, decimals, '0'))
end

function format_bytes(bytes::Real)
    bytes < 1024 && return string(Int(bytes), bytes == 1 ? " byte" : " bytes")
    power = min(floor(Int, log2(bytes) / 10), 5)
    return string(with_decimals(bytes / 1024^power, 3), ' ', ("KiB", "MiB", "GiB", "TiB", "PiB")[power])
end

function format_allocations(count::Int)
    count < 1000 && return string(count, count == 1 ? " allocation" : " allocations")
    power = min((ndigits(count) - 1) ÷ 3, 4)
    return string(with_decimals(count / 1000^power, 2), ' ', "kMGT"[power], " allocations")
end

function report_time(description, timing::NamedTuple, verbose::Bool)
    seconds, allocations = with_decimals(timing.time, 6), gc_alloc_count(timing.gcstats)
    print(description === nothing ? lpad(seconds, 10) : string(description, ": ", seconds), " seconds")
    timing.bytes > 0 && print(" (", format_allocations(allocations), ": ", format_bytes(timing.bytes), ')')
    println()
    if verbose
        println("elapsed time (ns):  ", round(Int, timing.time * 1e9))
        println("bytes allocated:    ", timing.bytes)
        println("allocations:        ", allocations)
    end
    return timing.value
end

timing_report(description, code, verbose::Bool) =
    :(report_time($(esc(description)), $(measuring(code, :measured_everything)), $verbose))

"""
    @time [description] code

Print how long the code takes and what it allocates, and return its value.
"""
macro time(code) timing_report(nothing, code, false) end
macro time(description, code) timing_report(description, code, false) end

"Like `@time`, with the exact figures too."
macro timev(code) timing_report(nothing, code, true) end
macro timev(description, code) timing_report(description, code, true) end

"Like `@time`, with the code itself as the description."
macro showtime(code) timing_report(sprint(show_unquoted, code), code, false) end
