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
