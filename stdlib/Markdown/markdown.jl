# Markdown documents: their parts, and the macro that writes one. Inline content is a text, a part or a vector of those.

export @md_str, @doc_str, html, latex

mutable struct MD
    content::Vector{Any}
    meta::Dict{Any,Any}
    MD(content::AbstractVector, meta::AbstractDict=Dict{Any,Any}()) = new(content, meta)
end
MD(blocks...) = MD(Any[blocks...])

for (Part, field) in ((:Paragraph, :content), (:BlockQuote, :content), (:Italic, :text), (:Bold, :text),
                      (:LaTeX, :formula))
    @eval mutable struct $Part
        $field::Any
    end
end

mutable struct Header{level}
    text::Any
end
Header(text, level::Int=1) = Header{level}(text)

mutable struct Code
    language::String
    code::String
end
Code(code) = Code("", code)

mutable struct List
    items::Vector{Any}
    ordered::Int  # the first number, or -1 for bullets
    loose::Bool
end
List(items::AbstractVector=Any[], ordered::Integer=-1) = List(items, ordered, true)
isordered(list::List) = list.ordered >= 0

mutable struct Admonition
    category::String
    title::String
    content::Vector{Any}
end

mutable struct Table
    rows::Vector{Vector{Any}}
    align::Vector{Symbol}
end

mutable struct Footnote
    id::String
    text::Any  # `nothing` where it is only referred to
end

mutable struct Link
    text::Any
    url::String
end

mutable struct Image
    url::String
    alt::String
end

struct HorizontalRule end
struct LineBreak end

for f in (:length, :isempty, :firstindex, :lastindex, :getindex, :setindex!, :push!)
    @eval Base.$f(md::MD, args...) = $f(md.content, args...)
end
Base.:(==)(a::MD, b::MD) = html(a) == html(b)
Base.hash(md::MD, h::UInt) = hash(html(md), h)

Base.show(io::IO, md::MD) = plain(io, md)
Base.show(io::IO, ::MIME{Symbol("text/markdown")}, md::MD) = plain(io, md)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, md::MD) = term(io, md)
Base.show(io::IO, ::MIME{Symbol("text/html")}, md::MD) = print(io, "<div class=\"markdown\">", html(md), "</div>")
Base.show(io::IO, ::MIME{Symbol("text/latex")}, md::MD) = latex(io, md)
rst(args...) = throw(unsupported("rendering Markdown as reStructuredText"))

# Code, an escaped character, or a formula, all kept as they are; else `$name` or `$(code)`, which is captured.
const SPAN = Regex("(`+).*?\\1|\\\\.|\\\$\\\$.*?\\\$\\\$|\\\$[^\\s(\$](?:[^\$\\n]*[^\\s\$])?\\\$(?![\\w(])|" *
                   "\\\$([^\\W\\d]\\w*|(\\((?:[^()]|(?3))*\\)))", "s")

"A Markdown document, in which `\$name` and `\$(code)` stand for their values."
macro md_str(text, flavor...)
    marked, values, start = "", Any[], 1
    for span in eachmatch(SPAN, text)
        code = span[2] === nothing ? nothing : Meta.parse(span[2]; raise=false)
        (code === nothing || isexpr(code, (:error, :incomplete))) && continue
        marked = string(marked, text[start:prevind(text, span.offset)], VALUE_MARK, length(values) + 1, VALUE_MARK)
        push!(values, esc(code))
        start = span.offset + ncodeunits(span.match)
    end
    return Expr(:call, :parse_with_values, marked * text[start:end], values...)
end

macro doc_str(text, flavor...)
    return Expr(:call, :parse_with_values, text)
end
