# Backtraces. The VM gives each frame as a tuple of function name, file, line, whether it was inlined, module,
# signature and parameter names, innermost first.

export backtrace, catch_backtrace, stacktrace, StackTraces

# A trace longer than this is shown with its middle left out.
const MOST_FRAMES_SHOWN = 100

struct StackFrame
    func::Symbol
    file::Symbol
    line::Int
    inlined::Bool
    mod::Any
    signature::Union{Nothing,Type}
    parameter_names::Tuple
end

StackFrame(func, file, line, inlined, mod, signature) = StackFrame(func, file, line, inlined, mod, signature, ())

getproperty(frame::StackFrame, name::Symbol) =
    name === :from_c ? false : name === :linfo ? nothing : getfield(frame, name)
parentmodule(frame::StackFrame) = frame.mod

"The calls now in progress, for `stacktrace` or `showerror`."
backtrace() = current_backtrace()[2:end]

"The calls that were in progress when the exception being handled was raised."
catch_backtrace() = exception_depth() == 0 ? Any[] : backtrace_at(exception_depth())

"The frames of a backtrace, or of the calls now in progress, innermost first."
stacktrace(trace::AbstractVector, c_frames::Bool=false) =
    StackFrame[frame isa StackFrame ? frame : StackFrame(frame...) for frame in trace]
stacktrace() = stacktrace(current_backtrace()[2:end])

function show_frame_call(io::IO, frame::StackFrame)
    frame.signature === nothing && return print(io, frame.func)
    names = frame.parameter_names
    # The parameters of the method that holds a class's constructor are not the ones that were written.
    Symbol("#construction") in names && return print(io, frame.func)
    callee = findfirst(==(Symbol("#self#")), names)
    callee === nothing && return show_signature(io, frame.signature, names, ())
    # The body of a method with keywords takes those first, then the function, then the other arguments.
    parts = type_parts(unwrap_unionall(frame.signature))
    signature = rewrap_unionall(Tuple{parts[callee+1:end]...}, frame.signature)
    print(io, frame.func)
    show_parameter_list(io, signature, names[callee+1:end], names[1:callee-1])
end

function show(io::IO, frame::StackFrame)
    show_frame_call(io, frame)
    print(io, " at ", basename(String(frame.file)), ':', frame.line, frame.inlined ? " [inlined]" : "")
end

# How `eval`, `include` and `using` get from one top-level statement to another tells the reader nothing, and nor does
# how a call reaches the constructor of a class, or how a task starts.
function is_loader_frame(frame)
    file = String(frame isa StackFrame ? frame.file : frame[2])
    (frame isa StackFrame ? frame.func : frame[1]) === :run_current_task && startswith(file, "base/") && return true
    return startswith(file, "base/loading/") || startswith(file, "base/classes/")
end

function show_backtrace(io::IO, trace::AbstractVector)
    trace = filter(!is_loader_frame, trace)
    isempty(trace) && return nothing
    frames, repeats = StackFrame[], Int[]
    for i in eachindex(trace)
        if !isempty(frames) && trace[i] === trace[i - 1]
            repeats[end] += 1
        else
            push!(frames, trace[i] isa StackFrame ? trace[i] : StackFrame(trace[i]...))
            push!(repeats, 1)
        end
    end
    print(io, "\nStacktrace:")
    width = ndigits(length(frames)) + 3
    left_out = (MOST_FRAMES_SHOWN - 10):(length(frames) - 11)
    for (i, frame) in enumerate(frames)
        if i in left_out
            i == first(left_out) && print(io, "\n", lpad('⋮', width), ' ', length(left_out), " more frames")
            continue
        end
        print(io, '\n', lpad("[$i]", width), ' ')
        show_frame_call(io, frame)
        repeats[i] > 1 && print(io, " (repeats ", repeats[i], " times)")
        print(io, '\n', lpad('@', width), ' ')
        frame.mod !== nothing && frame.func !== Symbol("top-level scope") && print(io, frame.mod, ' ')
        print(io, frame.file, ':', frame.line, frame.inlined ? " [inlined]" : "")
    end
    return nothing
end
