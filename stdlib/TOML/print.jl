# Writing TOML.

import Dates: format

const Scalar = Union{AbstractString,Integer,AbstractFloat,Date,Time,DateTime}

function quoted(text::AbstractString)
    isvalid(text) || error("TOML print: invalid character $(repr(first(filter(!isvalid, text)))) in a string")
    escaped(c::Char) = c in "\b\t\n\f\r\"\\" ? escape_string(string(c)) :
                       iscntrl(c) ? "\\u" * string(UInt32(c); base=16, pad=4) : string(c)
    return string('"', join(escaped(c) for c in text), '"')
end

key_text(key::String) =
    !isempty(key) && all(c -> isascii(c) && (isletter(c) || isdigit(c) || c in "_-"), key) ? key : quoted(key)

value_text(x::AbstractString) = quoted(x)
value_text(x::Union{Integer,Date}) = string(x)
value_text(x::Unsigned) = "0x" * string(x; base=16, pad=2cld(ndigits(x; base=16), 2))
value_text(x::AbstractFloat) = isnan(x) ? "nan" : isinf(x) ? (x > 0 ? "+inf" : "-inf") : string(Float64(x))
value_text(x::DateTime) = format(x, "YYYY-mm-dd\\THH:MM:SS.sss\\Z")
value_text(x::Time) = format(x, "HH:MM:SS.sss")
value_text(items::Vector{Any}) = string('[', join(map(value_text, items), ", "), ']')
value_text(table::Vector{Pair{String,Any}}) = string('{', join(map(entry_text, table), ", "), '}')
entry_text(entry::Pair) = string(key_text(entry.first), " = ", value_text(entry.second))

# `x` made of scalars, arrays as `Vector{Any}`, and tables as vectors of pairs in the order in which they are written.
function normalized(to_toml, x, by)
    x isa Scalar && return x
    x isa AbstractVector && return Any[normalized(to_toml, item, by) for item in x]
    if x isa AbstractDict
        names = by === nothing ? keys(x) : sort!(collect(keys(x)); by)
        return Pair{String,Any}[String(name) => normalized(to_toml, x[name], by) for name in names]
    end
    to_toml === nothing &&
        error("type `$(typeof(x))` is not a valid TOML type, pass a conversion function to `TOML.print`")
    converted = to_toml(x)
    converted isa Union{Scalar,AbstractVector,AbstractDict} ||
        error("TOML syntax function for type `$(typeof(x))` did not return a valid TOML type but a ",
              "`$(typeof(converted))`")
    return normalized(to_toml, converted, by)
end

is_table(x) = x isa Vector{Pair{String,Any}}
has_header(x) = is_table(x) || (x isa Vector{Any} && !isempty(x) && all(is_table, x))

# A blank line comes before each header, but for one that opens the document or an element of an array of tables.
function write_table(out::IOBuffer, table::Vector{Pair{String,Any}}, path::Vector{String}, depth::Int, opens::Bool)
    start = opens ? position(out) : -1
    indent = "    "^max(depth - 1, 0)
    for entry in table
        has_header(entry.second) || println(out, indent, entry_text(entry))
    end
    for (key, value) in table
        has_header(value) || continue
        inner = [path; key_text(key)]
        name = string('[', join(inner, '.'), ']')
        for (i, item) in enumerate(is_table(value) ? (value,) : value)
            needs_header = !is_table(value) || isempty(item) || !all(entry -> has_header(entry.second), item)
            if needs_header
                position(out) > start && i == 1 && println(out)
                println(out, "    "^depth, is_table(value) ? name : "[$name]")
            end
            write_table(out, item, inner, depth + needs_header, !is_table(value))
        end
    end
end

"""
    TOML.print([to_toml], [io], data::AbstractDict; sorted=false, by=identity)

Write `data` as TOML. `to_toml` turns a value of any other type into one that TOML has.
"""
function print(to_toml::Union{Function,Nothing}, io::IO, data::AbstractDict; sorted::Bool=false, by=identity)
    out = IOBuffer()
    write_table(out, normalized(to_toml, data, sorted ? by : nothing), String[], 0, true)
    write(io, take!(out))
    return nothing
end

print(to_toml::Function, data::AbstractDict; options...) = print(to_toml, stdout, data; options...)
print(io::IO, data::AbstractDict; options...) = print(nothing, io, data; options...)
print(data::AbstractDict; options...) = print(nothing, stdout, data; options...)
