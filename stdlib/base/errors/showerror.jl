# The messages of exceptions.

export showerror

"""
    showerror(io, exception[, backtrace])

Write the message for an exception. A new exception type defines the two-argument form.
"""
showerror(io::IO, exception) = show(io, exception)

function showerror(io::IO, exception, trace; backtrace::Bool=true)
    showerror(io, exception)
    backtrace && show_backtrace(io, trace)
    return nothing
end

showerror(io::IO, e::Union{ErrorException,UnsupportedError}) = print(io, e.msg)
showerror(io::IO, e::ArgumentError) = print(io, "ArgumentError: ", e.msg)
showerror(io::IO, e::AssertionError) = print(io, "AssertionError: ", e.msg)
showerror(io::IO, e::OverflowError) = print(io, "OverflowError: ", e.msg)
showerror(io::IO, ::DivideError) = print(io, "DivideError: integer division error")
showerror(io::IO, ::StackOverflowError) = print(io, "StackOverflowError:")
showerror(io::IO, ::InterruptException) = print(io, "InterruptException:")
showerror(io::IO, ::EOFError) = print(io, "EOFError: read end of file")
showerror(io::IO, e::SystemError) = print(io, "SystemError: ", e.prefix, ": ", strerror(e.errnum))
showerror(io::IO, e::UndefKeywordError) = print(io, "UndefKeywordError: keyword argument `", e.var, "` not assigned")
showerror(io::IO, e::CapturedException) = showerror(io, e.ex, e.processed_bt)

function showerror(io::IO, e::UndefRefError)
    print(io, "UndefRefError: access to undefined reference")
    isdefined(e, :static_field) && print(io, ": the static field `", e.static_field, "` is not set yet")
    return nothing
end

function showerror(io::IO, e::KeyError)
    print(io, "KeyError: key ")
    show(io, e.key)
    print(io, " not found")
end

function showerror(io::IO, e::UndefVarError)
    is_missing_julia_name(e.var) && !isdefined(Base, e.var) &&
        return print(io, '`', e.var, "` is not supported by Newt")
    print(io, "UndefVarError: `", e.var, "` not defined")
    show_error_hints(io, e)
end

function showerror(io::IO, e::InexactError)
    print(io, "InexactError: ", e.func, '(')
    (e.T isa DataType && nameof(e.T) === e.func) || print(io, e.T, ", ")
    print(io, e.val, ')')
    show_error_hints(io, e)
end

function showerror(io::IO, e::DomainError)
    print(IOContext(io, :compact => e.val isa AbstractArray), "DomainError with ", e.val)
    print(io, ":\n", e.msg)
    show_error_hints(io, e)
end

function showerror(io::IO, e::BoundsError)
    print(io, "BoundsError")
    isdefined(e, :a) || return nothing
    print(io, ": attempt to access ")
    summary(io, e.a)
    isdefined(e, :i) || return nothing
    print(io, " at index [")
    if e.i isa Tuple
        for (position, index) in enumerate(e.i)
            position > 1 && print(io, ", ")
            show_index(io, index)
        end
    else
        e.i isa AbstractString ? show(io, e.i) : show_index(io, e.i)
    end
    print(io, ']')
    show_error_hints(io, e)
end

function showerror(io::IO, e::TypeError)
    print(io, "TypeError: ")
    if e.expected === Bool && e.func !== :typeassert && e.func !== :setfield! && e.func !== :new
        print(io, "non-boolean (", typeof(e.got), ") used in boolean context")
    else
        link = e.context == "" ? "" : e.func === Symbol("keyword argument") ? " " : ", in "
        print(io, "in ", e.func, link, e.context)
        print(io, ", expected ", e.expected, ", got ")
        if e.got isa Type
            print(io, "Type{", e.got, '}')
        else
            print(io, e.got isa TypeofVararg ? "Vararg" : string("a value of type ", typeof(e.got)))
        end
    end
    show_error_hints(io, e)
end

function showerror(io::IO, e::LoadError, trace; backtrace::Bool=true)
    e.error isa LoadError || print(io, "LoadError: ")
    showerror(io, e.error, trace; backtrace)
    print(io, "\nin expression starting at ", e.file, ':', e.line)
end

function showerror(io::IO, e::InitError, trace; backtrace::Bool=true)
    print(io, "InitError: ")
    showerror(io, e.error, trace; backtrace)
    print(io, "\nduring initialization of module ", e.mod)
end

showerror(io::IO, e::Union{LoadError,InitError}) = showerror(io, e, Any[])

function showerror(io::IO, e::CompositeException)
    isempty(e) && return print(io, "CompositeException()\n")
    showerror(io, e.exceptions[1])
    others = length(e) - 1
    others > 0 && print(io, "\n\n...and ", others, " more exception", others > 1 ? "s" : "", ".\n")
    return nothing
end

const ERROR_HINTS = Tuple{Type,Any}[]

"Have `hint(io, exception)` add to the message of every exception of type `T`."
register_error_hint(hint, T::Type) = (push!(ERROR_HINTS, (T, hint)); nothing)

function show_error_hints(io::IO, exception, details...)
    for (T, hint) in ERROR_HINTS
        exception isa T && hint(io, exception, details...)
    end
    return nothing
end

function display_error(io::IO, exception, trace=Any[])
    printstyled(io, "ERROR: "; color=error_color(), bold=true)
    showerror(IOContext(io, :limit => true), exception, trace)
    println(io)
end
display_error(exception, trace=Any[]) = display_error(stderr, exception, trace)

function display_error(io::IO, exceptions::ExceptionStack)
    printstyled(io, "ERROR: "; color=error_color(), bold=true)
    show_exception_stack(IOContext(io, :limit => true), exceptions)
    println(io)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, exceptions::ExceptionStack)
    print(io, length(exceptions), "-element ExceptionStack", isempty(exceptions) ? "" : ":\n")
    show_exception_stack(io, exceptions)
end
show(io::IO, exceptions::ExceptionStack) = show(io, MIME("text/plain"), exceptions)

function show_exception_stack(io::IO, exceptions)
    for i in length(exceptions):-1:1
        exception, trace = exceptions[i]
        showerror(io, exception, something(trace, Any[]))
        i > 1 && print(io, "\n\ncaused by: ")
    end
    return nothing
end

# Reports the exception that nothing caught, which is on top of the exception stack, and takes it off. Those
# below it were being handled when it was raised, and are shown as its causes.
function report_uncaught(io::IO)
    depth = exception_depth()
    depth == 0 && return nothing
    exception = exception_at(depth)
    try
        depth > 1 ? display_error(io, current_exceptions()) : display_error(io, exception, backtrace_at(depth))
    catch
        println(io, "\nERROR: an exception of type ", nameof(typeof(exception)), " could not be shown")
    end
    restore_exceptions(depth - 1)
    return nothing
end
