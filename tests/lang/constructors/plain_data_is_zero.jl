mutable struct Plain
    n::Int
    x::Float64
    Plain() = new()
end
println(Plain(), " ", isdefined(Plain(), :n))  # => Plain(0, 0.0) true
