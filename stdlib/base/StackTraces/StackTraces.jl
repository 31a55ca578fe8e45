# Julia's home for the frames of a stack trace.

import Base: StackFrame, stacktrace
export StackFrame, StackTrace, stacktrace

const StackTrace = Vector{StackFrame}
