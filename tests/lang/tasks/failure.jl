t = @async error("broken")
try
    wait(t)
catch e
    println(typeof(e), " ", e.task.exception.msg, " ", istaskfailed(t))  # => TaskFailedException broken true
end
try
    @sync (@async(error("one")); @async(error("two")))
catch e
    println(typeof(e), " ", length(e))  # => CompositeException 2
end
