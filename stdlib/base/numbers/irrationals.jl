# Irrational constants, which take on the precision of whatever they meet.

export AbstractIrrational, Irrational, π, pi, ℯ, MathConstants

abstract type AbstractIrrational <: Real end
struct Irrational{Name} <: AbstractIrrational end

const π = Irrational{:π}()
const pi = π
const ℯ = Irrational{:ℯ}()

Float64(::Irrational{:π}) = 3.141592653589793
Float64(::Irrational{:ℯ}) = 2.718281828459045
Float64(::Irrational{:γ}) = 0.5772156649015329
Float64(::Irrational{:φ}) = 1.618033988749895
Float64(::Irrational{:catalan}) = 0.915965594177219
Float32(x::AbstractIrrational) = Float32(Float64(x))
Float16(x::AbstractIrrational) = Float16(Float64(x))
AbstractFloat(x::AbstractIrrational) = Float64(x)
big(x::AbstractIrrational) = BigFloat(x)
big(::Type{<:AbstractIrrational}) = BigFloat
float(::Type{<:AbstractIrrational}) = Float64
widen(::Type{T}) where {T<:Irrational} = T

function BigFloat(x::Irrational, mode::RoundingMode=rounding(BigFloat); precision::Integer=precision(BigFloat))
    return BigFloat(setprecision(() -> compute_constant(x), BigFloat, precision + GUARD_BITS), mode; precision)
end

macro irrational(name, value, definition=nothing)
    kind = Expr(:curly, GlobalRef(Base, :Irrational), QuoteNode(name))
    definition === nothing && ((value, definition) = (:(Base.Float64(Base.big($name))), value))
    return esc(quote
        const $name = $kind()
        Base.compute_constant(::$kind) = $definition
        let nearest = $value
            Base.Float64(::$kind) = nearest
        end
    end)
end

function promote_rule(::Type{<:AbstractIrrational}, ::Type{T}) where {T<:Real}
    return T <: Union{Float16,Float32} ? T : T <: AbstractIrrational ? Float64 : promote_type(Float64, T)
end

show(io::IO, ::Irrational{Name}) where {Name} = print(io, Name)

function show(io::IO, ::MIME{Symbol("text/plain")}, x::Irrational)
    show(io, x)
    get(io, :compact, false)::Bool || print(io, " = ", first(string(Float64(x)), 15), "...")
end

for op in (:+, :-, :*, :/, :^)
    @eval $op(x::AbstractIrrational, y::AbstractIrrational) = $op(Float64(x), Float64(y))
end

-(x::AbstractIrrational) = -Float64(x)
*(x::Bool, y::AbstractIrrational) = x ? Float64(y) : 0.0
inv(x::AbstractIrrational) = 1 / x
sign(x::AbstractIrrational) = sign(Float64(x))
round_to_whole(x::AbstractIrrational, mode::RoundingMode) = round(Float64(x), mode)
zero(::AbstractIrrational) = false
zero(::Type{<:AbstractIrrational}) = false
one(::Type{<:AbstractIrrational}) = true
isfinite(::AbstractIrrational) = true
isinteger(::AbstractIrrational) = false
hash(x::Irrational, seed::UInt) = 3 * objectid(x) - seed

==(x::AbstractIrrational, y::AbstractIrrational) = x === y
==(::AbstractIrrational, ::Real) = false
==(::Real, ::AbstractIrrational) = false

for op in (:<, :<=)
    @eval $op(x::AbstractIrrational, y::AbstractIrrational) = $op(Float64(x), Float64(y))
    @eval $op(x::AbstractIrrational, y::Union{MachineReal,BigInt,BigFloat,Rational}) = versus_irrational(y, x) > 0
    @eval $op(x::Union{MachineReal,BigInt,BigFloat,Rational}, y::AbstractIrrational) = versus_irrational(x, y) < 0
end

# The sign of x - constant, or NaN.
function versus_irrational(x::Real, constant::AbstractIrrational)
    difference = Float64(x) - Float64(constant)
    abs(difference) < 1e-9 || return difference
    bits = x isa BigFloat ? precision(x) : x isa Rational ? 2 * top_set_bit(uabs(x.den)) : 64
    return compare_exactly(x, BigFloat(constant; precision=bits + 128))
end

^(::Irrational{:ℯ}, x::Number) = exp(x)
^(::Irrational{:ℯ}, x::Integer) = exp(x)
^(::Irrational{:ℯ}, x::Rational) = exp(x)
^(::Irrational{:ℯ}, x::Complex) = exp(x)
^(::Irrational{:ℯ}, x::AbstractIrrational) = exp(x)
^(x::AbstractIrrational, n::Integer) = Float64(x)^n
literal_pow(::typeof(^), ::Irrational{:ℯ}, ::Val{n}) where {n} = exp(n)
log(::Irrational{:ℯ}) = 1
log(::Irrational{:ℯ}, x::Number) = log(x)
sin(::Irrational{:π}) = 0.0
cos(::Irrational{:π}) = -1.0
tan(::Irrational{:π}) = 0.0
cot(::Irrational{:π}) = -Inf
