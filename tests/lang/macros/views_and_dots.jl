v = [1, 2, 3, 4]
tail = @view v[2:end]
tail[1] = 20
@views v[1:2] .= v[end-1:end] .+ v[1]
println(v, " ", typeof(@views v[1:2]) <: SubArray)  # => [4, 5, 3, 4] true
println(@. v + 2 * abs(v - $sum(v)))  # => [28, 27, 29, 28]
