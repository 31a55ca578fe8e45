struct Line; slope; offset; end
Base.iterate(line::Line, i=1) = i > 2 ? nothing : (getfield(line, i), i + 1)
slope, offset = 100, 200
((; slope, offset)::Line)(x::Int) = slope * x + offset
((a, b)::Line)(x::Float64, y=1; scale=1) = scale * (a * x + b + y)
println(Line(2, 3)(10), " ", Line(2, 3)(1.0), " ", Line(2, 3)(1.0, 0; scale=2))  # => 23 6.0 10.0

let
    first_value, rest()... = [1, 2, 3]
    println(first_value, rest())  # => 1[2, 3]
end
