function attempt(f)
    try
        f()
    catch e
        print("catch ")
        e
    else
        print("else ")
        :fine
    finally
        print("finally ")
    end
end
println(attempt(() -> 1))  # => else finally fine
println(attempt(() -> throw(:bad)))  # => catch finally bad
