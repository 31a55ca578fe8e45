f(x) = :any
println(invoke(f, Tuple{Real}, 1.0))  # => any
println(try invoke(f, Tuple{Int}, 1.0) catch; :refused end)  # => refused
