# BigFloat to and from decimal text.

function BigFloat(text::AbstractString, mode::RoundingMode=bigfloat_rounding; precision::Integer=bigfloat_precision)
    return parse(BigFloat, text; precision, rounding=mode)
end

function tryparse(::Type{BigFloat}, text::AbstractString; precision::Integer=bigfloat_precision,
                  rounding::RoundingMode=bigfloat_rounding)
    bits = checked_precision(precision)
    body = lowercase(strip(text))
    any(isspace, body) && return nothing
    mantissa, exponent_text = occursin('e', body) ? split(body, 'e'; limit=2) : (body, "0")
    digits = tryparse(BigInt, replace(mantissa, "." => ""; count=1); base=10)
    if digits === nothing
        # Inf, NaN and hexadecimal.
        approximate = tryparse(Float64, body)
        return approximate === nothing ? nothing : BigFloat(approximate, rounding; precision)
    end
    tens = tryparse(Int, exponent_text; base=10)
    tens === nothing && return nothing
    tens = clamp(tens, -MAX_BIGFLOAT_EXPONENT, MAX_BIGFLOAT_EXPONENT)
    iszero(digits) && return special_bigfloat(startswith(body, '-') ? -0.0 : 0.0, bits)
    point = findfirst('.', mantissa)
    point === nothing || (tens -= lastindex(mantissa) - point)
    if abs(tens) > 100_000
        precise = setprecision(() -> digits * BigFloat(10)^tens, BigFloat, bits + GUARD_BITS)
        return BigFloat(precise, rounding; precision)
    end
    tens >= 0 && return rounded_bigfloat(digits * BigInt(5)^tens, tens, bits, rounding)
    return rounded_quotient(digits, BigInt(5)^-tens, tens, bits, rounding)
end

# |x| * 10^tens, rounded to the nearest integer.
function scaled_to_integer(x::BigFloat, tens::Int)
    if abs(tens) > 100_000
        bits = max(ceil(Int, exponent(x) + tens * log2(10)), 0) + 2048
        return setprecision(() -> round(BigInt, abs(x) * BigFloat(10)^tens), BigFloat, bits)
    end
    twos = x.power + tens
    top = (abs(x.digits) * BigInt(5)^max(tens, 0)) << max(twos, 0)
    return div(top, BigInt(5)^max(-tens, 0) << max(-twos, 0), RoundNearest)
end

# The first `count` decimal digits of a finite number, and the power of ten of the first.
function significant_digits(x::BigFloat, count::Int)
    iszero(x) && return ("0"^count, 0)
    tens = floor(Int, exponent(x) * log10(2))
    while true
        text = string(scaled_to_integer(x, count - 1 - tens))
        sizeof(text) == count && return (text, tens)
        tens += sizeof(text) - count
    end
end

function decimal_text(x::BigFloat, count::Int)
    is_special(x) && return string(x.kind)
    text, tens = significant_digits(x, count)
    digits = rstrip(text, '0')
    sign = signbit(x) ? "-" : ""
    -5 < tens < 0 && return string(sign, "0.", "0"^(-tens - 1), digits)
    whole = 0 <= tens < 6 ? tens + 1 : 1
    padded = rpad(digits, whole + 1, '0')
    suffix = 0 <= tens < 6 ? "" : string(tens < 0 ? "e-" : "e+", string(abs(tens); pad=2))
    return string(sign, padded[1:whole], ".", padded[whole+1:end], suffix)
end

function show(io::IO, x::BigFloat)
    # As many digits as it takes to read any number of this precision back.
    print(io, decimal_text(x, get(io, :compact, false)::Bool ? 6 : 1 + ceil(Int, x.precision * log10(2))))
end
