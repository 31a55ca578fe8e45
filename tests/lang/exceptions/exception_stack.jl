try
    error("first")
catch
    try
        error("second")
    catch
        println([record.exception.msg for record in current_exceptions()])  # => ["first", "second"]
    end
end
println(length(current_exceptions()))  # => 0
