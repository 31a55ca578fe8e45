x = 1
point = (; x, y=2)
println(point, (; point..., x=3, point.y), (; :k => 1), (;))  # => (x = 1, y = 2)(x = 3, y = 2)(k = 1,)NamedTuple()
