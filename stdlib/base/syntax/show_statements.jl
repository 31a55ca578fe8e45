# Printing the forms of code that start with a keyword. See show_expressions.jl for `indent` and `precedence`.

statements_of(code) = isexpr(code, :block) ? code.args : Any[code]
header_of(code::Expr) = code.head in (:if, :while) ? code.args[1:1] : statements_of(code.args[1])

# Prints the keyword, its header and the body, and stops where the next keyword, such as `end`, belongs.
function show_open_block(io::IO, keyword, header, body, indent::Int)
    print(io, keyword)
    isempty(header) || print(io, ' ')
    show_code_list(io, header, ", ", indent)
    inner = keyword in ("module", "baremodule") ? indent : indent + INDENT_WIDTH
    for statement in statements_of(body)
        print(io, '\n', " "^inner)
        show_unquoted(io, statement, inner, -1)
    end
    print(io, '\n', " "^indent)
end

function show_closed_block(io::IO, keyword, header, body, indent::Int)
    show_open_block(io, keyword, header, body, indent)
    print(io, "end")
end

# Returns whether it has printed the code.
function show_statement(io::IO, code::Expr, indent::Int, precedence::Int)
    head, args, count = code.head, code.args, length(code.args)
    if head === :block
        show_closed_block(io, "begin", (), code, indent)
    elseif count == 2 && head in (:for, :while, :function, :macro, :if, :elseif, :let)
        show_closed_block(io, String(head), header_of(code), args[2], indent)
    elseif count == 3 && head in (:if, :elseif)
        show_open_block(io, String(head), header_of(code), args[2], indent)
        rest = args[3]
        isexpr(rest, :elseif) ? show_unquoted(io, rest, indent) : show_closed_block(io, "else", (), rest, indent)
    elseif head === :try && 3 <= count <= 5
        show_open_block(io, "try", (), args[1], indent)
        args[3] === false || show_open_block(io, "catch", args[2] === false ? () : (args[2],), args[3], indent)
        count == 5 && show_open_block(io, "else", (), args[5], indent)
        count >= 4 && args[4] !== false && show_open_block(io, "finally", (), args[4], indent)
        print(io, "end")
    elseif head === :do && count == 2 && isexpr(args[2], :->, 2) && isexpr(args[2].args[1], :tuple)
        show_unquoted(io, args[1], indent, -1)
        show_closed_block(io, " do", args[2].args[1].args, args[2].args[2], indent)
    elseif count == 3 && head in (:struct, :module) && args[1] isa Bool
        keyword = head === :struct ? (args[1] ? "mutable struct" : "struct") : (args[1] ? "module" : "baremodule")
        show_closed_block(io, keyword, (args[2],), args[3], indent)
    elseif head === :abstract && count == 1 || head === :primitive && count == 2 || head === :function && count == 1
        print(io, head, head === :function ? " " : " type ")
        show_code_list(io, args, " ", indent)
        print(io, " end")
    elseif count == 0 && head in (:break, :continue, :return) || head === :return && args == Any[nothing]
        print(io, head)
    elseif count >= 1 && head in (:return, :const, :local, :global, :outer)
        print(io, head, ' ')
        show_code_list(io, args, ", ", indent)
    elseif count >= 1 && head in (:using, :import, :export, :public)
        print(io, head, ' ')
        show_import_list(io, args)
    else
        return false
    end
    return true
end

function show_import_list(io::IO, items::Vector{Any})
    for (position, item) in enumerate(items)
        position > 1 && print(io, ", ")
        show_import_item(io, item)
    end
end

function show_import_item(io::IO, item)
    if isexpr(item, :(:)) && !isempty(item.args)
        show_import_item(io, item.args[1])
        print(io, ": ")
        show_import_list(io, item.args[2:end])
    elseif isexpr(item, :as, 2)
        show_import_item(io, item.args[1])
        print(io, " as ", item.args[2])
    elseif isexpr(item, :.)
        for (position, part) in enumerate(item.args)
            print(io, position > 1 && item.args[position-1] !== :. ? "." : "", part)
        end
    else
        print(io, item)
    end
end
