class Span
    const low::Int
    const high::Int
    width::Float64
    cells::Vector{Int}
    new(bounds)
        self.low, self.high = bounds
        self.width = self.high
        self.width -= self.low
        self.cells = [self.low * i for i in 1:2]
        self.cells .+= 1
        self.cells[end] = 0
    end
end
Base.getproperty(s::Span, name::Symbol) = error("not in a constructor")
println(Span((2, 5)))  # => Span(2, 5, 3.0, [3, 0])
