println(@macroexpand @invoke f(x::T, y))  # => Core.invoke(f, Tuple{T, Core.Typeof(y)}, x, y)
println(@macroexpand @invokelatest f(x))  # => Base.invokelatest(f, x)
kind(::Real, y; k=0) = (:real, y, k)
kind(::Int, y; k=0) = :int
println(@invoke kind(1::Real, 1 + 1; k=3))  # => (:real, 2, 3)
