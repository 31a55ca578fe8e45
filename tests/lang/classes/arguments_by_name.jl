class Window
    const title::String
    const size::Tuple{Float64,Float64}
    const extras
    new(.title, width::Float64 = 4, height::Float64 = width / 2, others...; scale::Int = 1, options...)
        self.size = (width, height) .* scale
        self.extras = (others, keys(options))
    end
end
println(Window(title = "a"))  # => Window("a", (4.0, 2.0), ((), ()))
println(Window("a", height = 1))  # => Window("a", (4.0, 1.0), ((), ()))
println(Window(width = 6, title = "a", scale = 2))  # => Window("a", (12.0, 6.0), ((), ()))
println(Window("a", 1, 2, 3, 4; bold = true))  # => Window("a", (1.0, 2.0), ((3, 4), (:bold,)))
println(Window("a"))  # => Window("a", (4.0, 2.0), ((), ()))
Window("a"; title = "b")
# error: MethodError: no method matching Window(::String; title::String)
