# The outcomes of single tests, and how they are reported.

abstract type Result end

struct Pass <: Result
    test_type::Symbol
    orig_expr::Any
    data::Any
    value::Any
    source::Union{Nothing,LineNumberNode}
    Pass(test_type::Symbol, @nospecialize(code), @nospecialize(data), @nospecialize(value), source=nothing,
         message_only::Bool=false) = new(test_type, code, data, value, source)
end

struct Fail <: Result
    test_type::Symbol
    orig_expr::String
    data::Union{Nothing,String}
    value::String
    source::LineNumberNode
end

struct Error <: Result
    test_type::Symbol
    orig_expr::String
    value::String
    backtrace::String
    source::LineNumberNode
end

struct Broken <: Result
    test_type::Symbol
    orig_expr::Any
end

# The forms that programs with their own kinds of tests use.
Fail(test_type::Symbol, code, data, value, context, source::LineNumberNode, message_only::Bool=false) =
    Fail(test_type, string(code), data === nothing ? nothing : string(data), string(value), source)
Fail(test_type::Symbol, code, data, value, source::LineNumberNode, message_only::Bool) =
    Fail(test_type, code, data, value, nothing, source)
function Error(test_type::Symbol, code, value, traces::Union{Nothing,AbstractVector}, source::LineNumberNode)
    message = traces isa ExceptionStack ? sprint(show_exception_stack, traces) :
        value isa Exception ? sprint(showerror, value) : ""
    return Error(test_type, string(code), limited_repr(value), message, source)
end

# A trace without the frames from this module on.
scrub_backtrace(trace::AbstractVector, files...) =
    trace[1:something(findfirst(frame -> frame[5] === @__MODULE__, trace), length(trace) + 1)-1]
extract_file(source::LineNumberNode) = source.file === nothing ? nothing : String(source.file)

limited_repr(@nospecialize(x)) = sprint(show, x; context=:limit => true)
indented(text::AbstractString) = string("  ", replace(text, "\n" => "\n  "))

# The exceptions that were being handled when the current one was raised.
current_causes() = exception_depth() > 1 ? current_exceptions()[1:end-1] : ()

# The result for an exception that no test expected. Each trace is cut where it enters this module.
function unexpected_exception(test_type::Symbol, code, @nospecialize(exception), trace::Vector{Any}, causes, source)
    message = try
        stack = [(e, scrub_backtrace(frames)) for (e, frames) in (causes..., (exception, trace))]
        sprint(show_exception_stack, stack; context=:limit => true)
    catch
        "an exception of type $(typeof(exception)) that could not be shown"
    end
    return Error(test_type, string(code), string(typeof(exception)), message, source)
end

function show_heading(io::IO, title::String, source::LineNumberNode)
    printstyled(io, title; bold=true, color=error_color())
    print(io, " at ", something(source.file, :none), ':', source.line)
end

function Base.show(io::IO, result::Pass)
    printstyled(io, "Test Passed"; bold=true, color=:green)
    result.test_type === :test_throws && print(io, "\n      Thrown: ", typeof(result.value))
    result.test_type === :test_throws_message && print(io, "\n     Message: ", repr(sprint(showerror, result.value)))
    return nothing
end

function Base.show(io::IO, result::Fail)
    show_heading(io, result.test_type === :test_logs ? "Log Test Failed" : "Test Failed", result.source)
    print(io, "\n  Expression: ", result.orig_expr)
    if result.test_type === :test
        result.data === nothing || print(io, "\n   Evaluated: ", result.data)
    elseif result.test_type === :test_logs
        print(io, "\n  Log Pattern: ", result.data, "\n  Captured Logs: ", result.value)
    else
        print(io, "\n    Expected: ", result.data, '\n')
        result.test_type === :test_throws_nothing && print(io, "  No exception thrown")
        result.test_type === :test_throws_wrong && print(io, "      Thrown: ", result.value)
        result.test_type === :test_throws_message && print(io, "     Message: ", result.value)
    end
    for context in CONTEXTS
        print(io, "\n     Context: ", context.first, " = ", limited_repr(context.second))
    end
    println(io)
end

function Base.show(io::IO, result::Error)
    show_heading(io, "Error During Test", result.source)
    if result.test_type === :test_nonbool
        print(io, "\n  Expression evaluated to non-Boolean\n  Expression: ", result.orig_expr)
        print(io, "\n       Value: ", result.value)
    elseif result.test_type === :test_unbroken
        print(io, "\n Unexpected Pass\n Expression: ", result.orig_expr)
        println(io, "\n Got correct result, please change to @test if no longer broken.")
    elseif result.test_type === :nontest_error
        print(io, "\n  Got exception outside of a @test\n", indented(result.backtrace))
    else
        print(io, "\n  Test threw exception\n  Expression: ", result.orig_expr, '\n', indented(result.backtrace))
    end
end

function Base.show(io::IO, result::Broken)
    printstyled(io, "Test Broken"; bold=true, color=warn_color())
    print(io, result.test_type === :skipped ? "\n  Skipped: " : "\n  Expression: ", result.orig_expr)
end
