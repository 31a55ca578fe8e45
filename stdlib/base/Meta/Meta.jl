# Tools for working with code as data.

import Base: isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator

export quot, isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator, show_sexpr, @dump

"The text is not valid Julia."
struct ParseError <: Exception
    msg::String
    detail::Any
end

ParseError(msg::AbstractString) = ParseError(msg, nothing)

Base.show(io::IO, exception::ParseError) = print(io, ParseError, '(', repr(exception.msg), ')')
Base.showerror(io::IO, exception::ParseError) = print(io, "ParseError:\n", exception.msg)

"Code that evaluates to `code` itself, apart from what `\$` interpolates into it."
quot(code) = Expr(:quote, code)

function reported(code, raise::Bool)
    raise && isexpr(code, :error) && throw(ParseError(code.args[1]))
    return code
end

"""
    Meta.parse(text; raise=true)
    Meta.parse(text, start; raise=true)

The code that `text` spells. With `start`, the one statement that begins at that index, and the index after it.
Text that ends too early gives an `Expr(:incomplete, ...)`. Any other mistake raises a `ParseError`, or with
`raise=false` gives an `Expr(:error, ...)`.
"""
function parse(text::AbstractString, start::Integer; greedy::Bool=true, raise::Bool=true, depwarn::Bool=true,
               filename="none")
    1 <= start <= ncodeunits(text) + 1 || throw(BoundsError(text, start))
    greedy || return parseatom(text, start; filename, raise)
    code, offset = parse_syntax(String(text), filename, Int(start) - 1)
    return reported(code, raise), offset + 1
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
    code = parse_syntax("\n"^(lineno - 1) * text, filename, nothing)[1]
    return isexpr(code, :toplevel) ? code : Expr(:toplevel, code)
end

lower(::Module, code) = throw(unsupported("Meta.lower (`newt disasm` shows the bytecode)"))

macro lower(args...)
    return :(lower(Main, nothing))
end

"Print `code` as nested tuples, each with the head first."
show_sexpr(code) = show_sexpr(stdout, code)
show_sexpr(io::IO, code) = show_sexpr(io, code, 0)
show_sexpr(io::IO, value, indent::Int) = show(io, value)

function show_sexpr(io::IO, node::QuoteNode, indent::Int)
    print(io, "(:quote, #QuoteNode\n", " "^(indent + 2))
    show_sexpr(io, node.value, indent + 2)
    print(io, '\n', " "^indent, ')')
end

function show_sexpr(io::IO, code::Expr, indent::Int)
    print(io, '(', repr(code.head))
    for part in code.args
        print(io, code.head === :block ? ",\n" * " "^(indent + 2) : ", ")
        show_sexpr(io, part, indent + 2)
    end
    print(io, isempty(code.args) ? ",)" : code.head === :block ? "\n" * " "^indent * ")" : ")")
end

"Show every part of the code's syntax tree."
macro dump(code)
    return :(dump($(QuoteNode(code))))
end

"`code` without any `esc` around it."
unescape(code) = isexpr(code, (:escape, Symbol("hygienic-scope"))) ? unescape(code.args[1]) : code
