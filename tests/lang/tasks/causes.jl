task = @async try error("first") catch; error("second") end
failure = try wait(task) catch e; e end
println([record.exception.msg for record in current_exceptions(task)])  # => ["first", "second"]
println(occursin("caused by: first", sprint(showerror, failure)))  # => true
