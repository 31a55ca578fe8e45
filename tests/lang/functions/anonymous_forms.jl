println((() -> 1)(), ((x, y=2) -> x + y)(1), ((x; k=1) -> x + k)(1; k=3), ((xs...) -> xs)(5))  # => 134(5,)
println((function (x::T) where {T} T end)(1), (x::Int -> x)(2))  # => Int642
total = foldl(1:3; init=10) do sum, x
    sum + x
end
println(total)  # => 16
