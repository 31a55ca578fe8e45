x, items = :a, [1, :b]
println(:(f($x, $(items...))), " ", :(object.$x), " ", typeof(:(1)))  # => f(a, 1, b) object.a Int64
println(eval(eval(:(:(1 + $$(:(2 * 3)))))))  # => 7
code = :(a + b)
twin = copy(code)
println(code == twin, " ", hash(code) == hash(twin), " ", code === twin)  # => true true false
