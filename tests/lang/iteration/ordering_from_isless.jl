struct Rank
    n::Int
end
Base.isless(a::Rank, b::Rank) = a.n < b.n
println(Rank(1) < Rank(2), " ", Rank(1) >= Rank(2), " ", cmp(Rank(2), Rank(1)))  # => true false 1
println(max(Rank(1), Rank(3), Rank(2)), minmax(Rank(2), Rank(1)))  # => Rank(3)(Rank(1), Rank(2))
