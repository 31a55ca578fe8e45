# Floats are summed by halves and then in lanes, which gives Julia's accuracy and its digits.
terms = [1 / i for i in 1:5000]
println(sum(fill(0.1, 100)), " ", sum(fill(0.1f0, 1000)), " ", sum(terms), " ", sum(terms[1:17]), " ", sum(terms[1:18]))
# => 10.0 99.99997 9.094508852984434 3.439552522640758 3.495108078196314
println(sum(abs2, terms), " ", sum(sqrt, terms), " ", sum(terms; init=0.0), " ", sum(view(terms, 2:900)))
# => 1.6447340868468943 139.9680726784606 9.094508852984404 6.380165880900753
println(prod(1 .+ terms[1:300]), " ", cumsum(terms)[end], " ", sum(x for x in terms))
# => 300.99999999999926 9.094508852984433 9.094508852984404
table = reshape(terms, 2500, 2)
println(sum(table; dims=1), " ", sum(permutedims(table); dims=2), " ", sum(table; dims=(1, 2)))
# => [8.40146166242449 0.6930471905599452] [8.401461662424492; 0.6930471905599459;;] [9.094508852984434;;]
println(sum([-0.0 -0.0]; dims=1), " ", sum(Any[1 2.0]; dims=1), " ", maximum(Union{Int,Missing}[1 2]; dims=2))
# => [0.0 0.0] [1.0 2.0] Union{Missing, Int64}[2;;]

# A type's own `mapreduce` serves `sum` and its kin.
struct Both; a::Int; b::Int; end
Base.mapreduce(f, op, x::Both) = op(f(x.a), f(x.b))
println(sum(Both(2, 3)), " ", maximum(-, Both(2, 3)))  # => 5 -2
