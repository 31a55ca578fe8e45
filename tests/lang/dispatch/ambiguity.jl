g(x::Float64, y) = 1
g(x, y::Float64) = 2
g(1.0, 2.0)
# error: MethodError: g(::Float64, ::Float64) is ambiguous.
