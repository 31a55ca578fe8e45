# What every Number gets for free: identities, predicates, derived operators, and being a collection of one element.

export +, -, *, /, \, ^, zero, one, oneunit, iszero, isone, isinteger, isreal, isfinite, isnan, isinf, iseven, isodd
export sign, signbit, abs, abs2, flipsign, copysign, inv, real, imag, conj, angle, reim, float, big, widemul, muladd
export fma, clamp, typemin, typemax, isapprox, ≈, ≉, ispositive, isnegative, transpose, adjoint, var"'"

for op in (:+, :*, :&, :|, :xor)
    @eval $op(a, b, c) = $op($op(a, b), c)
    @eval $op(a, b, c, d) = $op($op($op(a, b), c), d)
    @eval $op(a, b, c, d, e, rest...) = afoldl($op, $op($op($op($op(a, b), c), d), e), rest...)
end

+(x::Number) = x
*(x::Number) = x
\(x, y) = adjoint(adjoint(y) / adjoint(x))
inv(x::Number) = one(x) / x
muladd(x, y, z) = x * y + z
muladd(x::Number, y::Number, z::Number) =
    x isa MachineReal && y isa MachineReal && z isa MachineReal && !(typeof(x) === typeof(y) === typeof(z)) ?
    muladd(promote(x, y, z)...) : x * y + z
fma(x::Number, y::Number, z::Number) =
    typeof(x) === typeof(y) === typeof(z) ? fma_promoted(x, y, z) : fma(promote(x, y, z)...)
fma_promoted(x::Number, y::Number, z::Number) = x * y + z
widemul(x::Number, y::Number) = widen(x) * widen(y)

"""
    zero(x)

The additive identity of the type `x`, or of the type of `x`.
"""
zero(x::Number) = convert(typeof(x), 0)
zero(::Type{T}) where {T<:Number} = convert(T, 0)

"""
    one(x)

The multiplicative identity of the type `x`, or of the type of `x`.
"""
one(x::Number) = one(typeof(x))
one(::Type{T}) where {T<:Number} = convert(T, 1)
oneunit(x::T) where {T} = T(one(x))
oneunit(::Type{T}) where {T} = T(one(T))

"""
    typemin(T)

The lowest value of a real type.
"""
typemin(x::Real) = typemin(typeof(x))

"""
    typemax(T)

The highest value of a real type.
"""
typemax(x::Real) = typemax(typeof(x))

iszero(x) = x == zero(x)
isone(x) = x == one(x)
isinteger(::Integer) = true
isreal(::Real) = true
isnan(x::Number) = (x != x)::Bool
isfinite(x::Number) = iszero(x - x)
isfinite(x::Real) = applicable(decompose, x) ? !iszero(decompose(x)[3]) : iszero(x - x)
isfinite(x::AbstractFloat) = !isnan(x - x)
isfinite(::Integer) = true
isinf(x::Number) = !isnan(x) & !isfinite(x)
iseven(x::Number) = isreal(x) && iseven(real(x))
isodd(x::Number) = isreal(x) && isodd(real(x))
iseven(x::Real) = isinteger(x) && iszero(rem(Integer(x), 2))
isodd(x::Real) = isinteger(x) && !iszero(rem(Integer(x), 2))
ispositive(x::Real) = x > 0
isnegative(x::Real) = x < 0

signbit(x::Real) = x < 0

"""
    sign(x)

Zero if `x` is zero, and otherwise `x / abs(x)`.
"""
sign(x::Number) = iszero(x) ? x / abs(oneunit(x)) : x / abs(x)
sign(x::Real) = x < zero(x) ? convert(typeof(one(x)), -1) : x > zero(x) ? one(x) : convert(typeof(one(x)), x)

"""
    abs(x)

The magnitude. That of the lowest signed integer of a type wraps around to itself.
"""
abs(x::Real) = signbit(x) ? -x : x
abs2(x::Number) = abs(x)^2
abs2(x::Real) = x * x
flipsign(x::Real, y::Real) = signbit(y) ? -x : +x
copysign(x::Real, y::Real) = signbit(x) != signbit(y) ? -x : +x

real(x::Real) = x
real(::Type{T}) where {T<:Real} = T
real(T::Type) = typeof(real(zero(T)))
imag(x::Real) = zero(x)
reim(z) = (real(z), imag(z))
conj(x::Real) = x
angle(x::Real) = atan(zero(x), x)
transpose(x::Number) = x
adjoint(x::Number) = conj(x)
const var"'" = adjoint

"""
    float(x)

A number or array converted to floating point, or the floating-point type for a type.
"""
float(x) = AbstractFloat(x)
float(x::AbstractFloat) = x
float(::Type{T}) where {T<:Number} = T <: AbstractFloat ? T : typeof(float(zero(T)))
big(::Type{T}) where {T<:Number} = typeof(big(zero(T)))

"""
    clamp(x, low, high)

The value nearest to `x` from `low` to `high`.
"""
function clamp(x, low, high)
    T = promote_typeof(x, low, high)
    return x > high ? convert(T, high) : x < low ? convert(T, low) : convert(T, x)
end

function clamp(x, ::Type{T}) where {T<:Integer}
    return x > typemax(T) ? typemax(T) : x < typemin(T) ? typemin(T) : convert(T, x)
end

rtoldefault(::Type{T}) where {T<:AbstractFloat} = sqrt(eps(T))
rtoldefault(::Type{<:Real}) = 0

function rtoldefault(x::Union{Number,Type}, y::Union{Number,Type}, atol::Real)
    tolerance = max(rtoldefault(real(x isa Type ? x : typeof(x))), rtoldefault(real(y isa Type ? y : typeof(y))))
    return atol > 0 ? zero(tolerance) : tolerance
end

"""
    isapprox(x, y; atol=0, rtol, nans=false, norm=abs)

Whether `x` and `y` differ by at most `atol`, or by `rtol` times the larger; also `x ≈ y`. Without `atol`, `rtol` is the
square root of `eps`, and nothing else is close to zero.
"""
function isapprox(x::Number, y::Number; atol::Real=0, rtol::Real=rtoldefault(x, y, atol), nans::Bool=false, norm=abs)
    x == y && return true
    (isfinite(x) && isfinite(y)) || return nans && isnan(x) && isnan(y)
    # Integers must not wrap around.
    a, b = x isa BitInteger && y isa BitInteger ? (signed(widen(x)), signed(widen(y))) :
           x isa MachineReal && y isa MachineReal ? promote(x, y) : (x, y)
    return norm(a - b) <= max(atol, rtol * max(norm(a), norm(b)))
end

isapprox(y; options...) = x -> isapprox(x, y; options...)
const ≈ = isapprox
≉(operands...; options...) = !isapprox(operands...; options...)

size(::Number) = ()
size(::Number, dimension::Integer) = dimension < 1 ? throw(BoundsError()) : 1
axes(::Number) = ()
axes(x::Number, dimension::Integer) = OneTo(size(x, dimension))
eltype(::Type{T}) where {T<:Number} = T
ndims(::Number) = 0
ndims(::Type{<:Number}) = 0
length(::Number) = 1
firstindex(::Number) = 1
firstindex(x::Number, dimension::Int) = size(x, dimension)
lastindex(::Number) = 1
lastindex(x::Number, dimension::Int) = size(x, dimension)
IteratorSize(::Type{<:Number}) = HasShape{0}()
keys(::Number) = OneTo(1)
iterate(x::Number) = (x, nothing)
iterate(::Number, state) = nothing
isempty(::Number) = false
first(x::Number) = x
last(x::Number) = x
copy(x::Number) = x
in(x::Number, y::Number) = x == y
map(f, x::Number, rest::Number...) = f(x, rest...)
getindex(x::Number) = x
getindex(x::Number, i::CartesianIndex) = getindex(x, i.I...)
getindex(x::Number, i::Integer) = i == 1 ? x : throw(BoundsError(x, i))
getindex(x::Number, indices::Integer...) = all(isone, indices) ? x : throw(BoundsError(x, indices))
get(x::Number, i::Integer, default) = isone(i) ? x : default
get(x::Number, indices::Tuple, default) = all(isone, indices) ? x : default
get(f::Callable, x::Number, indices::Union{Integer,Tuple}) = all(isone, indices) ? x : f()
