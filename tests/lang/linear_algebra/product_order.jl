# A chain of matrices is multiplied in the cheapest order.
using LinearAlgebra

struct Named{N} <: AbstractArray{Float64,N}
    name::String
    dims::NTuple{N,Int}
end
Base.size(A::Named) = A.dims
Base.:*(A::Named{2}, B::Named{2}) = Named("($(A.name)$(B.name))", (A.dims[1], B.dims[2]))
Base.:*(A::Named{2}, x::Named{1}) = Named("($(A.name)$(x.name))", (A.dims[1],))
factors(sides...) = [Named(string('A' + i - 1), sides[i:i+1]) for i in 1:length(sides)-1]
order(sides...) = *(factors(sides...)...).name

println(order(2, 2, 2, 2), order(9, 1, 9, 1), order(1, 9, 1, 9)) # => ((AB)C)(A(BC))((AB)C)
println(order(2, 2, 2, 2, 2), order(1, 9, 9, 9, 9), order(9, 9, 9, 9, 1)) # => ((AB)(CD))(((AB)C)D)(A(B(CD)))
println(order(9, 2, 9, 1, 9), order(9, 1, 9, 2, 9)) # => ((A(BC))D)(A((BC)D))
println(*(factors(2, 2, 2, 2)..., Named("x", (2,))).name) # => (A(B(Cx)))

A, x = [1 2; 3 4], [1, -1]
println(x' * A * A * x, x' * A * A, A * A' * Diagonal(x) * A) # => 4[-8 -12][-28 -34; -64 -78]
println(0.1 * [1 2; 3 4.7] * [0.3 1; 0.7 2]) # => [0.17 0.5; 0.419 1.2400000000000002]
