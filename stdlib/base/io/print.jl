# `print` and its relatives. The methods for plain text on IOStream and IOBuffer go straight to an intrinsic.

export print, println, sprint, printstyled

"""
    print([io::IO,] xs...)

Write the plain text of each value, to standard output unless told otherwise. Falls back on `show`.
"""
print(xs...) = print(stdout, xs...)
print(x) = print(stdout, x)
print(::IO) = nothing

function print(io::IO, x)
    show(io, x)
    return nothing
end

function print(io::IO, x, y, rest...)
    print(io, x)
    print(io, y)
    for z in rest
        print(io, z)
    end
    return nothing
end

function print(io::IO, text::Union{AbstractString,Symbol})
    write(io, text)
    return nothing
end
print(io::IO, c::AbstractChar) = (write(io, Char(c)); nothing)

for T in (:String, :Char, :Int64)
    @eval print(io::IOStream, x::$T) = (stream_write(io.handle, x); nothing)
end

print(io::IOBuffer, s::String) = (buffer_put(io, s); nothing)
print(io::IOBuffer, c::Char) = (write(io, c); nothing)
print(io::IOBuffer, n::Int64) = (buffer_put(io, n); nothing)
print(io::IOBuffer, x::TextPiece, y::TextPiece, rest::TextPiece...) = (buffer_put(io, x, y, rest...); nothing)
print(io::IOStream, x::TextPiece, y::TextPiece, rest::TextPiece...) = (stream_write(io.handle, x, y, rest...); nothing)

"`print` the values and then a line end."
println(xs...) = println(stdout, xs...)
println(x) = println(stdout, x)
println(io::IO) = print(io, '\n')
println(io::IO, x) = print(io, x, '\n')
println(io::IO, xs...) = print(io, xs..., '\n')
println(io::IOStream, s::String) = (stream_write(io.handle, s, '\n'); nothing)

"""
    sprint(f, args...; context=nothing, sizehint=0)

What `f(io, args...)` writes, as a String. `context` is a stream, a pair or a tuple of pairs for an `IOContext`.
"""
function sprint(f, args...; context=nothing, sizehint::Integer=0)
    out = IOBuffer()
    if context === nothing
        f(out, args...)
    elseif context isa Tuple
        f(IOContext(out, context...), args...)
    else
        f(IOContext(out, context), args...)
    end
    return takestring!(out)
end

const COLOR_NAMES = (:black, :red, :green, :yellow, :blue, :magenta, :cyan, :white)

# The codes that turn a colour or style on and off.
function color_codes(color::Symbol)
    for (k, name) in enumerate(COLOR_NAMES)
        color === name && return (string(29 + k), "39")
        color === Symbol(:light_, name) && return (string(89 + k), "39")
    end
    for (name, on, off) in ((:bold, "1", "22"), (:italic, "3", "23"), (:underline, "4", "24"), (:blink, "5", "25"),
                            (:reverse, "7", "27"), (:hidden, "8", "28"))
        color === name && return (on, off)
    end
    color === :default && return ("39", "")
    return color === :normal ? ("0", "") : color === :nothing ? ("", "") : ("39", "39")
end
color_codes(color::Integer) = 0 <= color <= 255 ? ("38;5;$color", "39") : ("39", "39")

terminal_escape(code::String) = isempty(code) ? "" : "\e[$(code)m"

const text_colors = Dict{Union{Symbol,Int},String}(
    color => terminal_escape(color_codes(color)[1])
    for color in (COLOR_NAMES..., Symbol.(:light_, COLOR_NAMES)..., :normal, :default, :bold, :italic, :underline,
                  :blink, :reverse, :hidden, :nothing, (0:255)...))

const disable_text_style = Dict{Symbol,String}(
    style => terminal_escape(color_codes(style)[2])
    for style in (:bold, :italic, :underline, :blink, :reverse, :hidden, :normal, :default, :nothing))
const color_normal = "\e[0m"

global have_color = get(stdout, :color, false)
get_have_color() = have_color

error_color() = :light_red
warn_color() = :yellow
info_color() = :cyan
debug_color() = :blue

function with_output_color(f, color::Union{Int,Symbol}, io::IO, args...; bold::Bool=false, italic::Bool=false,
                           underline::Bool=false, blink::Bool=false, reverse::Bool=false, hidden::Bool=false)
    get(io, :color, false) || return f(io, args...)
    on, off = map(terminal_escape, color_codes(color))
    for (style, wanted) in pairs((; bold, italic, underline, blink, reverse, hidden))
        wanted || continue
        style_on, style_off = map(terminal_escape, color_codes(style))
        on, off = on * style_on, style_off * off
    end
    # Each line is coloured by itself, so that a prefix added to it later is not.
    lines = split(sprint(f, args...; context=io), '\n')
    join(io, (isempty(line) ? "" : string(on, line, off) for line in lines), '\n')
end

"""
    printstyled([io,] xs...; color=:normal, bold, italic, underline, blink, reverse, hidden)

`print` in colour, if `io` has its `:color` property set.
"""
function printstyled(io::IO, xs...; color::Union{Int,Symbol}=:normal, styles...)
    with_output_color(print, color, io, xs...; styles...)
    return nothing
end
printstyled(xs...; options...) = printstyled(stdout, xs...; options...)

"Ask for a line of input. An empty one gives `default`, and the end of the input gives `nothing`."
function prompt(input::IO, output::IO, message::AbstractString; default::AbstractString="")
    print(output, message, isempty(default) ? ": " : " [$default]: ")
    flush(output)
    eof(input) && return nothing
    answer = readline(input)
    return isempty(answer) ? default : answer
end
prompt(message::AbstractString; default::AbstractString="") = prompt(stdin, stdout, message; default)
