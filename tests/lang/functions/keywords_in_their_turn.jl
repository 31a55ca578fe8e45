noted(x) = (print(x); x)
take(xs...; options...) = println(" ", xs, values(options))
take(noted(1), a=noted(2), noted([3])..., b=noted(4); c=noted(5))  # => 12[3]45 (1, 3)(a = 2, b = 4, c = 5)

padded(first, rest...=(2, 3)...; last=4) = (first, rest..., last)
println(padded(1), padded(1, 5), padded(1; last=0))  # => (1, 2, 3, 4)(1, 5, 4)(1, 2, 3, 0)

shifted(x::T; by::T=one(T)) where {T} = x + by
println(shifted(1.5; by=2.0))  # => 3.5
shifted(1.5; by=2)
# error: TypeError: in keyword argument by, expected Float64, got a value of type Int64
