f(a, rest...) = rest
g(xs::Vararg{Int,N}) where {N} = N
println(f(1), f(1, 2, 3), f([1, 2]..., 3:4..., "a"...), g(1, 2))  # => ()(2, 3)(2, 3, 4, 'a')2
println(tuple(((1, 2), (3,))... ...))  # newt only: Julia refuses it  # => (1, 2, 3)
