struct Dual <: Real
    value::Float64
    slope::Float64
end
Dual(x::Union{Integer,AbstractFloat,Irrational}) = Dual(x, 0)
Base.promote_rule(::Type{Dual}, ::Type{<:Real}) = Dual
Base.:+(a::Dual, b::Dual) = Dual(a.value + b.value, a.slope + b.slope)
Base.:-(a::Dual) = Dual(-a.value, -a.slope)
Base.:*(a::Dual, b::Dual) = Dual(a.value * b.value, a.value * b.slope + a.slope * b.value)
Base.:<(a::Dual, b::Dual) = a.value < b.value
x = Dual(2, 1)
println(3x^2 + 2x + 1, " ", abs(-x), " ", max(x, 1), " ", x < pi)  # => Dual(17.0, 14.0) Dual(2.0, 1.0) Dual(2.0, 1.0) true
