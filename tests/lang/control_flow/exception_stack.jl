function leave_catch()
    for _ in 1:2
        try error("a") catch; continue end
    end
    try error("b") catch; @goto out end
    @label out
    length(current_exceptions())
end
println(leave_catch())  # => 0
try
    try
        error("first")
    catch
        try error("second") catch end
        rethrow()
    end
catch e
    println(e.msg)  # => first
end
