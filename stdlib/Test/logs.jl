# Testing what code logs.

export @test_logs, @test_deprecated, TestLogger, LogRecord

struct LogRecord
    level::Any
    message::Any
    _module::Any
    group::Any
    id::Any
    file::Any
    line::Any
    kwargs::Any
end

"A logger that keeps its messages in `logs`."
mutable struct TestLogger <: AbstractLogger
    logs::Vector{LogRecord}
    min_level::LogLevel
    catch_exceptions::Bool
    respect_maxlog::Bool
    message_limits::Dict{Any,Int}
end

TestLogger(; min_level::LogLevel=Info, catch_exceptions::Bool=false, respect_maxlog::Bool=true) =
    TestLogger(LogRecord[], min_level, catch_exceptions, respect_maxlog, Dict{Any,Int}())

Base.min_enabled_level(logger::TestLogger) = logger.min_level
Base.catch_exceptions(logger::TestLogger) = logger.catch_exceptions
Base.shouldlog(::TestLogger, level, mod, group, id) = true

function Base.handle_message(logger::TestLogger, level, message, mod, group, id, file, line; kwargs...)
    logger.respect_maxlog && !within_log_limit(logger.message_limits, id, kwargs) && return nothing
    push!(logger.logs, LogRecord(level, message, mod, group, id, file, line, kwargs))
    return nothing
end

function collect_test_logs(run; options...)
    logger = TestLogger(; options...)
    value = with_logger(run, logger)
    return logger.logs, value
end

# Stands in a pattern for a field that may be anything.
struct Ignored end

matches_field(pattern, field) = isequal(pattern, field)
matches_field(::Ignored, field) = true
matches_field(pattern::Regex, field) = occursin(pattern, string(field))
matches_field(pattern::Symbol, level::LogLevel) = pattern === Symbol(lowercase(string(level)))

Base.occursin(pattern::Tuple, log::LogRecord) = all(i -> matches_field(pattern[i], getfield(log, i)), 1:length(pattern))

"""
    @test_logs [patterns...] [min_level=Info] [match_mode=:all] expression

Test that the expression logs one message for each pattern, in order, or with `match_mode=:any` that each pattern
matches some message. A pattern is a tuple such as `(:warn, r"text")`. Gives the expression's value.
"""
macro test_logs(args...)
    args === () && error("@test_logs needs at least one argument")
    code, leading = args[end], args[1:end-1]
    options = [Expr(:kw, option.args[1], esc(option.args[2])) for option in leading if has_head(option, :(=))]
    patterns = [escape_argument(pattern) for pattern in leading if !has_head(pattern, :(=))]
    run = :(() -> $(esc(code)))
    return Expr(:call, :judge_logs, run, QuoteNode(code), QuoteNode(__source__), patterns..., options...)
end

"With deprecation warnings off, as they are in Newt and by default in Julia, tests that the expression logs nothing."
macro test_deprecated(args...)
    return :(judge_logs(() -> $(esc(args[end])), $(QuoteNode(args[end])), $(QuoteNode(__source__))))
end

function judge_logs(run::Function, code, source::LineNumberNode, patterns...; match_mode::Symbol=:all, options...)
    match_mode in (:all, :any) || throw(ArgumentError("match_mode must be :all or :any"))
    outcome = try
        collect_test_logs(run; options...)
    catch exception
        threw(exception)
    end
    if outcome isa Threw
        record(get_testset(), bad_result(outcome, code, source))
        return nothing
    end
    logs, value = outcome
    matched = match_mode === :any ? all(pattern -> any(log -> occursin(pattern, log), logs), patterns) :
        length(logs) == length(patterns) && all(i -> occursin(patterns[i], logs[i]), eachindex(logs))
    result = matched ? Pass(:test, code, nothing, value, source) :
        Fail(:test_logs, string(code), join(map(repr, patterns), ' '),
             join("\n    " * repr(log) for log in logs), source)
    record(get_testset(), result)
    return value
end
