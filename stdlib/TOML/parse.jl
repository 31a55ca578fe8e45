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
const SPACE = anchored("[ \\t]*")
const GAP = anchored("(?:[ \\t]++|\\r?\\n|#[^\\n]*+)*+")
const LINE_END = anchored("[ \\t]*(?:#[^\\n]*)?(?:\\r?\\n|\\z)")
const BARE_KEY = anchored("[A-Za-z0-9_-]+")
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

function accept!(r::Reader, token::String)
    found = startswith(SubString(r.text, r.position), token)
    found && (r.position += ncodeunits(token))
    return found
end

expect!(r::Reader, token::String, what::String) = accept!(r, token) || fail(r, "expected $what")

function unescaped(r::Reader, text::AbstractString)
    return replace(text, ESCAPE => escape -> begin
        isspace(escape[2]) && '\n' in escape && return ""
        length(escape) == 2 && escape[2] in "btnfr\"\\" && return unescape_string(escape)
        code = length(escape) > 2 ? Base.parse(UInt32, escape[3:end]; base=16) : fail(r, "invalid escape character")
        return isvalid(Char, code) ? Char(code) : fail(r, "invalid unicode scalar")
    end)
end

function read_string!(r::Reader, basic::Regex, literal::Regex)
    (found = take_match!(r, basic)) === nothing || return unescaped(r, found[1])
    return (found = take_match!(r, literal)) === nothing ? nothing : String(found[1])
end

function read_keys!(r::Reader)
    keys = String[]
    while isempty(keys) || accept!(r, ".")
        take_match!(r, SPACE)
        bare = take_match!(r, BARE_KEY)
        key = bare === nothing ? read_string!(r, BASIC_STRING, LITERAL_STRING) : bare.match
        push!(keys, key === nothing ? fail(r, "expected a key") : key)
        take_match!(r, SPACE)
    end
    return keys
end

# The hour, minute, second and millisecond.
clock_fields(parts::Vector) =
    (Base.parse.(Int, parts[1:3])..., Base.parse(Int, rpad(something(parts[4], ""), 3, '0')[1:3]))

function read_moment!(r::Reader)
    found = take_match!(r, MOMENT)
    found === nothing && (found = take_match!(r, TIME))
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

function read_number!(r::Reader)
    for (pattern, types) in ((BASED_INTEGER, (UInt64, UInt128, BigInt)), (FLOAT, (Float64,)),
                             (INTEGER, (Int64, Int128, BigInt)))
        found = take_match!(r, pattern)
        found === nothing && continue
        for T in types
            (value = Base.tryparse(T, replace(found.match, "_" => ""))) === nothing || return value
        end
    end
    r.position > ncodeunits(r.text) && fail(r, "unexpected end of file, expected a value")
    return fail(r, r.text[r.position] in "\"'" ? "string literal ended unexpectedly" : "unexpected start of value")
end

function read_array!(r::Reader)
    items = Any[]
    while (take_match!(r, GAP); !accept!(r, "]"))
        push!(items, read_value!(r))
        take_match!(r, GAP)
        accept!(r, ",") || (expect!(r, "]", "comma between items in array"); break)
    end
    types = unique(map(typeof, items))
    return length(types) <= 2 ? Vector{Union{types...}}(items) : items
end

function read_inline_table!(r::Reader)
    table = Table()
    take_match!(r, SPACE)
    if !accept!(r, "}")
        while (read_entry!(r, table); take_match!(r, SPACE); accept!(r, ",")) end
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
    (value = read_string!(r, LONG_BASIC_STRING, LONG_LITERAL_STRING)) === nothing || return value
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
    take_match!(r, SPACE)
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
    while (take_match!(r, GAP); r.position <= ncodeunits(text))
        accept!(r, "[") ? (table = read_header!(r, root)) : read_entry!(r, table)
        take_match!(r, LINE_END) === nothing && fail(r, "expected newline after key value pair")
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
