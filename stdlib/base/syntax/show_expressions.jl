# Printing code as source text: names, operators, calls and brackets. show_statements.jl has the forms with keywords.
#
# `indent` is the column of the enclosing statement. `precedence` is that of the enclosing operator: 0 inside a list,
# and -1 for a statement. Code that has no written form prints as `$(Expr(...))`.

const SyntaxNode = Union{Expr,QuoteNode,LineNumberNode,GlobalRef}
const INDENT_WIDTH = 4

print(io::IO, code::SyntaxNode) = show_unquoted(io, code, 0, -1)

function show(io::IO, code::SyntaxNode)
    isexpr(code, :block) && return show_closed_block(io, "quote", (), code, 0)
    print(io, ":(")
    show_unquoted(io, code, 2, -1)
    print(io, ')')
end

show_unquoted(io::IO, code) = show_unquoted(io, code, 0, 0)
show_unquoted(io::IO, code, indent::Int) = show_unquoted(io, code, indent, 0)
show_unquoted(io::IO, value, ::Int, ::Int) = show(io, value)
show_unquoted(io::IO, name::Symbol, ::Int, ::Int) = show_code_name(io, name)

show_unquoted(io::IO, node::LineNumberNode, ::Int, ::Int) =
    node.file === nothing ? print(io, "#= line ", node.line, " =#") : print(io, "#= ", node.file, ':', node.line, " =#")

function show_unquoted(io::IO, reference::GlobalRef, ::Int, ::Int)
    print(io, reference.mod, '.')
    show_field_name(io, reference.name)
end

function show_unquoted(io::IO, node::QuoteNode, ::Int, ::Int)
    node.value isa Symbol && return show(io, node.value)
    print(io, "\$(QuoteNode(")
    show(io, node.value)
    print(io, "))")
end

is_function_operator(@nospecialize(code)) =
    code isa Symbol && (isoperator(code) || code === :in || code === :isa) && !is_syntactic_operator(code)

show_code_name(io::IO, name::Symbol) =
    isidentifier(name) || is_function_operator(name) ? print(io, name) : print(io, "var", repr(String(name)))

function show_field_name(io::IO, name::Symbol)
    isoperator(name) && !isidentifier(name) && return show(io, name)
    startswith(String(name), '@') ? print(io, name) : show_code_name(io, name)
end

show_field_name(io::IO, name::String) = show(io, name)

function show_enclosed(print_inside, io::IO, enclose::Bool)
    enclose && print(io, '(')
    print_inside()
    enclose && print(io, ')')
    return true
end

# With `keywords`, `name = value` is how a `:kw` is written, and so an assignment has no written form.
function show_code_list(io::IO, items, separator::String, indent::Int, precedence::Int=0; keywords::Bool=false)
    for (position, item) in enumerate(items)
        position > 1 && print(io, separator)
        is_signed = item isa Real && item < 0 ||
                    isexpr(item, :call, 2) && item.args[1] isa Symbol && isunaryoperator(item.args[1])
        enclose = position == 1 && is_signed && precedence >= operator_precedence(:^) ||
                  precedence > 0 && is_function_operator(item)
        show_enclosed(io, enclose) do
            if keywords && isexpr(item, :kw, 2)
                show_unquoted(io, Expr(:(=), item.args...), indent + INDENT_WIDTH, 0)
            elseif keywords && isexpr(item, :(=))
                show_as_constructor(io, item)
            else
                show_unquoted(io, item, indent + INDENT_WIDTH, enclose ? 0 : precedence)
            end
        end
    end
end

function show_argument_list(io::IO, brackets::String, items::Vector{Any}, indent::Int; keywords::Bool=true)
    has_parameters = !isempty(items) && isexpr(items[1], :parameters)
    print(io, brackets[1])
    show_code_list(io, items[1+has_parameters:end], ", ", indent; keywords)
    if has_parameters
        print(io, isempty(items[1].args) ? ";" : "; ")
        show_code_list(io, items[1].args, ", ", indent; keywords=true)
    end
    print(io, brackets[2])
    return true
end

function show_as_constructor(io::IO, code::Expr)
    print(io, "\$(Expr(")
    show(io, code.head)
    for part in code.args
        print(io, ", ")
        show(io, part)
    end
    print(io, "))")
end

function show_unquoted(io::IO, code::Expr, indent::Int, precedence::Int)
    shown = show_operation(io, code, indent, precedence) || show_bracketed(io, code, indent) ||
            show_statement(io, code, indent, precedence)
    shown || show_as_constructor(io, code)
    return nothing
end

# Each of the functions below returns whether it has printed the code.

function show_infix(io::IO, operator::Symbol, operands::Vector{Any}, indent::Int, precedence::Int)
    level = operator_precedence(operator)
    separator = operator in (:(:), :(::), :->) ? String(operator) : string(' ', operator, ' ')
    level == 0 && return show_enclosed(() -> show_code_list(io, operands, separator, indent), io, precedence >= 0)
    return show_enclosed(() -> show_code_list(io, operands, separator, indent, level), io, level <= precedence)
end

function show_operation(io::IO, code::Expr, indent::Int, precedence::Int)
    head, args, count = code.head, code.args, length(code.args)
    head === :call && count >= 1 && return show_call(io, args[1], args[2:end], indent, precedence)
    head === :. && return show_dot(io, args, indent)
    head === :macrocall && count >= 2 && return show_macro_call(io, args, indent, precedence)
    if count == 2 && isoperator(head) && (is_syntactic_operator(head) || head in (:<:, :>:, :-->)) && head !== :$
        return show_infix(io, head, args, indent, precedence)
    elseif head === :comparison && count >= 3 && isodd(count)
        level = operator_precedence(:<)
        return show_enclosed(io, level <= precedence) do
            for (position, part) in enumerate(args)
                iseven(position) ? print(io, ' ', part, ' ') : show_code_list(io, (part,), "", indent, level)
            end
        end
    elseif head === :where && count >= 1
        return show_enclosed(io, precedence >= 1) do
            show_unquoted(io, args[1], indent, operator_precedence(:(::)))
            print(io, " where ")
            count == 2 ? show_unquoted(io, args[2], indent, 1) : show_argument_list(io, "{}", args[2:end], indent)
        end
    elseif count == 1 && head in (:(::), :<:, :>:, :&)
        print(io, head)
        return show_enclosed(() -> show_unquoted(io, args[1], indent), io, isexpr(args[1], (:call, :where)))
    elseif count == 1 && head in (:..., Symbol("'"))
        show_enclosed(() -> show_unquoted(io, args[1], indent), io, head !== :... && !(args[1] isa Symbol))
        print(io, head)
        return true
    end
    return false
end

function show_call(io::IO, callee, args::Vector{Any}, indent::Int, precedence::Int)
    count = length(args)
    callee isa GlobalRef && is_function_operator(callee.name) && (callee = callee.name)
    if is_function_operator(callee) && !any(part -> isexpr(part, (:..., :kw, :parameters)), args)
        if callee === :* && count == 2 && args[1] isa Union{Int,Float64,Float32} && args[2] isa Symbol &&
           isidentifier(args[2]) && !(first(String(args[2])) in "eEf")
            level = operator_precedence(:*)
            return show_enclosed(() -> show_code_list(io, args, "", indent, level), io, level <= precedence)
        elseif count == 1 && isunaryoperator(callee)
            print(io, callee)
            enclose = args[1] isa Expr || is_function_operator(args[1])
            return show_enclosed(() -> show_unquoted(io, args[1], indent), io, enclose)
        elseif operator_precedence(callee) > 0 &&
               (count == 2 || count > 2 && callee in (:+, :++, :*) || count == 3 && callee === :(:))
            return show_infix(io, callee, args, indent, precedence)
        end
    end
    show_callee(io, callee, indent)
    return show_argument_list(io, "()", args, indent)
end

function show_callee(io::IO, callee, indent::Int)
    is_plain = callee isa Symbol && operator_precedence(callee) == 0 || callee isa GlobalRef ||
               isexpr(callee, (:., :curly))
    return show_enclosed(() -> show_unquoted(io, callee, indent), io, !is_plain)
end

function show_dot(io::IO, args::Vector{Any}, indent::Int)
    length(args) == 1 && is_function_operator(args[1]) && (print(io, "(.", args[1], ')'); return true)
    length(args) == 2 || return false
    object, field = args
    if isexpr(field, :tuple)
        show_callee(io, object, indent)
        print(io, '.')
        return show_argument_list(io, "()", field.args, indent)
    end
    field isa QuoteNode && field.value isa Union{Symbol,String} || return false
    is_plain = object isa Symbol && isidentifier(object) || object isa GlobalRef || isexpr(object, :.)
    show_enclosed(() -> show_unquoted(io, object, indent), io, !is_plain)
    print(io, '.')
    show_field_name(io, field.value)
    return true
end

function show_macro_call(io::IO, args::Vector{Any}, indent::Int, precedence::Int)
    name, line, rest = args[1], args[2], args[3:end]
    text = name isa Symbol ? String(name) : name isa GlobalRef ? String(name.name) : ""
    if !isempty(rest) && all(part -> part isa String, rest)
        if name isa GlobalRef && text in ("@int128_str", "@uint128_str", "@big_str")
            print(io, rest[1])
            return true
        elseif name isa GlobalRef && text == "@cmd"
            print(io, '`', rest[1], '`')
            return true
        elseif name isa Symbol && endswith(text, "_str") && length(rest) <= 2
            print(io, chop(text; head=1, tail=4), '"', replace(rest[1], '"' => "\\\""), '"', rest[2:end]...)
            return true
        end
    end
    line === nothing || print(io, line, ' ')
    name isa Symbol ? print(io, name) : show_unquoted(io, name, indent)
    if precedence >= 0 || any(part -> isexpr(part, :parameters), rest)
        return show_argument_list(io, "()", rest, indent; keywords=false)
    end
    isempty(rest) || print(io, ' ')
    show_code_list(io, rest, " ", indent)
    return true
end

function show_bracketed(io::IO, code::Expr, indent::Int)
    head, args = code.head, code.args
    if head in (:ref, :curly, :typed_hcat, :typed_vcat, :typed_ncat, :typed_comprehension) && !isempty(args)
        show_callee(io, args[1], indent)
        head === :ref && return show_argument_list(io, "[]", args[2:end], indent)
        head === :curly && return show_argument_list(io, "{}", args[2:end], indent)
        head, args = Symbol(chopprefix(String(head), "typed_")), args[2:end]
    end
    if head === :tuple && length(args) == 1 && !isexpr(args[1], :parameters)
        show_enclosed(() -> (show_code_list(io, args, "", indent); print(io, ',')), io, true)
    elseif head in (:tuple, :vect, :braces)
        show_argument_list(io, head === :tuple ? "()" : head === :vect ? "[]" : "{}", args, indent; keywords=false)
    elseif head in (:hcat, :vcat, :ncat, :bracescat)
        print(io, head === :bracescat ? '{' : '[')
        show_concatenated(io, head, args, indent)
        print(io, head === :bracescat ? '}' : ']')
    elseif head === :row || head === :nrow
        show_concatenated(io, head, args, indent)
    elseif head === :comprehension && length(args) == 1
        print(io, '[')
        show_generator(io, args[1], indent)
        print(io, ']')
    elseif head === :generator && length(args) >= 2 || head === :flatten && length(args) == 1
        show_enclosed(() -> show_generator(io, code, indent), io, true)
    elseif head === :string
        show_interpolated(io, args, indent)
    elseif head === :quote && length(args) == 1 && args[1] isa Symbol
        show(io, args[1])
    else
        return false
    end
    return true
end

function show_concatenated(io::IO, head::Symbol, args::Vector{Any}, indent::Int)
    counted = head in (:ncat, :nrow) && !isempty(args) && args[1] isa Int
    semicolons = ";"^(counted ? args[1] : head in (:hcat, :row) ? 0 : 1)
    items = args[1+counted:end]
    show_code_list(io, items, semicolons * " ", indent)
    length(items) <= 1 && head !== :nrow && print(io, semicolons)
end

function show_generator(io::IO, code, indent::Int)
    clauses = Any[]
    more = 1
    while more > 0 && isexpr(code, (:flatten, :generator)) && !isempty(code.args)
        code.head === :flatten ? (more += 1) : (more -= 1; push!(clauses, code.args[2:end]))
        code = code.args[1]
    end
    show_unquoted(io, code, indent)
    for ranges in clauses
        print(io, " for ")
        filtered = length(ranges) == 1 && isexpr(ranges[1], :filter)
        show_code_list(io, filtered ? ranges[1].args[2:end] : ranges, ", ", indent)
        filtered && (print(io, " if "); show_unquoted(io, ranges[1].args[1], indent))
    end
end

function show_interpolated(io::IO, parts::Vector{Any}, indent::Int)
    print(io, '"')
    for part in parts
        if part isa AbstractString
            escape_string(io, part, "\"\$")
        else
            print(io, '$')
            show_enclosed(() -> show_unquoted(io, part, indent), io, true)
        end
    end
    print(io, '"')
end
