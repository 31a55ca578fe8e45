struct Span
    from
    to
end
Span(at) = Span(at, at)
Span() = Span(0)
println(Span(3), " ", Span())  # => Span(3, 3) Span(0, 0)
