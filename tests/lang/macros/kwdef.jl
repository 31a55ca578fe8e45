@kwdef mutable struct Options{T<:Real}
    const size::T = 1
    double::T = 2size
    name::String
end
println(Options(name="a"), Options{Float64}(size=2, name="b"))  # => Options{Int64}(1, 2, "a")Options{Float64}(2.0, 4.0, "b")
Options()  # error: UndefKeywordError: keyword argument `name` not assigned
