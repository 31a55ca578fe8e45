inner(xs, i) = xs[i]
outer(xs, i) = inner(xs, i) + 1
foreach(_ -> outer([1], 1), 1:1000)
try
    outer([1], 2)
catch
    frames = filter(frame -> frame.func in (:inner, :outer), stacktrace(catch_backtrace()))
    println([(frame.func, frame.line) for frame in frames])  # => [(:inner, 1), (:outer, 2)]
end
