# The state of iterating any array is its indices, and then their own state.
struct Squares <: AbstractVector{Int} end
Base.size(::Squares) = (3,)
Base.getindex(::Squares, i::Int) = i^2
item, state = iterate(Squares(), (2:3,))
println(item, " ", first(iterate(Squares(), state)), " ", first(iterate(Squares(), 3)))  # => 4 9 9
