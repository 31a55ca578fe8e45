t = (1, "two", 3.0)
println(t[2], " ", t[end], " ", length(t))  # => two 3.0 3
println(t[1:2])  # => (1, "two")
println(t[[true, false, true]])  # => (1, 3.0)
println(Base.tail(t), Base.front(t), reverse(t))  # => ("two", 3.0)(1, "two")(3.0, "two", 1)
println(Base.setindex(t, :x, 2))  # => (1, :x, 3.0)
println((1,), ())  # => (1,)()
