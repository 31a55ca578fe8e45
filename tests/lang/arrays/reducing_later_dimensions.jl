# A reduction over a later dimension visits the elements in the order of their memory.
A = reshape(collect(1:12), 2, 3, 2)
seen = Int[]
sum(x -> (push!(seen, x); x), A; dims=2)
println(seen[end-11:end] == 1:12)
println(sum(A; dims=2), " ", maximum(-, A; dims=3), " ", prod(A; dims=3, init=0.5))
println(sum(A .> 4; dims=2), " ", sum(Int8.(A); dims=2) isa Array{Int,3}, " ", sum([-0.0 -0.0]; dims=2))
println(minimum([1.0 NaN; 0.0 -0.0]; dims=2), " ", mapreduce(isodd, &, A; dims=2))
# => true
# => [9; 12;;; 27; 30] [-1 -3 -5; -2 -4 -6;;;] [3.5 13.5 27.5; 8.0 20.0 36.0;;;]
# => [1; 1;;; 3; 3] true [0.0;;]
# => [NaN; -0.0;;] Bool[1; 0;;; 1; 0]
