# Long vectors of numbers are only partly sorted, and `Float16` and `missing` have their own ways.
using Statistics
scattered = [mod(i * 7919, 1201) - 600.0 for i in 1:1100]
special = [scattered[1:300]; NaN; -0.0; 0.0; -Inf; -NaN]
function selects(v, k, rev)
    w = copy(v)
    return isequal(partialsort!(w, k; rev), sort(v; rev)[k]) && isequal(sort(w), sort(v))
end
for v in (special, Float32.(special), [i % 3 for i in 1:305], 'a' .+ (305:-1:1), isodd.(1:305) |> collect)
    print(all(selects(v, k, rev) for k in (1, 305, 140:165) for rev in (false, true)), ' ')
end
println()  # => true true true true true
fractions = [0.9 0.0; 0.5 1.0]
println(quantile(scattered, fractions) == quantile(sort(scattered), fractions; sorted=true))  # => true
println(median(scattered), ' ', quantile(scattered, 0.25), quantile(scattered, (0.5, 0.5)))  # => 0.5 -298.5(0.5, 0.5)

halves = Float16[3, NaN, -0.0, 0.0, -Inf, 1, -2, Inf, -NaN, 0.5, -0.5, 6e-8]
println(sort(halves))  # => Float16[-Inf, -2.0, -0.5, -0.0, 0.0, 6.0e-8, 0.5, 1.0, 3.0, Inf, NaN, NaN]
println(isequal(sort(halves; rev=true), reverse(sort(halves))))  # => true
gaps = [3, missing, NaN, 1, 2, missing, 9, 8, -0.0, 0, 5, 4]
println(join(sort(gaps), ' '))  # => -0.0 0.0 1.0 2.0 3.0 4.0 5.0 8.0 9.0 NaN missing missing
println(join(sort(gaps; rev=true), ' '))  # => missing missing NaN 9.0 8.0 5.0 4.0 3.0 2.0 1.0 0.0 -0.0
println(length(sort(fill(missing, 20))), all(ismissing, sort!(Vector{Union{Int,Missing}}(missing, 20))))  # => 20true
