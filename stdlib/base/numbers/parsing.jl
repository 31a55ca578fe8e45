# Reading numbers from text: `parse`, `tryparse`, and the string macros for wide literals.

export parse, tryparse, @big_str, @int128_str, @uint128_str

"""
    parse(T, text; base)

The number of type `T` that `text` spells. Bad text raises `ArgumentError`; `tryparse` gives `nothing` instead.
"""
parse(::Type{T}, text::AbstractString; base::Union{Nothing,Integer}=nothing) where {T<:Integer} =
    parse_integer(T, String(text), checked_base(base), true)::T

"""
    tryparse(T, text; base)

The number of type `T` that `text` spells, or `nothing`.
"""
tryparse(::Type{T}, text::AbstractString; base::Union{Nothing,Integer}=nothing) where {T<:Integer} =
    parse_integer(T, String(text), checked_base(base), false)

function parse(::Type{T}, text::AbstractString; options...) where {T<:Real}
    value = tryparse(T, text; options...)
    value === nothing && throw(ArgumentError("cannot parse $(repr(text)) as $T"))
    return value
end

tryparse(::Type{T}, text::AbstractString) where {T<:IEEEFloat} = parse_float(T, String(text))::Union{T,Nothing}

function parse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    2 <= base <= 62 || throw(ArgumentError("invalid base: base must be 2 ≤ base ≤ 62, got $base"))
    digit = digit_value(c, Int(base))
    digit < 62 || throw(ArgumentError("invalid digit: $(repr(c))"))
    digit < base || throw(ArgumentError("invalid base $base digit $(repr(c))"))
    return convert(T, digit)
end

function tryparse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    digit = digit_value(c, checked_base(base))
    return digit < base ? convert(T, digit) : nothing
end

# Zero stands for "decimal, unless a prefix says otherwise".
checked_base(::Nothing) = 0

function checked_base(base::Integer)
    2 <= base <= 62 || throw(ArgumentError("invalid base: base must be 2 ≤ base ≤ 62, got $base"))
    return Int(base)
end

# 62 for a character that is a digit in no base.
function digit_value(c::AbstractChar, base::Int)
    '0' <= c <= '9' && return c - '0'
    'A' <= c <= 'Z' && return c - 'A' + 10
    'a' <= c <= 'z' && return c - 'a' + (base <= 36 ? 10 : 36)
    return 62
end

function parse_integer(::Type{T}, text::String, base::Int, raise::Bool) where {T}
    if T <: BitInteger
        # Most text is bare digits, which an intrinsic reads at once.
        plain = parse_plain_int(text, base == 0 ? 10 : base)
        if plain isa Int && plain % T == plain && (T <: Signed || string_byte(text, 1) >= UInt8('0'))
            return plain % T
        end
        # Programs use `tryparse` to tell words from numbers.
        !raise && base == 0 && (isempty(text) || string_byte(text, 1) in 0x3a:0x7f) && return nothing
    end
    return invokelatest(read_integer, T, text, base, raise)::Union{T,Nothing}
end

function read_integer(::Type{Bool}, text::String, ::Int, raise::Bool)
    word = strip(text)
    word == "true" && return true
    word == "false" && return false
    number = read_integer(UInt8, text, 0, false)
    number !== nothing && number <= 1 && return number == 1
    raise || return nothing
    isempty(text) && throw(ArgumentError("input string is empty"))
    isempty(word) && throw(ArgumentError("input string only contains whitespace"))
    throw(ArgumentError("invalid Bool representation: $(repr(text))"))
end

function read_integer(::Type{T}, text::String, base::Int, raise::Bool) where {T<:Integer}
    body = String(strip(text))
    isempty(body) && return raise ? throw(ArgumentError("input string is empty or only contains whitespace")) : nothing
    negative = false
    if !(T <: Unsigned) && (body[1] == '-' || body[1] == '+')
        negative = body[1] == '-'
        body = String(lstrip(SubString(body, 2)))
    end
    if base == 0
        base = startswith(body, "0x") ? 16 : startswith(body, "0o") ? 8 : startswith(body, "0b") ? 2 : 10
        base == 10 || (body = body[3:end])
    end
    isempty(body) && return raise ? throw(ArgumentError("premature end of integer: $(repr(text))")) : nothing
    for c in body
        digit_value(c, base) < base && continue
        raise || return nothing
        T === BigInt && throw(ArgumentError("invalid BigInt: $(repr(text))"))
        isspace(c) && throw(ArgumentError("extra characters after whitespace in $(repr(text))"))
        throw(ArgumentError("invalid base $base digit $(repr(c)) in $(repr(text))"))
    end
    value = digits_value(T, body, base, negative)
    value === nothing && raise && throw(OverflowError("overflow parsing $(repr(text))"))
    return value
end

# The value of digits that are known to be valid, or `nothing` if `T` cannot hold it.
function digits_value(::Type{T}, digits::String, base::Int, negative::Bool) where {T}
    if !(T <: BitInteger)
        magnitude = big_from_data(parse_big(digits, base))
        return convert(T, negative ? -magnitude : magnitude)
    end
    value = zero(T)
    for c in digits
        digit = digit_value(c, base) % T
        mul_overflows(value, base % T) && return nothing
        value *= base % T
        (negative ? sub_overflows(value, digit) : add_overflows(value, digit)) && return nothing
        value = negative ? value - digit : value + digit
    end
    return value
end

tryparse(::Type{Complex{T}}, text::AbstractString) where {T<:Real} = read_complex(tryparse, T, text)
parse(::Type{Complex{T}}, text::AbstractString) where {T<:Real} = read_complex(parse, T, text)

function read_complex(read_part::Function, ::Type{T}, text::AbstractString) where {T}
    body = String(strip(text))
    refuse(reason) = read_part === parse ? throw(ArgumentError(reason)) : nothing
    isempty(body) && return refuse("input string is empty or only contains whitespace")
    is_separator(i) = i > 1 && body[i] in ('+', '-') && !(body[prevind(body, i)] in ('e', 'E'))
    at = something(findfirst(i -> isvalid(body, i) && is_separator(i), 1:sizeof(body)), 0)
    unit = endswith(body, "im") ? 2 : endswith(body, "i") || endswith(body, "j") ? 1 : 0
    unit == 0 && at > 0 && return refuse("missing imaginary unit")
    re = unit == 0 ? read_part(T, body) : at == 0 ? zero(T) : read_part(T, body[1:prevind(body, at)])
    imaginary = unit == 0 ? zero(T) : read_part(T, chop(body[at+1:end]; tail=unit))
    (re === nothing || imaginary === nothing) && return nothing
    return Complex{T}(re, at > 0 && body[at] == '-' ? -imaginary : imaginary)
end

tryparse(::Type{Rational{T}}, text::AbstractString) where {T<:Integer} = read_fraction(tryparse, T, text)
parse(::Type{Rational{T}}, text::AbstractString) where {T<:Integer} = read_fraction(parse, T, text)

function read_fraction(read_term::Function, ::Type{T}, text::AbstractString) where {T}
    parts = split(text, occursin("//", text) ? "//" : "/"; limit=2)
    top = read_term(T, parts[1])
    bottom = length(parts) == 1 ? one(T) : read_term(T, parts[2])
    return top === nothing || bottom === nothing ? nothing : top // bottom
end

# What packages call to read a part of a string. Base zero is decimal, unless a prefix says otherwise.
function tryparse_internal(::Type{T}, text::AbstractString, from::Int, to::Int, base::Integer,
                           raise::Bool) where {T<:Integer}
    return parse_integer(T, String(SubString(text, from, to)), Int(base), raise)
end

function tryparse_internal(::Type{T}, text::AbstractString, from::Int, to::Int, raise::Bool=false) where {T<:Number}
    return (raise ? parse : tryparse)(T, SubString(text, from, to))
end

function big_literal(text::String)
    all(isdigit, text) && !isempty(text) && return big_from_data(parse_big(text, 10))
    digits = replace(text, "_" => "")
    value = tryparse(BigInt, digits)
    value === nothing && (value = tryparse(BigFloat, digits; precision=literal_precision, rounding=RoundNearest))
    value === nothing && throw(ArgumentError("invalid number format $text for BigInt or BigFloat"))
    return value
end

wide_literal(::Type{T}, high::UInt64, low::UInt64) where {T} = (high % T) << 64 | low % T
wide_literal_code(n::Union{Int128,UInt128}) =
    Expr(:call, :wide_literal, nameof(typeof(n)), (n >> 64) % UInt64, n % UInt64)

# These expand to calls, since a bytecode file has no constants of these types.
macro big_str(text)
    return Expr(:call, GlobalRef(Base, :big_literal), text)
end

macro int128_str(text)
    return wide_literal_code(parse(Int128, text))
end

macro uint128_str(text)
    return wide_literal_code(parse(UInt128, text))
end
