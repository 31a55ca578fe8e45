inner() = error("deep")
outer() = inner() + 1
try
    outer()
catch
    frames = filter(frame -> frame.func in (:inner, :outer), stacktrace(catch_backtrace()))
    println([(frame.func, frame.line) for frame in frames])  # => [(:inner, 1), (:outer, 2)]
end
