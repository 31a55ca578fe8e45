# Fields can be listed by name, position and type.
mutable struct Node{T}
    const value::T
    next
end
println(fieldnames(Node), " ", fieldcount(Node), " ", fieldname(Node, 2))  # => (:value, :next) 2 next
println(fieldtypes(Node{Int}), " ", fieldtype(Node{Char}, :value))  # => (Int64, Any) Char
println(hasfield(Node, :next), " ", hasproperty(Node(1, 2), :other))  # => true false
println(isconst(Node, :value), " ", isconst(Node, :next))  # => true false
println(fieldnames(Tuple{Int,Int}), " ", fieldnames(typeof((a=1,))))  # => (1, 2) (:a,)
fieldnames(Real)
# error: ArgumentError: type does not have a definite number of fields
