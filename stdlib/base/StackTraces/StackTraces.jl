# Julia's home for the frames of a stack trace.

import Base: StackFrame, stacktrace
export StackFrame, StackTrace, stacktrace

const StackTrace = Vector{StackFrame}

"Remove the frames of a function, and those of what it called."
function remove_frames!(frames::Vector{StackFrame}, names::Union{Symbol,Vector{Symbol}})
    last_call = findlast(frame -> frame.func in vcat(names), frames)
    return deleteat!(frames, 1:something(last_call, 0))
end

lookup(frame) = stacktrace([frame])

const UNKNOWN = StackFrame(Symbol(""), Symbol(""), -1, false, nothing, nothing)

is_top_level_frame(frame::StackFrame) = frame.func === Symbol("top-level scope")
