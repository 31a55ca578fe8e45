# Julia keeps these functions in Base.Unicode, and some programs name them there.

import Base: category_abbrev, category_code, category_string, iscased, iscntrl, isdigit, isletter, islowercase
import Base: isnumeric, isprint, ispunct, isspace, isuppercase, isvalid, isxdigit, lowercase, lowercasefirst, textwidth
import Base: titlecase, uppercase, uppercasefirst

# Here the name `Unicode` is this module, not the standard one.
for f in (:graphemes, :isassigned, :normalize)
    @eval $f(args...; options...) = getglobal(library_module(:Unicode), nameof($f))(args...; options...)
end

"Whether one grapheme ends between the two characters."
isgraphemebreak(a::AbstractChar, b::AbstractChar) = length(string_grapheme_ends(byte_span(string(a, b))...)) == 2

# For each pair of a text in turn. The state starts as 0, and is the grapheme's first character if that came before `a`.
function isgraphemebreak!(state::Ref{Int32}, a::AbstractChar, b::AbstractChar)
    (ismalformed(a) || ismalformed(b)) && (state[] = 0; return true)
    before = state[] == 0 ? string(a) : string(Char(state[]), a)
    is_break = sizeof(before) in string_grapheme_ends(byte_span(before * b)...)
    state[] = is_break ? 0 : Int32(first(before))
    return is_break
end

# The flags of the C library behind Julia's `normalize` that ask for the normal forms.
const UTF8PROC_STABLE = 2
const UTF8PROC_COMPAT = 4
const UTF8PROC_COMPOSE = 8
const UTF8PROC_DECOMPOSE = 16

function normal_form(flags::Integer)
    flags < 2 * UTF8PROC_DECOMPOSE || throw(unsupported("the flags $flags of utf8proc"))
    return Symbol("NF", flags & UTF8PROC_COMPAT == 0 ? "" : "K", flags & UTF8PROC_COMPOSE == 0 ? "D" : "C")
end
