# Passing a `BigInt` to GMP, and a `BigFloat` to MPFR. Newt lays them out in its own way, so C gets a copy in its
# layout, and what C has changed there is copied back after the call.

# The library that has the function of this name, if that is one of these two.
big_number_library(name::String) =
    startswith(name, "__gmp") ? GMP.libgmp : startswith(name, "mpfr_") ? MPFR.libmpfr : nothing

const HAS_BIG_NUMBER_LIBRARY = Dict{String,Bool}()

has_big_number_library(library::String) = get!(HAS_BIG_NUMBER_LIBRARY, library) do
    can_call_c() && keeping_errno(() -> open_library(library, system_flags(), false)) !== nothing || return false
    library == MPFR.libmpfr && widen_mpfr_exponents(library_handle(library))
    return true
end

# MPFR starts with a range of exponents that is far narrower than a `BigFloat`'s.
function widen_mpfr_exponents(handle::Ptr)
    ccall(library_symbol(handle, :mpfr_set_emin, true), Cint, (Clong,), -MAX_BIGFLOAT_EXPONENT)
    ccall(library_symbol(handle, :mpfr_set_emax, true), Cint, (Clong,), MAX_BIGFLOAT_EXPONENT)
end

# The magnitude of `x` in memory from `malloc`, since GMP may `realloc` it.
function new_limbs(x::BigInt, count::Int)
    limbs, data = Ptr{UInt}(Libc.calloc(max(count, 1), 8)), x.data
    limbs == C_NULL && throw(OutOfMemoryError())
    copy_bytes(limbs, pointer(data) + 1, sizeof(data) - 1)
    keep_alive(data)
    return limbs
end

function from_limbs(limbs::Ptr{UInt}, count::Int, direction::Integer)
    bytes = load_bytes(limbs, 8 * count)
    resize!(bytes, something(findlast(!iszero, bytes), 0))
    return big_from_data(String(pushfirst!(bytes, (isempty(bytes) ? 0 : sign(direction)) % UInt8)))
end

## Integers

# GMP's `mpz_t`, and then what it is a copy of.
mutable struct Mpz
    capacity::Cint
    # Negative for a negative number.
    size::Cint
    limbs::Ptr{UInt}
    const original::BigInt
    const passed::String
end

function Mpz(x::BigInt)
    count = cld(sizeof(x.data) - 1, 8)
    return Mpz(max(count, 1), count * big_sign(x), new_limbs(x, count), x, x.data)
end

function after_call(z::Mpz)
    value = from_limbs(z.limbs, abs(Int(z.size)), z.size)
    # The same number may have been passed twice, and the other copy be the result.
    value.data == z.passed || (z.original.data = value.data)
    z.capacity > 0 && Libc.free(z.limbs)
    return nothing
end

## Floats

# MPFR's `mpfr_t`, and then what it is a copy of. The limbs are a fraction from a half up to one.
mutable struct Mpfr
    precision::Clong
    sign::Cint
    exponent::Clong
    limbs::Ptr{UInt}
    const original::BigFloat
    const passed::Tuple{String,Int,Float64}
end

# What MPFR has for the exponent of a zero, a NaN and an infinity.
const MPFR_SPECIALS = (typemin(Clong) + 1 => 0.0, typemin(Clong) + 2 => NaN, typemin(Clong) + 3 => Inf)

bigfloat_parts(x::BigFloat) = (x.digits.data, x.power, x.kind)

function Mpfr(x::BigFloat)
    count, bits = cld(x.precision, 64), top_set_bit(abs(x.digits))
    special = findfirst(pair -> is_special(x) && isequal(abs(x.kind), pair.second), MPFR_SPECIALS)
    exponent = special === nothing ? x.power + bits : MPFR_SPECIALS[special].first
    limbs = new_limbs(x.digits << (64 * count - bits), count)
    return Mpfr(x.precision, signbit(x.kind) ? -1 : 1, exponent, limbs, x, bigfloat_parts(x))
end

function BigFloat(x::Mpfr)
    special = findfirst(pair -> pair.first == x.exponent, MPFR_SPECIALS)
    special === nothing || return special_bigfloat(flipsign(MPFR_SPECIALS[special].second, x.sign), x.precision)
    count = cld(x.precision, 64)
    return rounded_bigfloat(from_limbs(x.limbs, count, x.sign), x.exponent - 64 * count, x.precision)
end

function after_call(x::Mpfr)
    value = BigFloat(x)
    bigfloat_parts(value) === x.passed || MPFR.assign!(x.original, value)
    return Libc.free(x.limbs)
end

## Arguments

prepared(argument::CArgument{Ref{BigInt}}) = big_argument(Mpz, BigInt, argument.x)
prepared(argument::CArgument{Ptr{BigInt}}) = big_argument(Mpz, BigInt, argument.x)
prepared(argument::CArgument{Ref{BigFloat}}) = big_argument(Mpfr, BigFloat, argument.x)
prepared(argument::CArgument{Ptr{BigFloat}}) = big_argument(Mpfr, BigFloat, argument.x)
prepared(argument::CArgument{RoundingMode}) = c_argument(Cint, cconvert(Cint, argument.x))

big_argument(::Type{C}, ::Type{T}, x) where {C,T} =
    c_argument(Ptr{Nothing}, x isa Ptr ? x : C(convert(T, x isa Ref ? x[] : x)))

unsafe_convert(::Type{Ptr{Nothing}}, x::Union{Mpz,Mpfr}) = pointer_from_objref(x)

function cconvert(::Type{Cint}, mode::RoundingMode)
    position = findfirst(==(mode), (RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero))
    return position === nothing ? throw(ArgumentError("MPFR has no $mode")) : Cint(position - 1)
end
