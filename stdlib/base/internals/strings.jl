# Undocumented helpers of Julia's strings that packages call nonetheless.

print_quoted_literal(io::IO, s::AbstractString) = print(io, '"', escape_raw_string(s), '"')
string_index_err(s::AbstractString, i::Integer) = throw(StringIndexError(s, Int(i)))

struct RegexAndMatchData
    re::Regex
    match_data::Ptr{Nothing}
    RegexAndMatchData(re::Regex) = new(re, PCRE.create_match_data(re))
end

# The width of the white space that starts a line, and whether that is all of it.
function indentation(line::AbstractString; tabwidth::Int=8)
    width = 0
    for c in line
        c in " \t" || return (width, false)
        width += c == ' ' ? 1 : tabwidth - width % tabwidth
    end
    return (width, true)
end

# Takes `columns` from the start of each line, after turning its tabs into spaces.
function unindent(text::AbstractString, columns::Int; tabwidth::Int=8)
    columns == 0 && return text
    function moved(line::AbstractString)
        plain = foldl((done, c) -> done * (c == '\t' ? ' '^(tabwidth - length(done) % tabwidth) : c), line; init="")
        return chop(plain; head=min(columns, indentation(plain)[1]), tail=0)
    end
    return join(map(moved, split(text, '\n')), '\n')
end

const memhash = :memhash_seed
const memhash_seed = 0x71e729fd56419c81

# A string for the caller to fill, through a pointer or with `__unsafe_string!`, before anything else sees it.
_string_n(count::Integer) = String(Vector{UInt8}(undef, count))

# Writes the bytes of `part` from position `i` on, and gives their number.
function __unsafe_string!(out::String, part::Union{Char,Symbol,DenseString}, i::Integer)
    text = string(part)
    unsafe_copyto!(pointer(out, i), pointer(text), sizeof(text))
    return sizeof(text)
end

byte_of(text::Union{Ptr{UInt8},AbstractString}, i::Int) = text isa Ptr ? unsafe_load(text, i) : codeunit(text, i)

function _memcmp(a::Union{Ptr{UInt8},AbstractString}, b::Union{Ptr{UInt8},AbstractString},
                 count::Int=min(sizeof(a), sizeof(b)))
    for i in 1:count
        difference = Int(byte_of(a, i)) - Int(byte_of(b, i))
        difference == 0 || return difference
    end
    return 0
end

containsnul(text::AbstractString) = '\0' in text
containsnul(p::Ptr, count::Integer) = any(i -> unsafe_load(Ptr{UInt8}(p), i) == 0x00, 1:count)

# The bytes around position `i` of a string in UTF-8 as a `String`, and how many come before them.
function bytes_around(s::AbstractString, i::Int)
    skipped = clamp(i - 4, 0, ncodeunits(s))
    return (String(UInt8[codeunit(s, k) for k in skipped+1:min(i + 3, ncodeunits(s))]), skipped)
end

# `thisind`, `nextind` and `iterate`, for any type of string whose code units are UTF-8.
for (internal, f) in ((:_thisind_str, :thisind), (:_nextind_str, :nextind))
    @eval function $internal(s::AbstractString, i::Int)
        0 <= i <= ncodeunits(s) + ($f === thisind) || throw(BoundsError(s, i))
        1 <= i <= ncodeunits(s) && codeunit(s, i) < 0x80 && return i + ($f === nextind)
        near, skipped = bytes_around(s, i)
        return $f(near, i - skipped) + skipped
    end
end

function iterate_continued(s::AbstractString, i::Int, ::UInt32)
    near, skipped = bytes_around(s, i)
    c, next = iterate(near, i - skipped)
    return (c, next + skipped)
end

# Whether the next character, if any, would be read as part of a short escape.
need_full_hex(next::Union{AbstractChar,Nothing}) = next !== nothing && isxdigit(next)
escape_nul(next::Union{AbstractChar,Nothing}) = next !== nothing && '0' <= next <= '7' ? "\\x00" : "\\0"

# As much of `text` as fits in `width` and comes before any of `stops`, with `mark` for the rest.
function _truncate_at_width_or_chars(::Bool, text::AbstractString, width::Integer, padded::Bool=false, stops="\r\n",
                                     mark::AbstractString="…")
    if textwidth(text) > width || any(in(stops), text)
        room = width - textwidth(mark)
        text = join(Iterators.takewhile(c -> !(c in stops) && (room -= textwidth(c)) >= 0, text)) * mark
    end
    return padded ? rpad(text, width) : text
end

const Chars = Union{AbstractChar,Tuple{Vararg{AbstractChar}},Set{<:AbstractChar},AbstractVector{<:AbstractChar}}
