# Each sort of type answers to its own predicate.
struct Plain; x::Int end
mutable struct Cell; x::Int end
println(map(isconcretetype, (Plain, Real, Vector, Vector{Real})))  # => (true, false, false, true)
println(map(isbitstype, (Plain, Cell, Symbol, Tuple{Int,Char}, Nothing)))  # => (true, false, false, true, true)
println(map(ismutable, (Plain(1), Cell(1), [1], 1)))  # => (false, true, true, false)
println(isabstracttype(AbstractVector), " ", isprimitivetype(Char), " ", isstructtype(Cell))  # => true true true
