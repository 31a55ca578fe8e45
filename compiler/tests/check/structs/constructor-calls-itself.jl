#! refused
struct Interval
    low
    high
end
Interval(a, b) = Interval(min(a, b), max(a, b))
#! refused: with the types of the fields
struct Age
    years::Int
end
function Age(years::Int)
    years >= 0 || error("negative")
    Age(abs(years))
end
#! refused: parametric
struct Pair2{T}
    a::T
    b::T
end
Pair2(a::S, b::S) where {S} = Pair2(b, a)
#! refused: through local variables
struct Fraction
    top::Int
    bottom::Int
end
function Fraction(top::Int, bottom::Int)
    divisor = gcd(top, bottom)
    bottom < 0 && ((top, bottom) = (-top, -bottom))
    top ÷= divisor
    Fraction(top, bottom ÷ divisor)
end
#! refused: with floats and vectors
struct Sample
    mean::Float64
    values::Vector{Int}
end
Sample(mean::Float64, values::Vector{Int}) = Sample(round(mean / 2; digits = 1), sort(values))
#! refused: any argument fits a lone type parameter
struct Size{T}
    value::T
end
Size(value::T) where {T} = Size(abs(value))
#! accepted: each call reaches another method
struct Age
    years::Int
end
Age(years) = Age(round(Int, years))
Age(text::String) = Age(parse(Int, text))
struct Pair2{T}
    a::T
    b::T
end
Pair2(a, b) = Pair2(promote(a, b)...)
Pair2(a::T, b::T) where {T} = Pair2{T}(a, b)
struct Interval
    low
    high
    Interval(a::Real, b::Real) = new(a, b)
end
Interval(a, b) = Interval(parse(Int, a), parse(Int, b))
#! accepted: the recursion has a way out, or is put off
struct Ordered{T}
    low::T
    high::T
end
Ordered(a::T, b::T) where {T} = a > b ? Ordered(b, a) : Ordered{T}(a, b)
struct Later
    count::Int
end
Later(count::Int) = () -> Later(count)
#! accepted: the argument changes its type, or has a method of its own
struct Half
    value::Int
end
function Half(value::Int)
    value /= 2
    Half(value)
end
struct Label
    text
end
Label(text) = Label(string(text))
Label(text::String) = text
#! accepted: a macro may make a pattern of it
struct Point
    x
    y
end
@match Point(x, y) = Point(1, 2)
