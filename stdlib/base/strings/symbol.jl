# Symbols: making them from text, ordering them and showing them.

Symbol(s::String) = string_symbol(s)
Symbol(name::Symbol) = name
Symbol(bytes::Vector{UInt8}) = string_symbol(string_slice(bytes, 0, length(bytes)))
Symbol(xs...) = string_symbol(String(string(xs...)))
String(name::Symbol) = string_concat(name)

cmp(a::Symbol, b::Symbol) = cmp(String(a), String(b))
isless(a::Symbol, b::Symbol) = cmp(a, b) < 0
hash(name::Symbol) = symbol_hash(name)
sizeof(name::Symbol) = string_length(String(name))

const MATH_SYMBOLS_IN_NAMES = "∀∂∃∄∅∆∇∎∏∐∑∞∟∫∬∭∮∯∰∱∲∳∠∡∢∿⊤⊥⊾⊿⋀⋁⋂⋃♯⟘⟙⟀⟁℘⁺⁻⁼⁽⁾₊₋₌₍₎⅀⅁⅂⅃⅄⨛⨜\u309b\u309c"

function is_id_start_char(c::AbstractChar)
    isascii(c) && return isletter(c) || c == '_'
    category = category_code(c)
    # Letters, letter numbers, currency signs, and other symbols apart from arrows.
    (1 <= category <= 5 || category == 10 || category == 20) && return true
    category == 22 && return !('←' <= c <= '⇿') && !(c in "\ufffc\ufffd¦⌿")
    return c in MATH_SYMBOLS_IN_NAMES || '◸' <= c <= '◿' || '⦛' <= c <= '⦴' || '⨀' <= c <= '⨆' || '⨉' <= c <= '⨖' ||
        '𝛁' <= c <= '𝟡'
end

function is_id_char(c::AbstractChar)
    is_id_start_char(c) && return true
    isascii(c) && return isdigit(c) || c == '!'
    category = category_code(c)
    return 6 <= category <= 12 || category == 21 || '′' <= c <= '‷' || c == '⁗'
end

"Whether the text is written as one plain name in Julia source."
isidentifier(s::AbstractString) =
    !isempty(s) && s != "true" && s != "false" && is_id_start_char(first(s)) && all(is_id_char, s)
isidentifier(name::Symbol) = is_capitalized_name(String(name)) || isidentifier(String(name))

const ASCII_IN_NAMES = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

# A quick answer for the name of nearly every type and module, which is asked whenever one is printed.
function is_capitalized_name(text::String)
    index = string_length(text)
    while lt_int(1, index)
        bytes_find(ASCII_IN_NAMES, 0, 63, char_from_byte(string_byte(text, index))) === 0 && return false
        index = sub_int(index, 1)
    end
    return index === 1 && bytes_find(ASCII_IN_NAMES, 0, 26, char_from_byte(string_byte(text, 1))) !== 0
end

needs_parentheses_in_quote(name::Symbol) = String(name) in (":", "::", ":=", "=", "==", "===", "=>")

function show(io::IO, name::Symbol)
    if isidentifier(name)
        print(io, ':', name)
    elseif !isoperator(name) || ispostfixoperator(name)
        print(io, "Symbol(", repr(String(name)), ')')
    elseif needs_parentheses_in_quote(name)
        print(io, ":(", name, ')')
    else
        print(io, ':', name)
    end
end
