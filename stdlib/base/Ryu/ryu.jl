# Base.Ryu: floats as decimal text, with every choice of layout. Each function gives a String, or with a buffer and a
# position first, writes there and gives the position after the text.

neededdigits(::Type{Float64}) = 326
neededdigits(::Type{Float32}) = 50
neededdigits(::Type{Float16}) = 23

for f in (:writeshortest, :writefixed, :writeexp)
    @eval function $f(buffer::AbstractVector{UInt8}, position::Integer, x::IEEEFloat, options...)
        text = $f(x, options...)
        copyto!(buffer, position, codeunits(text))
        return position + sizeof(text)
    end
end

function signed_text(x::IEEEFloat, plus::Bool, space::Bool, point::UInt8, digits::AbstractString)
    sign = signbit(x) && !isnan(x) ? "-" : plus ? "+" : space ? " " : ""
    return sign * replace(digits, '.' => Char(point))
end

function finished_digits(digits::AbstractString, hash::Bool, trim_zeros::Bool)
    trim_zeros && '.' in digits && (digits = rstrip(rstrip(digits, '0'), '.'))
    return hash && !('.' in digits) ? digits * '.' : digits
end

exponent_text(letter::UInt8, tens::Int, padded::Bool) =
    string(Char(letter), tens < 0 ? "-" : padded ? "+" : "", string(abs(tens); pad=1 + padded))

function writefixed(x::IEEEFloat, precision::Integer, plus::Bool=false, space::Bool=false, hash::Bool=false,
                    point::UInt8=UInt8('.'), trim_zeros::Bool=false)
    isfinite(x) || return signed_text(x, plus, space, point, string(abs(x)))
    digits = format_fixed(Float64(abs(x)), max(Int(precision), 0))
    return signed_text(x, plus, space, point, finished_digits(digits, hash, trim_zeros))
end

function writeexp(x::IEEEFloat, precision::Integer, plus::Bool=false, space::Bool=false, hash::Bool=false,
                  letter::UInt8=UInt8('e'), point::UInt8=UInt8('.'), trim_zeros::Bool=false)
    isfinite(x) || return signed_text(x, plus, space, point, string(abs(x)))
    digits, tens = split(format_scientific(Float64(abs(x)), max(Int(precision), 0)), 'e')
    return signed_text(x, plus, space, point, finished_digits(digits, hash, trim_zeros)) *
           exponent_text(letter, parse(Int, tens), true)
end

function writeshortest(x::IEEEFloat, plus::Bool=false, space::Bool=false, hash::Bool=true, precision::Integer=-1,
                       letter::UInt8=UInt8('e'), padded::Bool=false, point::UInt8=UInt8('.'), typed::Bool=false,
                       compact::Bool=false)
    precision < 0 || throw(unsupported("`writeshortest` with a precision"))
    suffix = !typed || x isa Float64 ? "" : string(8 * sizeof(x))
    isfinite(x) || return signed_text(x, plus, space, point, string(abs(x), suffix))
    digits, tens... = split(float_text(abs(x), compact, false), 'e')
    text = signed_text(x, plus, space, point, hash ? digits : chopsuffix(digits, ".0"))
    isempty(tens) || (text *= exponent_text(letter, parse(Int, tens[1]), padded))
    return suffix == "16" ? "Float16($text)" : suffix == "32" && isempty(tens) ? text * "f0" : text
end

"The shortest digits that tell `abs(x)` from other floats, and the power of ten to multiply them by."
function reduce_shortest(x::IEEEFloat)
    text, tens... = split(float_text(abs(x), false, false), 'e')
    whole, fraction = split(text, '.')
    digits, power = parse(UInt64, whole * fraction), sum(Fix1(parse, Int), tens; init=0) - length(fraction)
    while digits != 0 && digits % 10 == 0
        digits, power = digits ÷ 10, power + 1
    end
    return digits, power
end
