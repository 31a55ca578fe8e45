# Tools for working with code as data.

import Base: isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator

export quot, isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator, show_sexpr, @dump,
    replace_sourceloc!

"Code that evaluates to `code` itself, apart from what `\$` interpolates into it."
quot(code) = Expr(:quote, code)

"""
    Meta.lower(m::Module, code)

`Expr(:error, message)` if `code` is not valid. Else its expansion, in an `Expr(:thunk, ...)` that `eval` accepts: Newt
has no `CodeInfo`, and `newt disasm` shows what it compiles to.
"""
function lower(m::Module, code)
    expanded = macroexpand(m, code)
    (expanded isa Expr && !isexpr(expanded, (:error, :incomplete, :toplevel, :module))) || return expanded
    try
        # All of a statement is compiled before any of it runs.
        eval(m, Expr(:if, false, expanded))
    catch problem
        problem isa ErrorException && startswith(problem.msg, "syntax: ") || rethrow()
        return Expr(:error, String(chopprefix(problem.msg, "syntax: ")))
    end
    return Expr(:thunk, expanded)
end

macro lower(code)
    return :(lower($__module__, $(QuoteNode(code))))
end

macro lower(m, code)
    return :(lower($(esc(m)), $(QuoteNode(code))))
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

"Gives each macro call in `code` the place `line`."
function replace_sourceloc!(line, @nospecialize(code))
    isexpr(code, :macrocall) && (code.args[2] = line)
    code isa Expr && foreach(part -> replace_sourceloc!(line, part), code.args)
    return code
end

"`code` without any `esc` around it."
unescape(code) = isexpr(code, (:escape, Symbol("hygienic-scope"))) ? unescape(code.args[1]) : code
