# MIME types, and `display`, which shows a value as the REPL does.

export MIME, @MIME_str, showable, istextmime, display, displayable, redisplay, AbstractDisplay, TextDisplay,
    pushdisplay, popdisplay, HTML, Text, @html_str, @text_str

"A format, as a type to dispatch on: `MIME\"text/plain\"` is `MIME{Symbol(\"text/plain\")}`."
struct MIME{name} end

MIME(name::Union{AbstractString,Symbol}) = MIME{Symbol(name)}()
MIME(mime::MIME) = mime

macro MIME_str(name)
    return Expr(:curly, MIME, QuoteNode(Symbol(name)))
end

const PlainText = MIME{Symbol("text/plain")}

print(io::IO, ::MIME{name}) where {name} = print(io, name)
show(io::IO, ::MIME{name}) where {name} = print(io, "MIME type ", name)

show(io::IO, ::MIME{Symbol("text/plain")}, x) = show(io, x)
show(io::IO, mime::AbstractString, x) = show(io, MIME(mime), x)

"Whether `x` can be shown in a format."
showable(mime::MIME, x) = hasmethod(show, Tuple{IO,typeof(mime),typeof(x)})
showable(mime::AbstractString, x) = showable(MIME(mime), x)

function istextmime(mime::Union{MIME,AbstractString})
    name = string(mime)
    return startswith(name, "text/") || endswith(name, "+xml") || endswith(name, "json") ||
        name in ("application/javascript", "application/julia", "application/postscript", "application/x-latex")
end

function repr(mime::MIME, x; context=nothing)
    x isa AbstractString && !(mime isa PlainText) && istextmime(mime) && return String(x)
    x isa Vector{UInt8} && !istextmime(mime) && return x
    text = sprint(show, mime, x; context)
    return istextmime(mime) ? text : Vector{UInt8}(text)
end
repr(mime::AbstractString, x; context=nothing) = repr(MIME(mime), x; context)

abstract type AbstractDisplay end

struct TextDisplay <: AbstractDisplay
    io::IO
end

const displays = AbstractDisplay[]

pushdisplay(d::AbstractDisplay) = (push!(displays, d); nothing)
popdisplay() = pop!(displays)

function popdisplay(d::AbstractDisplay)
    index = findlast(==(d), displays)
    return index === nothing ? throw(KeyError(d)) : popat!(displays, index)
end

"""
    display([display,] [mime,] x)

Show `x` on the newest display that can, or else on standard output, in its long form. Only the REPL cuts that down to
fit the screen.
"""
function display(x)
    for i in length(displays):-1:1
        applicable(display, displays[i], x) && return display(displays[i], x)
    end
    display(TextDisplay(isinteractive() ? IOContext(stdout, :limit => true) : stdout), x)
end

function display(mime::MIME, x)
    for i in length(displays):-1:1
        applicable(display, displays[i], mime, x) && return display(displays[i], mime, x)
    end
    istextmime(mime) && showable(mime, x) || throw(MethodError(display, (mime, x)))
    display(TextDisplay(stdout), mime, x)
end

display(mime::AbstractString, x) = display(MIME(mime), x)
display(d::AbstractDisplay, mime::AbstractString, x) = display(d, MIME(mime), x)
display(d::TextDisplay, x) = display(d, PlainText(), x)

function display(d::TextDisplay, mime::MIME, x)
    mime isa PlainText || istextmime(mime) || throw(MethodError(display, (d, mime, x)))
    show(d.io, mime, x)
    println(d.io)
end

redisplay(args...) = display(args...)
displayable(mime::Union{MIME,AbstractString}) = istextmime(mime) || any(d -> displayable(d, mime), displays)
displayable(d::AbstractDisplay, mime::Union{MIME,AbstractString}) = applicable(display, d, MIME(mime), "")
displayable(::TextDisplay, mime::Union{MIME,AbstractString}) = istextmime(mime)
flush(d::TextDisplay) = flush(d.io)
close(d::TextDisplay) = close(d.io)

# Content, or a function that writes it, to be shown as it is.
for Markup in (:HTML, :Text)
    @eval mutable struct $Markup{T}
        content::T
    end
    @eval ==(a::$Markup, b::$Markup) = a.content == b.content
    @eval hash(markup::$Markup, h::UInt) = hash(markup.content, hash($Markup, h))
end

write_content(io::IO, content) = content isa Function ? content(io) : print(io, content)
show(io::IO, ::MIME{Symbol("text/html")}, html::HTML) = write_content(io, html.content)
show(io::IO, text::Text) = write_content(io, text.content)

macro html_str(content)
    return Expr(:call, HTML, content)
end

macro text_str(content)
    return Expr(:call, Text, content)
end
