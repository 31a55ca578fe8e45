# Printing the forms of code that start with a keyword. See show_expressions.jl for `indent` and `precedence`.

statements_of(code) = isexpr(code, :block) ? code.args : Any[code]

# Prints the keyword, its header and the body, and stops where the next keyword, such as `end`, belongs.
function show_open_block(stream::IO, keyword, header, body, indent::Int)
    io = with_flag(stream, :code_in_index, false)
    print(io, keyword)
    isempty(header) || keyword == " do " || print(io, ' ')
    show_code_list(io, header, keyword == "elseif" ? " " : ", ", indent)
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

function show_block_in_parentheses(io::IO, statements::Vector{Any}, indent::Int)
    print(io, '(')
    for (position, statement) in enumerate(statements)
        is_after_line = position == 2 && statements[1] isa LineNumberNode && length(statements) == 2
        position > 1 && print(io, is_after_line ? "\n" : ";\n", " "^(indent + INDENT_WIDTH))
        show_unquoted(io, statement, indent + INDENT_WIDTH, -1)
    end
    print(io, ";"^max(0, 2 - length(statements)), ')')
end

# Returns whether it has printed the code.
function show_statement(io::IO, code::Expr, indent::Int)
    head, args, count = code.head, code.args, length(code.args)
    if head === :block && get(io, :code_in_index, false)
        show_block_in_parentheses(io, args, indent)
    elseif head === :block
        show_closed_block(io, "begin", (), code, indent)
    elseif head === :function && count == 2 && isexpr(args[1], :call) && get(args[1].args, 1, nothing) isa Symbol
        # An operator is defined in the form of a call.
        print(io, "function ")
        show_callee(io, args[1].args[1], indent)
        show_argument_list(io, "()", args[1].args[2:end], indent)
        show_closed_block(io, "", (), args[2], indent)
    elseif count == 2 && head in (:for, :while, :function, :macro, :if, :elseif, :let)
        show_closed_block(io, String(head), statements_of(args[1]), args[2], indent)
    elseif count == 3 && head in (:if, :elseif)
        show_open_block(io, String(head), statements_of(args[1]), args[2], indent)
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
        show_closed_block(io, " do ", args[2].args[1].args, args[2].args[2], indent)
    elseif count == 3 && head in (:struct, :module) && args[1] isa Bool
        keyword = head === :struct ? (args[1] ? "mutable struct" : "struct") : (args[1] ? "module" : "baremodule")
        show_closed_block(io, keyword, (args[2],), args[3], indent)
    elseif head === :abstract && count == 1 || head === :primitive && count == 2 ||
           head in (:function, :macro) && count == 1
        print(io, head, head in (:function, :macro) ? " " : " type ")
        show_code_list(io, args, " ", indent)
        print(io, " end")
    elseif count == 0 && head in (:break, :continue) || head === :return && args == Any[nothing]
        print(io, head)
    elseif count == 1 && head in (:return, :const) || head in (:local, :global)
        print(io, head, ' ')
        show_code_list(io, args, ", ", indent)
    elseif head in (:using, :import) && all(is_import_item, args)
        print(io, head, ' ')
        show_import_list(io, args)
    elseif head === :export
        print(io, "export ")
        for (position, name) in enumerate(args)
            position > 1 && print(io, ", ")
            name isa Symbol ? show_declared_name(io, name) : show_unquoted(io, name, indent)
        end
    elseif head === :as && is_import_item(code)
        show_import_item(io, code)
    elseif head === :line && 1 <= count <= 2
        show_unquoted(io, LineNumberNode(args...))
    else
        return false
    end
    return true
end

is_import_path(item) = isexpr(item, :.) && !isempty(item.args) && all(part -> part isa Symbol, item.args)

is_import_item(item) =
    is_import_path(item) || isexpr(item, :as, 2) && is_import_path(item.args[1]) && item.args[2] isa Symbol ||
    isexpr(item, :(:)) && !isempty(item.args) && all(is_import_item, item.args)

function show_import_list(io::IO, items::Vector{Any})
    for (position, item) in enumerate(items)
        position > 1 && print(io, ", ")
        show_import_item(io, item)
    end
end

function show_import_item(io::IO, item::Expr)
    if item.head === :(:)
        show_import_item(io, item.args[1])
        print(io, ": ")
        show_import_list(io, item.args[2:end])
    elseif item.head === :as
        show_import_item(io, item.args[1])
        print(io, " as ")
        show_code_name(io, item.args[2])
    else
        for (position, part) in enumerate(item.args)
            position > 1 && item.args[position-1] !== :. && print(io, '.')
            part === :. ? print(io, '.') : part === :.. ? print(io, "(..)") : show_declared_name(io, part)
        end
    end
end
