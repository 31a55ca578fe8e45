using Statistics
data = [2, 4, 4, 4, 5, 5, 7, 9]
println((mean(data), median(data), var(data; corrected=false), std(1:3), mean(abs2, 1:3)))
# => (5.0, 4.5, 4.0, 1.0, 4.666666666666667)
println(quantile(1:5, [0.25, 0.9]), " ", cor([1, 2, 3], [6, 4, 2]), " ", cov([1, 2, 3], [6, 4, 2]))  # => [2.0, 4.6] -1.0 -2.0
println(mean([1 2; 3 4]; dims=1), " ", var([1 2; 3 6]; dims=2))  # => [2.0 3.0] [0.5; 4.5;;]
println(varm(3, 1.0; corrected=false)) # => 4.0

struct Tenths
    count::Int
end
Base.:/(x::Tenths, n::Int) = Float32(x.count) / 10n
Statistics._mean_promote(::Real, x::Tenths) = x.count / 10
println(repr(mean([Tenths(1), Tenths(4)]))) # => 0.25
