# Writing integers and floating-point numbers as text.

string(n::Bool) = n ? "true" : "false"
string(x::IEEEFloat) = format_float(x, false, false)

function string(n::Integer; base::Union{Nothing,Integer}=nothing, pad::Union{Nothing,Integer}=nothing)
    # A user's integer type may have a `show` of its own.
    base === nothing && pad === nothing && !(n isa BigOperand) && return print_to_string(n)
    return integer_digits_text(n, base === nothing ? 10 : base, pad === nothing ? 1 : max(pad, 0))
end

function integer_digits_text(n::Integer, base::Integer, pad::Integer)
    2 <= abs(base) <= 62 || throw(DomainError(base, "base must satisfy 2 ≤ abs(base) ≤ 62"))
    base > 0 && n isa MachineInteger && return format_integer(n, Int(base), Int(pad))
    base > 0 && return format_big(big_data(BigInt(n)), Int(base), Int(pad))
    return String(Char[digit_char(digit, base) for digit in reverse!(digits(n; base, pad))])
end

function digit_char(digit::Integer, base::Integer)
    digit < 10 && return '0' + digit
    return abs(base) <= 36 ? 'a' + (digit - 10) : digit < 36 ? 'A' + (digit - 10) : 'a' + (digit - 36)
end

print(io::IO, n::MachineInteger) = print(io, string(n))
print(io::IO, n::BitUnsigned) = print(io, string(n))
show(io::IO, n::BitSigned) = print(io, string(n))
show(io::IO, n::BitUnsigned) = print(io, "0x", format_integer(n, 16, bit_width(typeof(n)) >> 2))
show(io::IO, n::Bool) = print(io, get(io, :typeinfo, Any) === Bool ? (n ? "1" : "0") : string(n))

# A program's primitive integer is written as the built-in ones are, from its bits.
show(io::IO, n::Signed) = isprimitivetype(typeof(n)) ? print(io, value_of_bits(n)) : show_default(io, n)
show(io::IO, n::Unsigned) = !isprimitivetype(typeof(n)) ? show_default(io, n) :
    print(io, "0x", string(value_of_bits(n); base=16, pad=2sizeof(n)))
print(io::IO, n::Unsigned) = isprimitivetype(typeof(n)) ? print(io, value_of_bits(n)) : show(io, n)

function value_of_bits(n::Union{Signed,Unsigned})
    value = foldr((byte, high) -> high << 8 | byte, stored_bytes(n); init=BigInt(0))
    return n isa Signed && has_sign_bit(n) ? value - BigInt(1) << 8sizeof(n) : value
end

# Compact text has six digits. Where those all stand before the point, an exponent keeps a fraction from reading as
# `.0`.
function float_text(x::IEEEFloat, compact::Bool, marks_f::Bool)
    text = format_float(x, compact, marks_f)
    compact && 1e5 <= abs(x) < 999999.5 && abs(x - round(x)) > 0.05 || return text
    lead = x < 0 ? 2 : 1
    fraction = rstrip(text[lead+1:lead+5], '0')
    return string(text[1:lead], '.', isempty(fraction) ? "0" : fraction, marks_f ? "f5" : "e5")
end

print(io::IO, x::IEEEFloat) = print(io, float_text(x, get(io, :compact, false)::Bool, false))
show(io::IO, x::Float64) = print(io, x)

function show(io::IO, x::Union{Float16,Float32})
    compact = get(io, :compact, false)::Bool
    text = float_text(x, compact, x isa Float32)
    if compact || get(io, :typeinfo, Any) === typeof(x)
        print(io, text)
    elseif !isfinite(x)
        print(io, text, x isa Float32 ? "32" : "16")
    elseif x isa Float16
        print(io, "Float16(", text, ")")
    else
        print(io, text, occursin('f', text) ? "" : "f0")
    end
end
