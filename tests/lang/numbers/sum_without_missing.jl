tenths = Union{Missing,Float32}[fill(0.1f0, 20000); missing]
println(abs(sum(skipmissing(tenths)) - 2000) < 0.01, " ", sum(skipmissing([1.5, missing]); init=1))  # => true 2.5
