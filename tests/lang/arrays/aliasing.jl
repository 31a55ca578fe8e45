# A source that shares memory with the destination is read as it was before the assignment.
a = [1, 2, 3, 4]
reshape(a, 4, 1) .= view(a, 4:-1:1)
println(a)  # => [4, 3, 2, 1]
a[[2, 3, 4, 1]] = reshape(a, 2, 2)
println(a)  # => [1, 4, 3, 2]
A = [1 2; 3 4]
A .= A'
println(A)  # => [1 3; 2 4]

# An operand that is not an array can say that it shares the destination's elements.
struct Backwards
    items::Vector{Int}
end
Base.axes(b::Backwards) = axes(b.items)
Base.ndims(::Type{Backwards}) = 1
Base.getindex(b::Backwards, i) = b.items[end+1-i[1]]
Base.broadcastable(b::Backwards) = b
Base.Broadcast.broadcast_unalias(dest, b::Backwards) = dest === b.items ? Backwards(copy(b.items)) : b
shared = [1, 2, 3]
println(shared .= Backwards(shared))  # => [3, 2, 1]
