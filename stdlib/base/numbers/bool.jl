# Bool: logic, and the arithmetic in which it differs from an integer of one bit.

export !

!(x::Bool) = not_int(x)
~(x::Bool) = not_int(x)
(&)(x::Bool, y::Bool) = and_int(x, y)
(|)(x::Bool, y::Bool) = or_int(x, y)
xor(x::Bool, y::Bool) = xor_int(x, y)

Bool(x::Bool) = x
Bool(x::Real) = x == 0 ? false : x == 1 ? true : throw(InexactError(:Bool, Bool, x))
rem(x::Integer, ::Type{Bool}) = isodd(x)

+(x::Bool) = wrap_int(Int, x)
-(x::Bool) = neg_int(wrap_int(Int, x))
+(x::Bool, y::Bool) = add_int(wrap_int(Int, x), wrap_int(Int, y))
-(x::Bool, y::Bool) = sub_int(wrap_int(Int, x), wrap_int(Int, y))
*(x::Bool, y::Bool) = and_int(x, y)
^(x::Bool, y::Bool) = x | !y

# `false` is a strong zero: it cancels NaN and Inf, and adding it keeps the sign of -0.0.
*(x::Bool, y::AbstractFloat) = x ? y : copysign(zero(y), y)
*(x::AbstractFloat, y::Bool) = y * x
+(x::Bool, y::AbstractFloat) = x ? oneunit(y) + y : y
+(x::AbstractFloat, y::Bool) = y + x

div(x::Bool, y::Bool) = y ? x : throw(DivideError())
rem(::Bool, y::Bool) = y ? false : throw(DivideError())
mod(x::Bool, y::Bool) = rem(x, y)

zero(::Bool) = false
zero(::Type{Bool}) = false
one(::Type{Bool}) = true
typemin(::Type{Bool}) = false
typemax(::Type{Bool}) = true
signbit(::Bool) = false
sign(x::Bool) = x
abs(x::Bool) = x
isodd(x::Bool) = x
iseven(x::Bool) = !x
