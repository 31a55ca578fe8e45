size_of(x) = 1
total(n) = sum(size_of, 1:n)
println(sum(_ -> total(10), 1:1000))  # => 10000
size_of(x::Int) = 2
println(total(10))  # => 20
size_of(x::Int) = 0.5
println(total(10))  # => 5.0
