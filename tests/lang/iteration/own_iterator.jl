struct Squares
    n::Int
end
Base.iterate(s::Squares, i=1) = i > s.n ? nothing : (i * i, i + 1)
Base.length(s::Squares) = s.n
println(collect(Squares(3)))  # => Any[1, 4, 9]
println(sum(Squares(3)), " ", 4 in Squares(3), " ", extrema(Squares(3)))  # => 14 true (1, 9)
println(map(sqrt, Squares(2)), first(Squares(5), 2), isempty(Squares(0)))  # => [1.0, 2.0]Any[1, 4]true
