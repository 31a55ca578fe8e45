# Variances and correlations are summed in the order that gives Julia's digits on x86-64.
using Statistics
x, y = [mod(0.37i^2, 1) for i in 1:50], [mod(0.91i^3, 7) for i in 1:50]

println(var(x), " ", std(y), " ", var(x[1:9]), " ", cor(x, y), " ", cor(x[1:7], y[1:7]))
# => 0.0954540816326521 2.207090845434807 0.0884277777777777 0.30089470164908977 -0.22664040162213006
println(var([x y]; dims=1), " ", var([x[1:9] y[1:9]]; dims=1), " ", mean(x))
# => [0.0954540816326521 4.871250000002131] [0.08842777777777769 3.2516944444444373] 0.4449999999999953
