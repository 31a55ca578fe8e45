# Reading Julia's flavour of Markdown. Blocks are found line by line, and the spans in their text by one pattern.

parse(text::AbstractString; flavor::Symbol=:julia) = parse_with_values(text)
parse(io::IO; flavor::Symbol=:julia) = parse(read(io, String))
parse_file(path::AbstractString; flavor::Symbol=:julia) = parse(read(path, String))

# `md"..."` writes the number of each value that it interpolates between two of these, which no text may contain.
const VALUE_MARK = '\ufdd0'

parse_with_values(text::AbstractString, values...) = MD(blocks(String.(split(text, Regex("\r\n?|\n"))), values))

is_blank(line::AbstractString) = all(isspace, line)
indent_of(line::AbstractString) = indentation(line; tabwidth=4)[1]
outdented(lines::Vector{String}, columns::Int) = String[unindent(line, columns; tabwidth=4) for line in lines]

# Takes lines from the front for as long as they pass `test`. Blank ones at the end are left.
function take_while!(test::Function, lines::Vector{String})
    stop = something(findfirst(!test, lines), length(lines) + 1) - 1
    return splice!(lines, 1:something(findprev(!is_blank, lines, stop), 0))
end

take_indented!(lines::Vector{String}, columns::Int) =
    outdented(take_while!(line -> is_blank(line) || indent_of(line) >= columns, lines), columns)

const FENCE = Regex("^ {0,3}(`{3,}|~{3,}) *([^`]*?) *\$")
const HEADER = Regex("^ {0,3}(#{1,6})(?: +(.*?))??(?: +#+)? *\$")
const UNDERLINE = Regex("^ {0,3}(=+|-+) *\$")
const RULE = Regex("^ {0,3}([-*])(?: *\\1){2,} *\$")
const QUOTE = Regex("^ {0,3}> ?")
const ITEM = Regex("^ {0,3}(?:[-*+]|(\\d{1,9})[.)])(?: +|\$)")
const ADMONITION = Regex("^!!! +([a-z]+)(?: +\"(.*)\")? *\$")
const FOOTNOTE = Regex("^\\[\\^(\\w+)\\]: *")
const TABLE_RULE = Regex("^ *\\|? *(?::?-{2,}:?|:-:) *(?:\\| *(?::?-{2,}:?|:-:) *)*\\|? *\$")

function blocks(lines::Vector{String}, values::Tuple)
    found = Any[]
    while !isempty(lines)
        is_blank(lines[1]) ? popfirst!(lines) : push!(found, take_block!(lines, values))
    end
    return found
end

function take_block!(lines::Vector{String}, values::Tuple)
    line = lines[1]
    indent_of(line) >= 4 && return Code(join(take_indented!(lines, 4), '\n'))
    if (m = match(FENCE, line)) !== nothing
        stop = something(findnext(other -> strip(other) == m[1], lines, 2), length(lines) + 1)
        code = join(lines[2:stop-1], '\n')
        deleteat!(lines, 1:min(stop, length(lines)))
        return m[2] == "math" ? LaTeX(code) : Code(m[2], code)
    elseif (m = match(HEADER, line)) !== nothing
        popfirst!(lines)
        return Header(spans(something(m[2], ""), values), length(m[1]))
    elseif occursin(RULE, line)
        popfirst!(lines)
        return HorizontalRule()
    elseif occursin(QUOTE, line)
        return BlockQuote(blocks(String.(chopprefix.(take_while!(contains(QUOTE), lines), QUOTE)), values))
    elseif occursin(ITEM, line)
        return take_list!(lines, values)
    elseif (m = match(ADMONITION, line)) !== nothing
        popfirst!(lines)
        return Admonition(m[1], something(m[2], uppercasefirst(m[1])), blocks(take_indented!(lines, 4), values))
    elseif (m = match(FOOTNOTE, line)) !== nothing
        opening = String(chopprefix(popfirst!(lines), FOOTNOTE))
        return Footnote(m[1], blocks([opening; take_indented!(lines, 4)], values))
    elseif length(lines) > 1 && '|' in line && occursin(TABLE_RULE, lines[2])
        return take_table!(lines, values)
    elseif length(lines) > 1 && occursin(UNDERLINE, lines[2])
        text, underline = splice!(lines, 1:2)
        return Header(spans(strip(text), values), '=' in underline ? 1 : 2)
    end
    goes_on(other) = !is_blank(other) && !any(occursin(other), (FENCE, HEADER, QUOTE, ITEM, ADMONITION, FOOTNOTE))
    content = spans(join(strip.([popfirst!(lines); take_while!(goes_on, lines)]), '\n'), values)
    stands_alone = length(content) == 1 && (content[1] isa LaTeX && !startswith(line, '`') || startswith(line, VALUE_MARK))
    return stands_alone && !(content[1] isa AbstractString) ? content[1] : Paragraph(content)
end

function take_list!(lines::Vector{String}, values::Tuple)
    number = match(ITEM, lines[1])[1]
    list = List(Any[], number === nothing ? -1 : Base.parse(Int, number), false)
    while (next = findfirst(!is_blank, lines)) !== nothing
        m = occursin(RULE, lines[next]) ? nothing : match(ITEM, lines[next])
        (m === nothing || (m[1] === nothing) == isordered(list)) && break
        opening = String(chopprefix(last(splice!(lines, 1:next)), ITEM))
        body = [opening; take_indented!(lines, length(m.match))]
        list.loose |= next > 1 || any(is_blank, body)
        push!(list.items, blocks(body, values))
    end
    return list
end

cells(line::String) = strip.(split(chopsuffix(chopprefix(strip(line), '|'), '|'), Regex("(?<!\\\\)\\|")))

function take_table!(lines::Vector{String}, values::Tuple)
    rows = cells.(take_while!(contains('|'), lines))
    align = [!startswith(rule, ':') ? :r : endswith(rule, ':') ? :c : :l for rule in popat!(rows, 2, ())]
    content(row, k) = spans(replace(get(row, k, ""), "\\|" => "|"), values)
    return Table([Any[content(row, k) for k in eachindex(align)] for row in rows], align)
end

const INLINE = Regex(join((
    "\\\\(?<escaped>[\\\\`*_#+\\-.!{}\\[\\]()\$\\n])",
    "(?<!`)(?<ticks>`+)(?!`)(?<code>.+?)(?<!`)\\k<ticks>(?!`)",
    "(?<dollars>\\\$\\\$?)(?<formula>(?<=\\\$\\\$)[^\$]+|[^\\s\$](?:[^\$]*[^\\s\$])?)\\k<dollars>",
    "\\[\\^(?<note>\\w+)\\]",
    "(?<bang>!?)\\[(?<label>(?:[^][]|\\[[^][]*\\])*)\\] *\\((?<url>(?:[^()]|\\([^()]*\\))*)\\)",
    "<(?<address>[a-zA-Z][a-zA-Z0-9+.-]+:[^\\s<>]+)>",
    "(?<strong>\\*\\*|__)(?<bold>[^\\s*_](?:.*?\\S)?)\\k<strong>",
    "\\*(?<starred>[^\\s*](?:[^*]|\\*\\*[^*]+\\*\\*)*?)(?<=\\S)\\*(?!\\*)",
    "(?<!\\w)_(?<underlined>[^\\s_](?:[^_]*[^\\s_])?)_(?!\\w)",
    "$VALUE_MARK(?<value>\\d+)$VALUE_MARK",
), '|'), "s")

function spans(text::AbstractString, values::Tuple)
    found = Any[]
    add(part) = part isa String && !isempty(found) && found[end] isa String ? (found[end] *= part) : push!(found, part)
    add_text(words) = isempty(words) || add(replace(words, Regex("\\s+") => ' ', "--" => '–'))
    start = 1
    for m in eachmatch(INLINE, text)
        add_text(substring_between(text, start, m.offset))
        add(span(m, values))
        start = m.offset + ncodeunits(m.match)
    end
    add_text(SubString(text, start))
    return found
end

function span(m::RegexMatch, values::Tuple)
    m[:escaped] === nothing || return m[:escaped] == "\n" ? LineBreak() : String(m[:escaped])
    m[:code] === nothing || return (isodd(length(m[:ticks])) ? Code : LaTeX)(String(strip(m[:code])))
    m[:formula] === nothing || return LaTeX(String(strip(m[:formula])))
    m[:note] === nothing || return Footnote(m[:note], nothing)
    m[:url] === nothing || return m[:bang] == "!" ? Image(m[:url], m[:label]) : Link(spans(m[:label], values), m[:url])
    m[:address] === nothing || return Link(String(m[:address]), m[:address])
    m[:bold] === nothing || return Bold(spans(m[:bold], values))
    m[:value] === nothing || return values[Base.parse(Int, m[:value])]
    return Italic(spans(something(m[:starred], m[:underlined]), values))
end
