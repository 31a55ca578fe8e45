# Each task has its own stack of exceptions, and its own limit on recursion.
try
    try
        error("outer")
    catch
        wait(@async try error("inner") catch; yield() end)
        rethrow()
    end
catch e
    println(e.msg)  # => outer
end
endless(n) = endless(n + 1) + 1
t = @async endless(1)
yield()
println(typeof(only(current_exceptions(t)).exception))  # => StackOverflowError
