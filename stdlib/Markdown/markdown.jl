# Markdown as literate scripts use it: `md"..."` holds its text, and shows it as it was written. Nothing is rendered.

export @md_str, @doc_str

struct MD
    text::String
end

parse(text::AbstractString; flavor::Symbol=:julia) = MD(text)
parse(io::IO; flavor::Symbol=:julia) = MD(read(io, String))
parse_file(path::AbstractString; flavor::Symbol=:julia) = MD(read(path, String))

plain(md::MD) = string(rstrip(md.text), '\n')
plain(io::IO, md::MD) = print(io, plain(md))
html(args...) = throw(unsupported("rendering Markdown as HTML"))
latex(args...) = throw(unsupported("rendering Markdown as LaTeX"))

Base.show(io::IO, md::MD) = plain(io, md)
Base.show(io::IO, ::MIME{Symbol("text/markdown")}, md::MD) = plain(io, md)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, md::MD) = print(io, rstrip(md.text))
Base.getproperty(md::MD, name::Symbol) =
    name in (:content, :meta) ? throw(unsupported("the parsed form of Markdown")) : getfield(md, name)

# Code, an escaped character, or a formula, all kept as they are; else `$name` or `$(code)`, which is captured.
const SPAN = Regex("(`+).*?\\1|\\\\.|\\\$\\\$.*?\\\$\\\$|\\\$[^\\s(\$](?:[^\$\\n]*[^\\s\$])?\\\$(?![\\w(])|" *
                   "\\\$([^\\W\\d]\\w*|(\\((?:[^()]|(?3))*\\)))", "s")

"Markdown text, in which `\$name` and `\$(code)` stand for their values."
macro md_str(text, flavor...)
    parts, start = Any[], 1
    for span in eachmatch(SPAN, text)
        code = span[2] === nothing ? nothing : Meta.parse(span[2]; raise=false)
        (code === nothing || isexpr(code, (:error, :incomplete))) && continue
        push!(parts, text[start:prevind(text, span.offset)], esc(code))
        start = span.offset + ncodeunits(span.match)
    end
    return Expr(:call, MD, Expr(:call, string, parts..., text[start:end]))
end

macro doc_str(text, flavor...) Expr(:call, MD, text) end
