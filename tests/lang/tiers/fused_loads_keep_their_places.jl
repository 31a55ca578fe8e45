function add(a, b, i, j)
    x = a[i]
    try
        return x + b[j]
    catch
        return -1
    end
end
println(sum(i -> add([1], [2], 1, 1 + i % 2), 1:1000))  # => 1000

function two_lines(a, b, j)
    x = a[1]
    x + b[j]
end
foreach(_ -> two_lines([1], [2], 1), 1:1000)
try
    two_lines([1], [2], 2)
catch
    println(only(frame.line for frame in stacktrace(catch_backtrace()) if frame.func === :two_lines))  # => 13
end
