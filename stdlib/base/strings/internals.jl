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
