# A real number that says its arithmetic rounds gets a range that multiplies, as floats do.
struct Level <: Real
    x::Float64
end
for op in (:+, :-, :*, :fld)
    @eval Base.$op(a::Level, b::Level) = Level($op(a.x, b.x))
end
Level(a::Level) = a
Base.Integer(a::Level) = Int(a.x)
Base.promote_rule(::Type{Level}, ::Type{<:Union{Int,Float64}}) = Level
Base.ArithmeticStyle(::Type{Level}) = Base.ArithmeticRounds()
for r in (0.0:Level(0.5):Level(1.2), Level(0):Level(0.5):Level(1.2))
    println(nameof(typeof(r)), " ", [level.x for level in r])
end
# => StepRangeLen [0.0, 0.5, 1.0]
# => StepRangeLen [0.0, 0.5, 1.0]
