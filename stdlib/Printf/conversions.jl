# The text of one argument under one `%` conversion.

tofloat(x) = Float64(x)
tofloat(x::BigFloat) = x

function converted(spec::Conversion, argument)
    letter = Char(spec.conversion | 0x20)
    letter == 's' && return string_text(spec, argument)
    letter == 'c' && return padded_text(spec, string(Char(first(argument))))
    letter == 'p' && return padded_text(spec, "0x" * string(UInt(argument); base=16, pad=16))
    (letter == 'd' || letter == 'i' || letter == 'u' || letter == 'o' || letter == 'x') ||
        return float_text(spec, letter, tofloat(argument))
    argument isa AbstractFloat && return float_text(with_counts(spec, spec.width, 0), 'f', tofloat(argument))
    return integer_text(spec, letter, argument isa Integer ? argument : Integer(argument))
end

in_case_of(spec::Conversion, text::String) = spec.conversion & 0x20 == 0 ? uppercase(text) : text

function padded_text(spec::Conversion, text::String, columns::Int=spec.width == 0 ? 0 : textwidth(text))
    spec.width <= columns && return text
    padding = " "^(spec.width - columns)
    return spec.left_aligned ? text * padding : padding * text
end

function string_text(spec::Conversion, argument)
    text = spec.alternate && argument isa Union{Symbol,AbstractString} ? repr(argument) : String(string(argument))
    spec.precision == UNSPECIFIED && return padded_text(spec, text)
    columns = 0
    for (i, c) in pairs(text)
        # As in Julia, text that is cut counts as filling the precision, though a wide character may leave a column.
        columns += textwidth(c)
        columns > spec.precision && return padded_text(spec, string_slice(text, 0, i - 1), spec.precision)
    end
    return padded_text(spec, text, columns)
end

function padded_number(spec::Conversion, negative::Bool, prefix::String, digits::String, may_add_zeros::Bool)
    lead = negative ? "-" : spec.plus ? "+" : spec.space ? " " : ""
    isempty(prefix) || (lead *= prefix)
    room = spec.width - sizeof(lead) - sizeof(digits)
    room <= 0 && return isempty(lead) ? digits : lead * digits
    spec.left_aligned && return string(lead, digits, " "^room)
    return spec.zero_padded && may_add_zeros ? string(lead, "0"^room, digits) : string(" "^room, lead, digits)
end

function integer_text(spec::Conversion, letter::Char, n::Integer)
    base = letter == 'x' ? 16 : letter == 'o' ? 8 : 10
    digits = in_case_of(spec, string(uabs(n); base, pad=max(spec.precision, 1)))
    prefix = !spec.alternate || base == 10 ? "" : base == 8 ? "0" : in_case_of(spec, "0x")
    return padded_number(spec, n < 0, prefix, digits, spec.precision == UNSPECIFIED)
end

function float_text(spec::Conversion, letter::Char, x::Union{Float64,BigFloat})
    isfinite(x) || return padded_number(spec, x < 0, "", isnan(x) ? "NaN" : "Inf", false)
    precision = spec.precision == UNSPECIFIED ? 6 : spec.precision
    digits = if letter == 'f'
        with_point(spec, fixed_digits(abs(x), precision))
    elseif letter == 'e'
        mantissa, tens = scientific_digits(abs(x), precision)
        with_point(spec, mantissa) * exponent_text(tens)
    elseif letter == 'g'
        general_text(spec, abs(x), max(precision, 1))
    else
        hexadecimal_text(spec, abs(x))
    end
    return padded_number(spec, signbit(x), letter == 'a' ? in_case_of(spec, "0x") : "", in_case_of(spec, digits), true)
end

with_point(spec::Conversion, digits::String) = spec.alternate && !is_among(UInt8('.'), digits) ? digits * "." : digits
exponent_text(tens::Int) = string(tens < 0 ? "e-" : "e+", format_integer(abs(tens), 10, 2))

function with_decimals(digits::String, decimals::Int)
    return decimals == 0 ? digits : string(digits[1:end-decimals], ".", digits[end-decimals+1:end])
end

fixed_digits(x::Float64, decimals::Int) = format_fixed(x, decimals)

function fixed_digits(x::BigFloat, decimals::Int)
    return with_decimals(string(scaled_to_integer(x, decimals); pad=decimals + 1), decimals)
end

function scientific_digits(x::Float64, decimals::Int)
    text = format_scientific(x, decimals)
    mantissa_size = decimals == 0 ? 1 : decimals + 2
    tens = parse(Int, string_slice(text, mantissa_size + 1, sizeof(text) - mantissa_size - 1))
    return (string_slice(text, 0, mantissa_size), tens)
end

function scientific_digits(x::BigFloat, decimals::Int)
    digits, tens = significant_digits(x, decimals + 1)
    return (with_decimals(digits, decimals), tens)
end

without_trailing_zeros(digits::String) = '.' in digits ? String(rstrip(rstrip(digits, '0'), '.')) : digits

function general_text(spec::Conversion, x::Union{Float64,BigFloat}, significant::Int)
    mantissa, tens = scientific_digits(x, significant - 1)
    positional = -4 <= tens < significant
    digits = positional ? fixed_digits(x, significant - 1 - tens) : mantissa
    digits = spec.alternate ? with_point(spec, digits) : without_trailing_zeros(digits)
    return positional ? digits : digits * exponent_text(tens)
end

function hexadecimal_text(spec::Conversion, x::Union{Float64,BigFloat})
    twos = iszero(x) ? 0 : exponent(x)
    places = spec.precision == UNSPECIFIED ? cld(precision(x) - 1, 4) : spec.precision
    digits, power, _ = decompose(x)
    scaled = shift_rounding(BigInt(digits), twos - power - 4 * places, RoundNearest, false)
    mantissa = with_decimals(string(scaled; base=16, pad=places + 1), places)
    spec.precision == UNSPECIFIED && (mantissa = without_trailing_zeros(mantissa))
    return string(with_point(spec, mantissa), twos < 0 ? "p" : "p+", twos)
end
