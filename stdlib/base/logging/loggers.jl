# The loggers that write text.

"Drops every message."
struct NullLogger <: AbstractLogger end

min_enabled_level(::NullLogger) = AboveMaxLevel
shouldlog(::NullLogger, args...) = false
handle_message(::NullLogger, args...; kwargs...) = error("NullLogger should not be handling messages")

"Writes each message with its place in the source. Without a stream it writes to whatever `stderr` is at the time."
struct SimpleLogger <: AbstractLogger
    stream::Union{Nothing,IO}
    min_level::LogLevel
    message_limits::Dict{Any,Int}
end

SimpleLogger(stream::IO, level::LogLevel=Info) = SimpleLogger(stream, level, Dict{Any,Int}())
SimpleLogger(level::LogLevel=Info) = SimpleLogger(nothing, level, Dict{Any,Int}())

"The default logger. `meta_formatter` gives the colour, prefix and suffix of each message."
struct ConsoleLogger <: AbstractLogger
    stream::Union{Nothing,IO}
    min_level::LogLevel
    meta_formatter::Any
    show_limited::Bool
    right_justify::Int
    message_limits::Dict{Any,Int}
end

ConsoleLogger(level::LogLevel=Info; options...) = ConsoleLogger(nothing, level; options...)

function ConsoleLogger(stream::Union{Nothing,IO}, level::LogLevel=Info; meta_formatter=default_metafmt,
                       show_limited::Bool=true, right_justify::Int=0)
    return ConsoleLogger(stream, level, meta_formatter, show_limited, right_justify, Dict{Any,Int}())
end

min_enabled_level(logger::Union{SimpleLogger,ConsoleLogger}) = logger.min_level
shouldlog(logger::Union{SimpleLogger,ConsoleLogger}, level, mod, group, id) = get(logger.message_limits, id, 1) > 0
catch_exceptions(::SimpleLogger) = false

# Counts a message against its `maxlog`, and says whether it may be given.
function within_log_limit(limits::Dict{Any,Int}, id, keywords)
    limit = get(keywords, :maxlog, nothing)
    limit isa Integer || return true
    left = get(limits, id, Int(limit))
    limits[id] = left - 1
    return left > 0
end

log_prefix(level) = string(level == Warn ? "Warning" : level, ':')
default_logcolor(level) =
    level < Info ? debug_color() : level < Warn ? info_color() : level < Error ? warn_color() : error_color()

function default_metafmt(level, mod, group, id, file, line)
    color = default_logcolor(level)
    Info <= level < Warn && return color, log_prefix(level), ""
    place = file === nothing ? nothing : is_sandboxed() ? file : contractuser(file)
    if place !== nothing && line !== nothing
        place = string(place, ':', line isa UnitRange ? "$(first(line))-$(last(line))" : line)
    end
    parts = filter(!isnothing, (mod, place))
    return color, log_prefix(level), isempty(parts) ? "" : "@ " * join(parts, ' ')
end

function handle_message(logger::SimpleLogger, level, message, mod, group, id, file, line; kwargs...)
    within_log_limit(logger.message_limits, id, kwargs) || return nothing
    out = IOBuffer()
    println(out, "┌ ", log_prefix(level), ' ', replace(chomp(string(message)), "\n" => "\n│ "))
    for (key, value) in kwargs
        key === :maxlog || println(out, "│   ", key, " = ", value)
    end
    println(out, "└ @ ", mod, ' ', file, ':', line)
    write(something(logger.stream, stderr), take!(out))
    return nothing
end

show_log_value(io::IO, value) = show(io, MIME("text/plain"), value)
show_log_value(io::IO, exception::Exception) = showerror(io, exception)
show_log_value(io::IO, traced::Tuple{Exception,AbstractVector}) = showerror(io, traced...)

# The number of characters that show, leaving out those that set colours.
termlength(text::AbstractString) = length('\e' in text ? replace(text, Regex("\e[^m]*m?") => "") : text)

function handle_message(logger::ConsoleLogger, level, message, mod, group, id, file, line; kwargs...)
    within_log_limit(logger.message_limits, id, kwargs) || return nothing
    stream = something(logger.stream, stderr)
    lines = map(String, split(chomp(string(message)), '\n'))
    # The values and the message share the screen.
    height, width = displaysize(stream)
    share = (max(1, height ÷ (count(!=(:maxlog), keys(kwargs)) + 1)), width - 5)
    context = IOContext(stream, :limit => logger.show_limited, :displaysize => share)
    for (key, value) in kwargs
        key === :maxlog && continue
        shown = split(sprint(show_log_value, value; context), '\n')
        push!(lines, length(shown) == 1 ? "  $key = $(shown[1])" : "  $key =")
        length(shown) > 1 && append!(lines, ("   $part" for part in shown))
    end
    color, prefix, suffix = logger.meta_formatter(level, mod, group, id, file, line)
    # The suffix shares the last line if it fits before the column that it is justified to.
    used = 2 + termlength(lines[end]) + (length(lines) == 1 && !isempty(prefix) ? textwidth(prefix) + 1 : 0)
    column = min(logger.right_justify, width) - termlength(suffix)
    gap = column - used
    !isempty(suffix) && gap < 2 && (push!(lines, ""); gap = max(0, column - 2))
    out = IOBuffer()
    styled = IOContext(out, stream)
    for (i, text) in enumerate(lines)
        edge = length(lines) == 1 ? "[ " : i == 1 ? "┌ " : i < length(lines) ? "│ " : "└ "
        printstyled(styled, edge; bold=true, color)
        i == 1 && !isempty(prefix) && printstyled(styled, prefix, ' '; bold=true, color)
        print(out, text)
        i == length(lines) && !isempty(suffix) && printstyled(styled, ' '^gap, suffix; color=:light_black)
        println(out)
    end
    write(stream, take!(out))
    return nothing
end
