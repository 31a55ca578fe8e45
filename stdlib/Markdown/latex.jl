# Writing a document as LaTeX.

latex(io::IO, part) = print(io, latex(part))

latexesc(text::AbstractString) = replace(text, '\\' => "{\\textbackslash}", '~' => "{\\textasciitilde}", '^' => "\\^{}",
                                         collect("%&_#{}\$") => c -> "\\$c")

command(name::String, argument::String) = "\\$name{$argument}"
environment(name::String, content::String) = "\\begin{$name}\n$content\\end{$name}\n"

const SECTIONS = ("section", "subsection", "subsubsection", "paragraph", "subparagraph", "subsubparagraph")

latex(value) = latexinline(value)
latex(md::MD) = latex(md.content)
latex(parts::Vector) = join(map(latex, parts))
latex(paragraph::Paragraph) = latexinline(paragraph.content) * "\n\n"
latex(header::Header{level}) where {level} = command(SECTIONS[level], latexinline(header.text)) * '\n'
latex(::HorizontalRule) = "\\rule{\\textwidth}{1pt}\n"
latex(math::LaTeX) = string("\$\$", math.formula, "\$\$\n")
latex(code::Code) = environment("verbatim", code.code * '\n')
latex(quoted::BlockQuote) = environment("quote", latex(quoted.content))
latex(note::Footnote) = command("footnotetext[$(note.id)]", latex(note.text)) * '\n'
latex(note::Admonition) =
    environment("quote", string(command("textbf", note.category), "\n\n", note.title, "\n\n", latex(note.content)))

function latex(list::List)
    label(k::Int) = isordered(list) ? "[$(item_number(list, k)). ]" : ""
    items = ("\\item$(label(k)) $(latex(item))" for (k, item) in enumerate(list.items))
    return environment("itemize", join(items, '\n'))
end

function latex(table::Table)
    rows = [join(map(latexinline, row), " & ") * " \\\\\n" for row in table.rows]
    return environment("tabular", "{$(join(table.align, " | "))}\n" * join(insert!(rows, 2, "\\hline\n")))
end

latexinline(value) = latexesc(shown(value))
latexinline(parts::Vector) = join(map(latexinline, parts))
latexinline(part::Italic) = command("emph", latexinline(part.text))
latexinline(part::Bold) = command("textbf", latexinline(part.text))
latexinline(code::Code) = command("texttt", latexesc(code.code))
latexinline(link::Link) = command("href{$(link.url)}", latexinline(link.text))
latexinline(note::Footnote) = "\\footnotemark[$(note.id)]"
latexinline(math::LaTeX) = plaininline(math)
latexinline(::LineBreak) = "\\\\\n"
latexinline(image::Image) =
    environment("figure", "\\centering\n\\includegraphics{$(image.url)}\n\\caption{$(latexesc(image.alt))}\n")
