# Normal forms and graphemes.

export graphemes, isequal_normalized

"Whether Unicode has given this code point a meaning."
isassigned(c) = 1 <= category_code(c) <= 29

"The character that Julia's parser reads in place of `c` in a name."
julia_chartransform(c::AbstractChar) = oftype(c, get(LOOKALIKES, c, c))
julia_chartransform(code::Integer) = oftype(code, julia_chartransform(Char(code)))

const LOOKALIKES = Dict('\u025b' => '\u03b5', '\u00b5' => '\u03bc', '\u00b7' => '\u22c5', '\u0387' => '\u22c5',
                        '\u2212' => '-', '\u210f' => '\u0127')

is_mark(c::Char) = 6 <= category_code(c) <= 8
is_ignorable(c::Char) = c in "\u00ad\u034f\u061c\ufeff" || '\u200b' <= c <= '\u200f' || '\u202a' <= c <= '\u202e' ||
                        '\u2060' <= c <= '\u206f' || '\ufe00' <= c <= '\ufe0f' || '\Ue0000' <= c <= '\Ue0fff'

# The ASCII character that stands in for `c` when similar ones are lumped together.
function lumped(c::Char)
    category = category_abbrev(c)
    category == "Zs" && return ' '
    (category == "Pd" || c == '−') && return '-'
    (category == "Pc" || c == 'ˍ') && return '_'
    for group in ("'‘’ʼˈ", "/⁄∕", "*∗", ":∶", "<‹〈〈", ">›〉〉", "\\∖", "^˄ˆ‸⌃", "`ˋ", "|∣", "~∼")
        c in group && return group[1]
    end
    return c
end

"""
    Unicode.normalize(s, form::Symbol)
    Unicode.normalize(s; keywords...)

`s` in the normal form `:NFC`, `:NFD`, `:NFKC` or `:NFKD`, or changed as the keywords say: `compose`, `decompose`,
`compat`, `casefold`, `stripmark`, `stripignore`, `stripcc`, `lump`, `rejectna`, `newline2lf`, `newline2ls`,
`newline2ps` and `chartransform`.
"""
function normalize(s::AbstractString, form::Symbol)
    form in (:NFC, :NFD, :NFKC, :NFKD) || throw(ArgumentError(":$form is not one of :NFC, :NFD, :NFKC, :NFKD"))
    return string_normal_form(String(s), form)
end

function normalize(s::AbstractString; stable::Bool=false, compat::Bool=false, compose::Bool=true, decompose::Bool=false,
                   stripignore::Bool=false, rejectna::Bool=false, newline2ls::Bool=false, newline2ps::Bool=false,
                   newline2lf::Bool=false, stripcc::Bool=false, casefold::Bool=false, lump::Bool=false,
                   stripmark::Bool=false, chartransform=identity)
    (compat || stripmark) && !compose && !decompose &&
        throw(ArgumentError("compat=true or stripmark=true require compose=true or decompose=true"))
    newline2ls + newline2ps + newline2lf > 1 && throw(ArgumentError("only one newline conversion may be specified"))
    rejectna && !all(isassigned, s) && error("Unassigned Unicode code point found in UTF-8 string.")
    text = chartransform === identity ? String(s) : map(c -> Char(chartransform(codepoint(c))), s)
    (compose || decompose) && (text = normalize(text, compat ? :NFKD : :NFD))
    casefold && (text = string_in_case(byte_span(text)..., :folded))
    stripmark && (text = filter(!is_mark, text))
    stripignore && (text = filter(!is_ignorable, text))
    lump && (text = map(lumped, text))
    if newline2ls || newline2ps || newline2lf || stripcc
        newline = newline2lf ? '\n' : newline2ls ? '\u2028' : newline2ps ? '\u2029' : ' '
        line_ends = collect(stripcc ? "\r\n\u85\v\f" : "\r\n\u85")
        controls = stripcc ? ('\t' => ' ', iscntrl => "") : ()
        text = replace(text, "\r\n" => newline, line_ends => newline, controls...)
    end
    return compose && !decompose ? normalize(text, :NFC) : text
end

"Whether two strings are the same text, however their accents are encoded."
isequal_normalized(a::AbstractString, b::AbstractString; casefold::Bool=false, stripmark::Bool=false,
                   chartransform=identity) =
    normalize(a; casefold, stripmark, chartransform) == normalize(b; casefold, stripmark, chartransform)

struct GraphemeIterator{S<:AbstractString}
    s::S
    ends::Vector{Int}
end

"""
    graphemes(s::AbstractString)
    graphemes(s::AbstractString, m:n)

An iterator over what readers see as single characters, or the substring that holds graphemes `m` to `n`.
"""
function graphemes(s::AbstractString)
    text = dense_string(s)
    return GraphemeIterator(text, string_grapheme_ends(byte_span(text)...))
end

function graphemes(s::AbstractString, range::AbstractUnitRange{<:Integer})
    first(range) > 0 || throw(ArgumentError("starting index $(first(range)) is not ≥ 1"))
    whole = graphemes(s)
    isempty(range) && return substring_between(whole.s, 1, 1)
    last(range) <= length(whole) || throw(BoundsError(s, range))
    return substring_between(whole.s, grapheme_start(whole, Int(first(range))), whole.ends[last(range)] + 1)
end

grapheme_start(g::GraphemeIterator, k::Int) = k == 1 ? 1 : g.ends[k - 1] + 1

Base.iterate(g::GraphemeIterator, k::Int=1) =
    k > length(g.ends) ? nothing : (substring_between(g.s, grapheme_start(g, k), g.ends[k] + 1), k + 1)
Base.length(g::GraphemeIterator) = length(g.ends)
Base.eltype(::Type{<:GraphemeIterator}) = SubString{String}
Base.:(==)(a::GraphemeIterator, b::GraphemeIterator) = a.s == b.s
Base.isless(a::GraphemeIterator, b::GraphemeIterator) = isless(a.s, b.s)
Base.hash(g::GraphemeIterator, h::UInt) = hash(g.s, h)
Base.show(io::IO, g::GraphemeIterator{S}) where {S} =
    print(io, "length-", length(g), " GraphemeIterator{", S, "} for \"", g.s, '"')
