# Reading TOML 1.0.

import Dates: Date, DateTime, Time

const Table = Dict{String,Any}

struct ParserError <: Exception
    message::String
    filepath::String
    line::Int
    column::Int
    source_line::String
end

function Base.showerror(io::IO, e::ParserError)
    Base.print(io, "TOML Parser error:\n", e.filepath, ':', e.line, ':', e.column, " error: ", e.message)
    Base.print(io, "\n  ", e.source_line, "\n  ", ' '^textwidth(first(e.source_line, e.column - 1)), '^')
end

mutable struct Reader
    const text::String
    const filepath::String
    position::Int
    # How each table or array was made, which decides what may add to it: :header, :dotted, :inline or :tables.
    const origins::IdDict{Any,Symbol}
end

function fail(r::Reader, message::String)
    before = SubString(r.text, 1, prevind(r.text, r.position))
    start = something(findlast('\n', before), 0) + 1
    line = readline(IOBuffer(SubString(r.text, start)))
    throw(ParserError(message, r.filepath, count('\n', before) + 1, length(SubString(before, start)) + 1, line))
end

anchored(pattern::String) = Regex("\\G(?:" * pattern * ")")

const DIGITS = "[0-9](?:_?[0-9])*"
const WHOLE = "[+-]?(?:0|[1-9](?:_?[0-9])*)"
const CLOCK = "(\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d+))?"
const BASIC_STRING = anchored("\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"")
const LITERAL_STRING = anchored("'([^'\\n]*)'")
const LONG_BASIC_STRING =
    anchored("\"\"\"(?:\\r?\\n)?((?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{0,2})\"\"\"")
const LONG_LITERAL_STRING = anchored("'''(?:\\r?\\n)?((?:[^']++|'(?!''))*+'{0,2})'''")
const ESCAPE = Regex("\\\\(?:[ \\t]*\\r?\\n\\s*|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)")
const MOMENT = anchored("(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ]$CLOCK([Zz]|[+-]\\d\\d:\\d\\d)?)?")
const TIME = anchored(CLOCK)
const BASED_INTEGER = anchored("0x[0-9A-Fa-f](?:_?[0-9A-Fa-f])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*")
const FLOAT = anchored("$WHOLE(?:(?:\\.$DIGITS)?[eE][+-]?$DIGITS|\\.$DIGITS)|[+-]?(?:inf|nan)")
const INTEGER = anchored(WHOLE)

function take_match!(r::Reader, pattern::Regex)
    found = match(pattern, r.text, r.position)
    found === nothing || (r.position += ncodeunits(found.match))
    return found
end

# The byte `ahead` of the position as a character, which is `\0` past the end.
next_char(r::Reader, ahead::Int=0) =
    r.position + ahead <= ncodeunits(r.text) ? Char(codeunit(r.text, r.position + ahead)) : '\0'

is_at_end(r::Reader) = r.position > ncodeunits(r.text)

function skip_while!(test::Function, r::Reader)
    while !is_at_end(r) && test(next_char(r))
        r.position += 1
    end
end

skip_space!(r::Reader) = skip_while!(c -> c == ' ' || c == '\t', r)

# Goes past spaces, a comment and the end of the line, or stays and gives `false`.
function accept_line_end!(r::Reader)
    start = r.position
    skip_space!(r)
    next_char(r) == '#' && skip_while!(!=('\n'), r)
    (is_at_end(r) || accept!(r, "\n") || accept!(r, "\r\n")) && return true
    r.position = start
    return false
end

function skip_gap!(r::Reader)
    while !is_at_end(r) && accept_line_end!(r) end
    skip_space!(r)
end

function accept!(r::Reader, token::String)
    for k in 1:ncodeunits(token)
        next_char(r, k - 1) == Char(codeunit(token, k)) || return false
    end
    r.position += ncodeunits(token)
    return true
end

expect!(r::Reader, token::String, what::String) = accept!(r, token) || fail(r, "expected $what")

function unescaped(r::Reader, text::AbstractString)
    '\\' in text || return String(text)
    return replace(text, ESCAPE => escape -> begin
        isspace(escape[2]) && '\n' in escape && return ""
        length(escape) == 2 && escape[2] in "btnfr\"\\" && return unescape_string(escape)
        code = length(escape) > 2 ? Base.parse(UInt32, escape[3:end]; base=16) : fail(r, "invalid escape character")
        return isvalid(Char, code) ? Char(code) : fail(r, "invalid unicode scalar")
    end)
end

function read_string!(r::Reader, basic::Regex, literal::Regex)
    is_basic = next_char(r) == '"'
    found = is_basic ? take_match!(r, basic) : next_char(r) == '\'' ? take_match!(r, literal) : nothing
    return found === nothing ? nothing : is_basic ? unescaped(r, found[1]) : String(found[1])
end

function read_keys!(r::Reader)
    keys = String[]
    while isempty(keys) || accept!(r, ".")
        skip_space!(r)
        start = r.position
        skip_while!(c -> 'a' <= c <= 'z' || 'A' <= c <= 'Z' || isdigit(c) || c == '_' || c == '-', r)
        key = r.position > start ? r.text[start:r.position-1] : read_string!(r, BASIC_STRING, LITERAL_STRING)
        push!(keys, key === nothing ? fail(r, "expected a key") : key)
        skip_space!(r)
    end
    return keys
end

# The hour, minute, second and millisecond.
clock_fields(parts::Vector) =
    (Base.parse.(Int, parts[1:3])..., Base.parse(Int, rpad(something(parts[4], ""), 3, '0')[1:3]))

function read_moment!(r::Reader)
    found = next_char(r, 2) == ':' ? take_match!(r, TIME) : next_char(r, 4) == '-' ? take_match!(r, MOMENT) : nothing
    found === nothing && return nothing
    parts = found.captures
    length(parts) > 4 && !(parts[8] in (nothing, "Z", "z")) && fail(r, "offset date-time is not supported")
    try
        length(parts) == 4 && return Time(clock_fields(parts)...)
        day = Base.parse.(Int, parts[1:3])
        return parts[4] === nothing ? Date(day...) : DateTime(day..., clock_fields(parts[4:7])...)
    catch e
        e isa ArgumentError ? fail(r, "parsing date/time value failed") : rethrow()
    end
end

# The number that `pattern` matches, in the first of `types` that holds it.
function take_number!(r::Reader, pattern::Regex, types::Type...)
    found = take_match!(r, pattern)
    found === nothing && return nothing
    text = '_' in found.match ? replace(found.match, "_" => "") : String(found.match)
    for T in types
        (value = Base.tryparse(T, text)) === nothing || return value
    end
    return nothing
end

function read_number!(r::Reader)
    # What follows the first digits tells the kind, and spares the patterns that would fail.
    ahead = 0
    while isdigit(next_char(r, ahead)) || next_char(r, ahead) in "+-_"
        ahead += 1
    end
    after = next_char(r, ahead)
    value = after in "xob" ? take_number!(r, BASED_INTEGER, UInt64, UInt128, BigInt) :
            after in ".eEin" ? take_number!(r, FLOAT, Float64) : nothing
    value === nothing && (value = take_number!(r, INTEGER, Int64, Int128, BigInt))
    value === nothing || return value
    is_at_end(r) && fail(r, "unexpected end of file, expected a value")
    return fail(r, r.text[r.position] in "\"'" ? "string literal ended unexpectedly" : "unexpected start of value")
end

function read_array!(r::Reader)
    items = Any[]
    while (skip_gap!(r); !accept!(r, "]"))
        push!(items, read_value!(r))
        skip_gap!(r)
        accept!(r, ",") || (expect!(r, "]", "comma between items in array"); break)
    end
    types = unique(map(typeof, items))
    return length(types) <= 2 ? Vector{Union{types...}}(items) : items
end

function read_inline_table!(r::Reader)
    table = Table()
    skip_space!(r)
    if !accept!(r, "}")
        while (read_entry!(r, table); skip_space!(r); accept!(r, ",")) end
        expect!(r, "}", "comma between items in inline table")
    end
    r.origins[table] = :inline
    return table
end

function read_value!(r::Reader)
    accept!(r, "[") && return read_array!(r)
    accept!(r, "{") && return read_inline_table!(r)
    accept!(r, "true") && return true
    accept!(r, "false") && return false
    is_long = next_char(r) == next_char(r, 1) == next_char(r, 2)
    is_long && (value = read_string!(r, LONG_BASIC_STRING, LONG_LITERAL_STRING)) !== nothing && return value
    (value = read_string!(r, BASIC_STRING, LITERAL_STRING)) === nothing || return value
    return (value = read_moment!(r)) === nothing ? read_number!(r) : value
end

# The table that holds the last of `keys`, which come from a header or else from a dotted key.
function descend!(r::Reader, table::Table, keys::Vector{String}, in_header::Bool)
    for key in keys[1:end-1]
        inner = get!(Table, table, key)
        origin = get(r.origins, inner, nothing)
        in_header && origin === :tables && (inner = last(inner))
        inner isa Table && origin !== :inline && (in_header || origin !== :header) || fail(r, "key already defined")
        in_header || (r.origins[inner] = :dotted)
        table = inner
    end
    return table
end

function read_entry!(r::Reader, table::Table)
    keys = read_keys!(r)
    expect!(r, "=", "equal sign after key")
    skip_space!(r)
    owner = descend!(r, table, keys, false)
    haskey(owner, last(keys)) && fail(r, "key already has a value")
    owner[last(keys)] = read_value!(r)
end

function read_header!(r::Reader, root::Table)
    is_array = accept!(r, "[")
    keys = read_keys!(r)
    is_array ? expect!(r, "]]", "array of table to end with ']]'") : expect!(r, "]", "end of table ']'")
    owner = descend!(r, root, keys, true)
    if is_array
        tables = get!(() -> (made = Any[]; r.origins[made] = :tables; made), owner, last(keys))
        get(r.origins, tables, nothing) === :tables || fail(r, "key already defined")
        return last(push!(tables, Table()))
    end
    table = get!(Table, owner, last(keys))
    table isa Table && !haskey(r.origins, table) || fail(r, "key already defined")
    r.origins[table] = :header
    return table
end

function read_document(text::String, filepath::String)
    r = Reader(text, filepath, 1, IdDict{Any,Symbol}())
    isvalid(text) || fail(r, "invalid UTF-8")
    accept!(r, "\ufeff")
    table = root = Table()
    while (skip_gap!(r); !is_at_end(r))
        accept!(r, "[") ? (table = read_header!(r, root)) : read_entry!(r, table)
        accept_line_end!(r) || fail(r, "expected newline after key value pair")
    end
    return root
end

"The table in a string or a stream. A mistake throws a `ParserError`."
parse(text::AbstractString) = read_document(String(text), "none")
parse(io::IO) = parse(read(io, String))

"Julia's parser has buffers to reuse. This one has none, and is accepted for the programs that pass one."
struct Parser end

for f in (:parse, :parsefile, :tryparse, :tryparsefile)
    @eval $f(::Parser, source) = $f(source)
end

"The table in a file."
parsefile(path::AbstractString) =
    isfile(path) ? read_document(read(path, String), abspath(path)) : error(repr(path), ": No such file")

for (attempt, f) in ((:tryparse, :parse), (:tryparsefile, :parsefile))
    @eval function $attempt(source)
        try
            return $f(source)
        catch e
            return e isa ParserError ? e : rethrow()
        end
    end
end
