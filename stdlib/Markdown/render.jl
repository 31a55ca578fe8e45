# Writing a document as Markdown again, as HTML, and for a terminal.

plain(io::IO, part) = print(io, plain(part))
html(io::IO, part) = print(io, html(part))
plaininline(io::IO, parts...) = print(io, plaininline(parts...))

shown(value) = value isa AbstractString ? String(value) : repr(MIME("text/plain"), value)
prefixed(text::AbstractString, prefix::String, blank::String=String(rstrip(prefix))) =
    join((isempty(line) ? blank : prefix * line for line in split(text, '\n')), '\n')
longest_ticks(code::String) = maximum(m -> length(m.match), eachmatch(Regex("`+"), code); init=0)
item_number(list::List, k::Int) = list.ordered + k - 1

# The cells of a table as texts, each column of one width.
function padded_cells(render::Function, table::Table, narrowest::Int)
    texts = [map(render, row) for row in table.rows]
    widths = [max(narrowest, maximum(row -> visible_width(row[k]), texts)) for k in eachindex(table.align)]
    return widths, map(texts) do row
        map(row, widths, table.align) do text, width, side
            room = width - visible_width(text)
            before = side === :l ? 0 : side === :r ? room : room ÷ 2
            string(' '^before, text, ' '^(room - before))
        end
    end
end

visible_width(text::AbstractString) = textwidth(replace(text, Regex("\e\\[[0-9;]*m") => ""))

## Markdown

plain(value) = shown(value) * '\n'
plain(md::MD) = plain(md.content)
plain(parts::Vector) = join(map(plain, parts), '\n')
plain(paragraph::Paragraph) = plaininline(paragraph.content) * '\n'
plain(header::Header{level}) where {level} = string('#'^level, ' ', plaininline(header.text), '\n')
plain(::HorizontalRule) = "---\n"
plain(math::LaTeX) = string("\$\$\n", math.formula, "\n\$\$\n")
plain(quoted::BlockQuote) = prefixed(rstrip(plain(quoted.content)), "> ") * "\n\n"
plain(code::Code) = (fence = '`'^max(3, longest_ticks(code.code) + 1); "$fence$(code.language)\n$(code.code)\n$fence\n")

function plain(list::List)
    return join(map(enumerate(list.items)) do (k, item)
        marker = isordered(list) ? "$(item_number(list, k)). " : "  * "
        string(marker, lstrip(prefixed(rstrip(plain(item)), "    ")), '\n')
    end)
end

function plain(note::Admonition)
    title = note.title == uppercasefirst(note.category) ? "" : " \"$(note.title)\""
    return string("!!! ", note.category, title, '\n', prefixed(plain(note.content), "    "), '\n')
end

function plain(note::Footnote)
    text = plain(note.text)
    return count('\n', text) == 1 ? "[^$(note.id)]: $text" : "[^$(note.id)]:\n$(prefixed(text, "    "))\n"
end

function plain(table::Table)
    widths, rows = padded_cells(cell -> replace(plaininline(cell), '|' => "\\|"), table, 3)
    rule(width, side) = string(side === :r ? ' ' : ':', '-'^width, side === :l ? ' ' : ':')
    rules = map(rule, widths, table.align)
    return join(insert!(["| $(join(row, " | ")) |\n" for row in rows], 2, "|$(join(rules, '|'))|\n"))
end

plaininline(value) = shown(value)
plaininline(parts::Vector) = join(map(plaininline, parts))
plaininline(part::Italic) = "*$(plaininline(part.text))*"
plaininline(part::Bold) = "**$(plaininline(part.text))**"
plaininline(link::Link) = "[$(plaininline(link.text))]($(link.url))"
plaininline(image::Image) = "![$(image.alt)]($(image.url))"
plaininline(note::Footnote) = "[^$(note.id)]"
plaininline(math::LaTeX) = string('$', math.formula, '$')
plaininline(::LineBreak) = "\n"

function plaininline(code::Code)
    # An even number of backticks would make a formula.
    ticks = '`'^((longest_ticks(code.code) + 1) | 1)
    return string(ticks, startswith(code.code, '`') ? " " : "", code.code, endswith(code.code, '`') ? " " : "", ticks)
end

## HTML

htmlesc(text::AbstractString) = replace(text, '<' => "&lt;", '>' => "&gt;", '"' => "&quot;", '&' => "&amp;",
                                        collect("'`!\$%()=+{}[]") => c -> "&#$(Int(c));")
htmlesc(io::IO, text::AbstractString) = print(io, htmlesc(text))

opening(name, attributes::Pair...) =
    string('<', name, (" $key=\"$(htmlesc(value))\"" for (key, value) in attributes)...)
tag(name, content::String, attributes::Pair...) = string(opening(name, attributes...), '>', content, "</", name, '>')

html(value) = htmlinline(value)
html(md::MD) = html(md.content)
html(parts::Vector) = join(html(part) * '\n' for part in parts)
html(paragraph::Paragraph) = tag(:p, htmlinline(paragraph.content))
html(header::Header{level}) where {level} = tag("h$level", htmlinline(header.text))
html(::HorizontalRule) = "<hr />"
html(quoted::BlockQuote) = tag(:blockquote, '\n' * html(quoted.content))
html(math::LaTeX) = htmlesc(string("\$\$", math.formula, "\$\$"))
html(code::Code) = tag(:pre, isempty(code.language) ? htmlinline(code) :
                             tag(:code, htmlesc(code.code), :class => "language-$(code.language)"))
html(list::List) = tag(isordered(list) ? :ol : :ul, '\n' * join(tag(:li, html(item)) * '\n' for item in list.items),
                       (list.ordered > 1 ? (:start => string(list.ordered),) : ())...)
html(note::Admonition) = tag(:div, tag(:p, note.title, :class => "admonition-title") * html(note.content),
                             :class => "admonition $(note.category)")
html(note::Footnote) = tag(:div, tag(:p, note.id, :class => "footnote-title") * html(note.text), :class => "footnote",
                           :id => "footnote-$(note.id)")

function html(table::Table)
    sides = [side === :l ? "left" : side === :r ? "right" : "center" for side in table.align]
    cells(row, name) = join(tag(name, htmlinline(cell), :align => side) for (cell, side) in zip(row, sides))
    return tag(:table, join(tag(:tr, cells(row, k == 1 ? :th : :td)) for (k, row) in enumerate(table.rows)))
end

htmlinline(value) = showable(MIME("text/html"), value) ? repr(MIME("text/html"), value) : htmlesc(shown(value))
htmlinline(parts::Vector) = join(map(htmlinline, parts))
htmlinline(part::Italic) = tag(:em, htmlinline(part.text))
htmlinline(part::Bold) = tag(:strong, htmlinline(part.text))
htmlinline(code::Code) = tag(:code, htmlesc(code.code))
htmlinline(link::Link) = tag(:a, htmlinline(link.text), :href => link.url)
htmlinline(image::Image) = opening(:img, :src => image.url, :alt => image.alt) * " />"
htmlinline(note::Footnote) = tag(:a, "[$(note.id)]", :href => "#footnote-$(note.id)", :class => "footnote")
htmlinline(math::LaTeX) = htmlesc(plaininline(math))
htmlinline(::LineBreak) = "<br />"

## Terminal

const MARGIN = "  "

term(io::IO, md::MD, columns::Int=displaysize(io)[2]) = print(io, term_block(io, md, columns))

styled(io::IO, text::AbstractString; style...) = sprint(out -> printstyled(out, text; style...); context=io)

function wrapped(text::String, columns::Int)
    lines = String[]
    for given in split(text, '\n')
        push!(lines, "")
        for word in split(given)
            fits = visible_width(lines[end]) + 1 + visible_width(word) <= columns
            isempty(lines[end]) ? (lines[end] = word) : fits ? (lines[end] *= ' ' * word) : push!(lines, word)
        end
    end
    return join(lines, '\n')
end

term_block(io::IO, value, columns::Int) = shown(value)
term_block(io::IO, md::MD, columns::Int) = term_block(io, md.content, columns)
term_block(io::IO, parts::Vector, columns::Int) = join((term_block(io, part, columns) for part in parts), "\n\n")
term_block(io::IO, paragraph::Paragraph, columns::Int) =
    prefixed(wrapped(term_span(io, paragraph.content), columns - 4), MARGIN)
term_block(io::IO, part::Union{Code,LaTeX}, columns::Int) = prefixed(term_span(io, part), MARGIN, MARGIN)
term_block(io::IO, ::HorizontalRule, columns::Int) = MARGIN * '─'^(columns - 4)
term_block(io::IO, quoted::BlockQuote, columns::Int) = prefixed(term_block(io, quoted.content, columns - 10), "  │")
term_block(io::IO, note::Footnote, columns::Int) = titled_block(io, "[^$(note.id)]", note.text, :default, columns)

function term_block(io::IO, note::Admonition, columns::Int)
    colors = (danger=error_color(), warning=warn_color(), info=info_color(), note=info_color(), tip=:green)
    title = isempty(note.title) ? note.category : note.title
    return titled_block(io, title, note.content, get(colors, Symbol(note.category), :default), columns)
end

function titled_block(io::IO, title::String, content, color::Symbol, columns::Int)
    text = string(' ', styled(io, title; color, bold=true), "\n\n", term_block(io, content, columns - 10))
    return prefixed(text, MARGIN * styled(io, "│"; color, bold=true))
end

function term_block(io::IO, header::Header{level}, columns::Int) where {level}
    text = wrapped(term_span(io, header.text), columns - 8)
    level < 6 && (text *= '\n' * ('≡', '=', '–', '-', '⋅')[level]^visible_width(last(split(text, '\n'))))
    return prefixed(styled(io, text; bold=true), MARGIN)
end

function term_block(io::IO, list::List, columns::Int)
    return join(map(enumerate(list.items)) do (k, item)
        marker = isordered(list) ? "    $(item_number(list, k)). " : "    •  "
        marker * lstrip(prefixed(item_text(io, item, columns - 10), "       "))
    end, "\n\n")
end

# What is inside an item has no blank lines, and no indentation of its own.
item_text(io::IO, item, columns::Int) =
    join((join(split(line), ' ') for line in split(term_block(io, item, columns), '\n') if !is_blank(line)), '\n')

function term_block(io::IO, table::Table, columns::Int)
    widths, rows = padded_cells(cell -> term_span(io, cell), table, 0)
    return prefixed(join((join(row, ' ') for row in insert!(rows, 2, '–' .^ widths)), '\n'), MARGIN)
end

term_span(io::IO, value) = plaininline(value)
term_span(io::IO, parts::Vector) = join(term_span(io, part) for part in parts)
term_span(io::IO, part::Italic) = styled(io, term_span(io, part.text); color=:underline)
term_span(io::IO, part::Bold) = styled(io, term_span(io, part.text); color=:bold)
term_span(io::IO, code::Code) = styled(io, code.code; color=:cyan)
term_span(io::IO, math::LaTeX) = styled(io, math.formula; color=:magenta)
term_span(io::IO, image::Image) = "(Image: $(image.alt))"
term_span(io::IO, link::Link) = term_span(io, link.text) * (startswith(link.url, "@ref") ? "" : " ($(link.url))")
