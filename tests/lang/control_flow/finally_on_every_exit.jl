function exits()
    for i in 1:4
        try
            try
                i == 1 && continue
                i == 3 && return i
            finally
                print("a", i)
            end
        finally
            print("b", i, " ")
        end
    end
end
println(exits())  # => a1b1 a2b2 a3b3 3
overriding() = try error("lost") finally return :kept end
println(overriding(), " ", length(current_exceptions()))  # newt only: Julia keeps the exception  # => kept 0
try
    error("passes through")
finally
    println("cleanup")  # => cleanup
end
# error: passes through
