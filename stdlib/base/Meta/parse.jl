# Reading code from text.

"The text is not valid Julia."
struct ParseError <: Exception
    msg::String
    detail::Any
end

ParseError(msg::AbstractString) = ParseError(msg, nothing)

Base.show(io::IO, exception::ParseError) = print(io, ParseError, '(', repr(exception.msg), ')')
Base.showerror(io::IO, exception::ParseError) = print(io, "ParseError:\n", exception.msg)

function reported(code, raise::Bool)
    isexpr(code, (:error, :incomplete)) || return code
    exception = ParseError(code.args[1])
    return raise && code.head === :error ? throw(exception) : Expr(code.head, exception)
end

"""
    Meta.parse(text; raise=true)
    Meta.parse(text, start; raise=true)

The code that `text` spells. With `start`, the one statement that begins at that index, and the index after it.
Text that ends too early gives an `Expr(:incomplete, ...)`. Any other mistake raises a `ParseError`, or with
`raise=false` gives an `Expr(:error, ...)`. Both hold the `ParseError`.
"""
function parse(text::AbstractString, start::Integer; greedy::Bool=true, raise::Bool=true, depwarn::Bool=true,
               filename="none")
    1 <= start <= ncodeunits(text) + 1 || throw(BoundsError(text, start))
    _parse === fl_parse || return parse_with_hook(text, filename, 1, start, greedy ? :statement : :atom, raise)
    greedy || return parseatom(text, start; filename, raise)
    source = dense_string(text)
    code, next = parse_statement(source, Int(start), filename)
    return reported(code, raise), after_trivia(source, next)
end

# The parser's work grows with the text that it is given, so it gets only some lines, and more if the statement may go
# on. Stepping through a long text then takes linear time.
function parse_statement(text::DenseString, start::Int, filename)
    size = 256
    while true
        line_end = start + size < ncodeunits(text) ? findnext('\n', text, thisind(text, start + size)) : nothing
        piece = String(substring_between(text, start, something(line_end, ncodeunits(text)) + 1))
        code, used = parse_syntax(piece, filename, 0)
        (line_end === nothing || used < ncodeunits(piece)) && return code, start + used
        size = 4 * ncodeunits(piece)
    end
end

# The index of the first character from `i` on that is neither space nor part of a comment.
function after_trivia(text::DenseString, i::Int)
    while i <= ncodeunits(text)
        stop = text[i] == '#' ? comment_end(text, i) : isspace(text[i]) ? i : nothing
        stop === nothing && break
        i = nextind(text, stop)
    end
    return i
end

# The index of the last character of the comment at `start`, or `nothing` if it is not closed.
function comment_end(text::DenseString, start::Int)
    has(pair::String, i::Int) = i < ncodeunits(text) && codeunit(text, i) == codeunit(pair, 1) &&
                                codeunit(text, i + 1) == codeunit(pair, 2)
    has("#=", start) || return something(findnext('\n', text, start), lastindex(text))
    depth, i = 1, start + 2
    while i <= ncodeunits(text)
        change = has("#=", i) - has("=#", i)
        (depth += change) == 0 && return i + 1
        i += change == 0 ? 1 : 2
    end
    return nothing
end

function parse(text::AbstractString; raise::Bool=true, depwarn::Bool=true, filename="none")
    code, next = parse(text, 1; raise, filename)
    isexpr(code, (:error, :incomplete)) && return code
    next > ncodeunits(text) || parse(text, next; raise=false)[1] === nothing ||
        return reported(Expr(:error, "extra token after end of expression"), raise)
    return code
end

const ATOM_CLOSERS = ('(' => ')', '[' => ']', '{' => '}', '"' => '"', '`' => '`', '\'' => '\'')
const NUMBER_LITERAL =
    Regex("\\G(?:0[xob][[:xdigit:]_]+|(?:\\d[\\d_]*(?:\\.(?!\\.)[\\d_]*)?|\\.\\d[\\d_]*)(?:[eEf][+-]?\\d+)?)")

# The index of the last character of the atom at `start`. A bracketed one ends at the first closer that completes it.
function atom_end(text::String, start::Int)
    opener = text[start]
    opener == ':' && start < lastindex(text) && return atom_end(text, start + 1)
    if is_id_start_char(opener)
        return prevind(text, something(findnext(!is_id_char, text, start), ncodeunits(text) + 1))
    end
    number = match(NUMBER_LITERAL, text, start)
    number === nothing || return start + ncodeunits(number.match) - 1
    kind = findfirst(pair -> pair.first == opener, ATOM_CLOSERS)
    kind === nothing && return start
    stop = startswith(SubString(text, start), opener^3) && opener in "\"`" ? start + 2 : start
    while (stop = findnext(ATOM_CLOSERS[kind].second, text, stop + 1)) !== nothing
        isexpr(parse(text[start:stop]; raise=false), (:error, :incomplete)) || return stop
    end
    return lastindex(text)
end

"The name, literal or bracketed expression that begins at `start`, and the index after it."
function parseatom(text::AbstractString, start::Integer; filename="none", raise::Bool=false)
    source = String(text)
    from = findnext(!isspace, source, start)
    from === nothing && return nothing, ncodeunits(source) + 1
    stop = atom_end(source, from)
    return parse(source[from:stop]; raise, filename), nextind(source, stop)
end

"All the statements of `text`, in an `Expr(:toplevel, ...)`."
function parseall(text::AbstractString; filename="none", lineno::Integer=1)
    _parse === fl_parse || return parse_with_hook(text, filename, lineno, 1, :all, false)[1]
    code = parse_syntax("\n"^(lineno - 1) * text, filename, nothing)[1]
    return isexpr(code, :toplevel) ? code : Expr(:toplevel, reported(code, false))
end
