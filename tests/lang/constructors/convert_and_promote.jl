struct Meters <: Real
    value::Float64
end
Meters(m::Meters) = m
Base.promote_rule(::Type{Meters}, ::Type{<:Integer}) = Meters
Base.:+(a::Meters, b::Meters) = Meters(a.value + b.value)
struct Road
    length::Meters
end
println(Meters(1.5) + 2, " ", Road(3))  # => Meters(3.5) Road(Meters(3.0))
