report(f) = try f() catch e; println(first(split(sprint(showerror, e), '\n'))) end
f(x::Int; k=1) = x
report(() -> f("a", Int))  # => MethodError: no method matching f(::String, ::Type{Int64})
report(() -> f(1; j=2.0))  # => MethodError: no method matching f(::Int64; j::Float64)
report(() -> (x = 1; x(2)))  # => MethodError: objects of type Int64 are not callable
report(() -> convert(Int, "a"))  # => MethodError: Cannot `convert` an object of type String to an object of type Int64
