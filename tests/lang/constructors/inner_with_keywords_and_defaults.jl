struct Window{T}
    width::T
    height::T
    Window{T}(width=1; height=width) where {T} = new(width, height)
end
println(Window{Float64}())  # => Window{Float64}(1.0, 1.0)
println(Window{Int}(2; height=3))  # => Window{Int64}(2, 3)
println(Window{Int}(height=3))  # => Window{Int64}(1, 3)
