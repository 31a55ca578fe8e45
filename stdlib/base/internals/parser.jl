# Julia's way into its parser, which a package may replace for `Meta.parse`. Files are always parsed by Newt's own.

global _parse = fl_parse

_setparser!(parser) = (global _parse = parser; nothing)

# Gives the syntax from a byte offset on, and the offset of its end. The rule is `:atom`, `:statement` or `:all`.
function fl_parse(code, filename::AbstractString, line::Integer, offset::Integer, rule::Symbol)
    text, chosen = code isa SimpleVector ? unsafe_string(code...) : String(code), _parse
    _setparser!(fl_parse)
    try
        rule === :all && return svec(Meta.parseall(SubString(text, offset + 1); filename, lineno=line), sizeof(text))
        syntax, next = Meta.parse(text, offset + 1; greedy=rule === :statement, raise=false, filename)
        return svec(syntax, next - 1)
    finally
        _setparser!(chosen)
    end
end

# As `Meta.parse(text, start)`, with the parser that a package has set.
function parse_with_hook(text::AbstractString, filename, line::Integer, start::Integer, rule::Symbol, raise::Bool)
    syntax, offset = invokelatest(_parse, String(text), String(filename), Int(line), Int(start) - 1, rule)
    raise && isexpr(syntax, :error) || return syntax, offset + 1
    throw(syntax.args[1] isa String ? Meta.ParseError(syntax.args[1]) : syntax.args[1])
end
