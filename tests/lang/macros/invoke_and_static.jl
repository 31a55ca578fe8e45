f(x::Number; k=0) = (:number, k)
f(x::Int) = (:int, @invoke(f(x::Number)), @invoke f(x::Number; k=1))
println(f(1), " ", @invokelatest f(1.0))  # => (:int, (:number, 0), (:number, 1)) (:number, 0)
println(@static 1 > 2 ? @undefined() : "second")  # => second
