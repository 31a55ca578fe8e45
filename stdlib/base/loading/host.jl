# What the embedding API calls.

# Takes the exception that reached the host off the stack: its type's name, its message, its report and its trace.
# The first `kept` exceptions are being handled by the code that called the host.
function take_uncaught(colour::Bool, kept::Int=0)
    exception = exception_at(exception_depth())
    frames = backtrace_at(exception_depth())
    buffer = IOBuffer()
    report_uncaught(colour ? IOContext(buffer, :color => true) : buffer)
    report = String(take!(buffer))
    restore_exceptions(kept)
    message = try
        sprint(showerror, exception)
    catch
        report
    end
    (String(nameof(typeof(exception))), message, report, frames)
end

# A limit or `exit` leaves the root task waiting for something that it no longer waits for, and ends the running task
# without a word to the scheduler.
function return_to_root_task()
    stopped, root = current_task(), SCHEDULER.root
    deliver!(withdraw_task!(root), nothing, false)
    global is_finalizing = false
    if stopped !== root
        withdraw_task!(stopped)
        stopped.state = :failed
        stopped.result = ErrorException("the task was stopped by a limit or by `exit`")
        stopped.backtrace = Any[]
        while !isempty(stopped.dependents)
            schedule(dequeue_task!(stopped.dependents))
        end
        SCHEDULER.current = root
    end
    nothing
end

function set_main_global(name::String, value)
    declare_global(Main, Symbol(name))
    setglobal!(Main, Symbol(name), convert(global_type(Main, Symbol(name)), value))
    nothing
end

function define_host_function(name::String, index::Int, arity::Int)
    parameters = [Symbol(:x, position) for position in 1:arity]
    eval(Main, :($(Symbol(name))($(parameters...)) = $(GlobalRef(Base, :call_host))($index, $(parameters...))))
    nothing
end

host_type_name(value) = string(typeof(value))
host_dict(keys::Vector, values::Vector) = Dict{eltype(keys),eltype(values)}(zip(keys, values))

# Each of these gives a value in a form that the host can read, or `nothing` if it is of another kind.
host_digits(value) = value isa Integer && !(value isa Bool) ? string(value) : nothing
host_float(value) = value isa Real ? Float64(value)::Float64 : nothing
host_string(value) = value isa Union{AbstractString,Symbol} ? String(value) : nothing
host_tuple(value) = value isa Union{Tuple,NamedTuple} ? value : value isa Pair ? (value.first, value.second) : nothing
host_entries(value) = value isa AbstractDict ? Any[entry for entry in value] : nothing
host_elements(value::Union{Array,Tuple}) = value
host_elements(value::Union{AbstractArray,AbstractSet}) = collect(Any, value)
host_elements(value) = nothing

start_gensyms_at(count::Integer) = (global gensym_count = Int(count); nothing)
