# What Unicode says about a character: its category, case and width. ASCII is answered here, the rest by intrinsics.

export iscntrl, isdigit, isletter, islowercase, isnumeric, isprint, ispunct, isspace, isuppercase, isxdigit
export lowercase, uppercase, titlecase, lowercasefirst, uppercasefirst, textwidth

# Indexed by `category_code(c) + 1`.
const UNICODE_CATEGORIES = (
    "Cn: Other, not assigned", "Lu: Letter, uppercase", "Ll: Letter, lowercase", "Lt: Letter, titlecase",
    "Lm: Letter, modifier", "Lo: Letter, other", "Mn: Mark, nonspacing", "Mc: Mark, spacing combining",
    "Me: Mark, enclosing", "Nd: Number, decimal digit", "Nl: Number, letter", "No: Number, other",
    "Pc: Punctuation, connector", "Pd: Punctuation, dash", "Ps: Punctuation, open", "Pe: Punctuation, close",
    "Pi: Punctuation, initial quote", "Pf: Punctuation, final quote", "Po: Punctuation, other", "Sm: Symbol, math",
    "Sc: Symbol, currency", "Sk: Symbol, modifier", "So: Symbol, other", "Zs: Separator, space",
    "Zl: Separator, line", "Zp: Separator, paragraph", "Cc: Other, control", "Cf: Other, format",
    "Cs: Other, surrogate", "Co: Other, private use", "In: Invalid, too high", "Ma: Malformed, bad data",
)

category_code(c::AbstractChar) = char_category(Char(c))
category_code(code::Integer) = code > 0x10ffff ? 30 : char_category(Char(code))
category_abbrev(c) = UNICODE_CATEGORIES[category_code(c) + 1][1:2]
category_string(c) = UNICODE_CATEGORIES[category_code(c) + 1][5:end]

ascii_between(c::Char, low::Char, high::Char) =
    le_int(sub_int(char_bits(c), char_bits(low)), sub_int(char_bits(high), char_bits(low)))
ascii_flip_case(c::Char) = bitcast(Char, xor_int(char_bits(c), 0x20000000))

isdigit(c::Char) = ascii_between(c, '0', '9')
isxdigit(c::Char) = isdigit(c) || ascii_between(c, 'a', 'f') || ascii_between(c, 'A', 'F')
isletter(c::Char) = ascii_between(c, 'a', 'z') || (isascii(c) ? ascii_between(c, 'A', 'Z') : 1 <= char_category(c) <= 5)
islowercase(c::Char) = isascii(c) ? ascii_between(c, 'a', 'z') : char_has_case(c, false)
isuppercase(c::Char) = isascii(c) ? ascii_between(c, 'A', 'Z') : char_has_case(c, true)
isspace(c::Char) = c == ' ' || (isascii(c) ? ascii_between(c, '\t', '\r') : c == '\u85' || char_category(c) == 23)
iscased(c::Char) = 1 <= char_category(c) <= 3
isnumeric(c::Char) = 9 <= char_category(c) <= 11
ispunct(c::Char) = 12 <= char_category(c) <= 18
isprint(c::Char) = 1 <= char_category(c) <= 23
iscntrl(c::Char) = char_category(c) == 26

for f in (:isdigit, :isxdigit, :isletter, :islowercase, :isuppercase, :isspace, :iscased, :isnumeric, :ispunct,
          :isprint, :iscntrl)
    @eval $f(c::AbstractChar) = $f(Char(c))
end

lowercase(c::Char) = isascii(c) ? (ascii_between(c, 'A', 'Z') ? ascii_flip_case(c) : c) : char_in_case(c, :lower)
uppercase(c::Char) = isascii(c) ? (ascii_between(c, 'a', 'z') ? ascii_flip_case(c) : c) : char_in_case(c, :upper)
titlecase(c::Char) = char_in_case(c, :title)

for f in (:lowercase, :uppercase, :titlecase)
    @eval $f(c::T) where {T<:AbstractChar} = T($f(Char(c)))
end

lowercase(s::AbstractString) = string_in_case(byte_span(s)..., :lower)
uppercase(s::AbstractString) = string_in_case(byte_span(s)..., :upper)

"""
    titlecase(s::AbstractString; wordsep=!isletter, strict=true)

Capitalize each word of `s`. With `strict`, the other letters become lowercase.
"""
function titlecase(s::AbstractString; wordsep::Function=c -> !isletter(c), strict::Bool=true)
    out = IOBuffer()
    starts_word = true
    for c in s
        # A combining mark stays with its letter, so it separates nothing.
        if wordsep(c) && !(6 <= category_code(c) <= 8)
            print(out, c)
            starts_word = true
        else
            print(out, starts_word ? titlecase(c) : strict ? lowercase(c) : c)
            starts_word = false
        end
    end
    return takestring!(out)
end

uppercasefirst(s::AbstractString) = isempty(s) ? "" : string(titlecase(first(s)), SubString(s, nextind(s, 1)))
lowercasefirst(s::AbstractString) = isempty(s) ? "" : string(lowercase(first(s)), SubString(s, nextind(s, 1)))

"The number of terminal columns that a character or string takes."
textwidth(c::AbstractChar) = char_width(Char(c))
textwidth(s::AbstractString) = string_width(byte_span(s)...)
