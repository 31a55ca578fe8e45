function attempt(x)
    result = try
        x > 0 ? :fine : error("no")
    catch
        x == 0 && @goto zero
        x == -1 && @goto inside
        @label inside
        :caught
    finally
        print("cleanup ")
    end
    return result
    @label zero
    return length(current_exceptions())
end
println(attempt(1))  # => cleanup fine
println(attempt(-1))  # => cleanup caught
println(attempt(0))  # newt only: Julia skips the `finally`  # => cleanup 0
