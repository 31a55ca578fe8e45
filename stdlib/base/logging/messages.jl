# The logging macros, and how a message finds its logger. The Logging module exports the rest of this interface.

export @debug, @info, @warn, @error

"A logger defines `handle_message`, `shouldlog` and `min_enabled_level`, and may define `catch_exceptions`."
abstract type AbstractLogger end

function handle_message end
function shouldlog end
function min_enabled_level end
catch_exceptions(logger) = true

struct LogLevel
    level::Int32
end
LogLevel(level::LogLevel) = level

const BelowMinLevel = LogLevel(-1000001)
const Debug = LogLevel(-1000)
const Info = LogLevel(0)
const Warn = LogLevel(1000)
const Error = LogLevel(2000)
const AboveMaxLevel = LogLevel(1000001)

isless(a::LogLevel, b::LogLevel) = isless(a.level, b.level)
+(level::LogLevel, step::Integer) = LogLevel(level.level + step)
-(level::LogLevel, step::Integer) = LogLevel(level.level - step)
convert(::Type{LogLevel}, level::Integer) = LogLevel(level)

function show(io::IO, level::LogLevel)
    for name in (:BelowMinLevel, :Debug, :Info, :Warn, :Error, :AboveMaxLevel)
        getglobal(Base, name) === level && return print(io, name)
    end
    print(io, "LogLevel(", level.level, ')')
end

global lowest_log_level::LogLevel = Debug

"The logger for all tasks that have none of their own. Given one, sets it and returns the old one."
global_logger() = CoreLogging._global_logstate.logger
function global_logger(logger::AbstractLogger)
    previous = global_logger()
    setglobal!(CoreLogging, :_global_logstate, CoreLogging.LogState(logger))
    return previous
end

function current_logger()
    scoped = current_task().scope === nothing ? nothing : ScopedValues.get(CoreLogging.CURRENT_LOGSTATE)
    return scoped === nothing ? global_logger() : something(scoped).logger
end

"Call `f()` with its messages sent to `logger`."
with_logger(f, logger::AbstractLogger) = CoreLogging.with_logstate(f, CoreLogging.LogState(logger))

"Turn off all messages at `level` and below."
disable_logging(level::LogLevel) = (global lowest_log_level = level + 1)

# Whether JULIA_DEBUG names the module, its root or the file.
function is_debug_enabled(mod, group)
    !is_sandboxed() && haskey(ENV, "JULIA_DEBUG") || return false
    wanted = split(ENV["JULIA_DEBUG"], ','; keepempty=false)
    own = mod isa Module ? map(string, (group, nameof(mod), nameof(moduleroot(mod)))) : (string(group),)
    return ("all" in wanted || any(in(wanted), own)) && !any(name -> "!$name" in wanted, own)
end

# The logger that wants this message, if any. The message is not worked out otherwise.
function logger_for(level, mod, group, id)
    standard = convert(LogLevel, level)
    standard < lowest_log_level && return nothing
    logger = current_logger()
    (standard >= min_enabled_level(logger) || is_debug_enabled(mod, group)) || return nothing
    return shouldlog(logger, level, mod, group, id) ? logger : nothing
end

function report_logging_error(logger::AbstractLogger, exception, mod, group, id, file, line)
    catch_exceptions(logger) || rethrow()
    message = "Exception while generating log record in module $mod at $file:$line"
    handle_message(logger, Error, message, mod, :logevent_error, id, file, line;
                   exception=(exception, catch_backtrace()))
    return nothing
end

source_info(mod::Module, source::LineNumberNode) = (mod, String(something(source.file, :none)), source.line)

# Programs make logging macros of their own with this and `@_sourceinfo`. The code stands in their module, so it must
# name nothing of Base's plainly.
function logmsg_code(mod::Module, file::String, line::Int, level, message, extras...)
    isexpr(message, :parameters) && throw(ArgumentError("a log message takes its keywords without a semicolon"))
    place = Dict{Symbol,Any}(:_module => mod, :_file => file, :_line => line,
        :_group => QuoteNode(Symbol(splitext(basename(file))[1])), :_id => QuoteNode(gensym(nameof(mod))))
    keywords = Expr(:parameters)
    for extra in extras
        if extra isa Expr && extra.head === :(=) && extra.args[1] isa Symbol
            key, value = extra.args
            haskey(place, key) ? (place[key] = esc(value)) : push!(keywords.args, Expr(:kw, key, esc(value)))
        elseif extra isa Expr && extra.head === :...
            push!(keywords.args, Expr(:..., esc(extra.args[1])))
        else
            push!(keywords.args, Expr(:kw, Symbol(extra), esc(extra)))
        end
    end
    handle = Expr(:call, GlobalRef(Base, :handle_message), keywords, :logger, :level, esc(message), :mod, :group, :id,
                  :file, :line)
    return quote
        let level = $level, mod = $(place[:_module]), group = $(place[:_group]), id = $(place[:_id]),
            logger = Base.logger_for(level, mod, group, id)
            if logger !== nothing
                file, line = $(place[:_file]), $(place[:_line])
                try
                    $handle
                catch exception
                    Base.report_logging_error(logger, exception, mod, group, id, file, line)
                end
            end
            nothing
        end
    end
end

"""
    @info message [key=value | value ...]

Log a message, with any values to show below it. `@debug`, `@warn` and `@error` differ only in level. With `maxlog=n`
the message is given at most `n` times.
"""
macro info(message, extras...)
    return logmsg_code(source_info(__module__, __source__)..., :Info, message, extras...)
end

macro debug(message, extras...)
    return logmsg_code(source_info(__module__, __source__)..., :Debug, message, extras...)
end

macro warn(message, extras...)
    return logmsg_code(source_info(__module__, __source__)..., :Warn, message, extras...)
end

macro error(message, extras...)
    return logmsg_code(source_info(__module__, __source__)..., :Error, message, extras...)
end

macro logmsg(level, message, extras...)
    return logmsg_code(source_info(__module__, __source__)..., esc(level), message, extras...)
end

# Deprecation warnings are off unless they are forced, or asked for with `--depwarn`.
function depwarn(message, name; force::Bool=false)
    deprecation_level == 2 && throw(ErrorException(string(message)))
    logger = force || deprecation_level == 1 ? logger_for(Warn, Main, :depwarn, name) : nothing
    logger === nothing || handle_message(logger, Warn, message, Main, :depwarn, name, nothing, nothing; maxlog=1)
    return nothing
end
