# Printing code as source text: names, operators, calls and brackets. show_statements.jl has the forms with keywords.
#
# `indent` is the column of the enclosing statement. `precedence` is that of the enclosing operator: 0 inside a list,
# and -1 for a statement. Code that has no written form prints as `$(Expr(...))`. Two settings of the stream say where
# the code stands. Only with `:code_as_source`, which `print` sets, do `$` and quotes have a written form: the quote
# that `show` puts around the code would act on them. With `:code_in_index`, `begin` would mean the first index.

const SyntaxNode = Union{Expr,QuoteNode,LineNumberNode,GlobalRef}
const INDENT_WIDTH = 4

with_flag(io::IO, key::Symbol, value::Bool) = get(io, key, false) === value ? io : with_setting(io, key, value)

print(io::IO, code::SyntaxNode) = show_unquoted(with_flag(io, :code_as_source, true), code, 0, -1)

function show(io::IO, code::SyntaxNode)
    inner = with_flag(with_flag(io, :code_as_source, false), :code_in_index, false)
    isexpr(code, :block) && return show_closed_block(inner, "quote", (), code, 0)
    print(io, ":(")
    show_unquoted(inner, code, 2, -1)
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
    name = reference.name
    (isidentifier(name) || isoperator(name) || startswith(String(name), '@')) && return show_field_name(io, name)
    print(io, ':')
    show_enclosed(() -> show_code_name(io, name), io, true)
end

function show_unquoted(io::IO, node::QuoteNode, ::Int, ::Int)
    node.value isa Symbol && return show(io, node.value)
    print(io, "\$(QuoteNode(")
    show(io, node.value)
    print(io, "))")
end

# An operator that is a value by itself.
is_function_operator(@nospecialize(code)) =
    code isa Symbol && isoperator(code) && !is_syntactic_operator(code) && !(code in (:(::), :?)) &&
    !ispostfixoperator(code)

show_code_name(io::IO, name::Symbol) =
    isidentifier(name) || is_function_operator(name) ? print(io, name) : print(io, "var", repr(String(name)))

# A name where that of a macro may stand.
function show_declared_name(io::IO, name::Symbol)
    text = String(name)
    startswith(text, '@') || return show_code_name(io, name)
    print(io, '@')
    text == "@." ? print(io, '.') : show_code_name(io, Symbol(text[2:end]))
end

function show_field_name(io::IO, name::Symbol)
    isoperator(name) && print(io, ':')
    show_enclosed(() -> show_code_name(io, name), io, needs_parentheses_in_quote(name))
end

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
                    isexpr(item, :call, 2) && item.args[1] in PRINTED_PREFIX_OPERATORS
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

function show_argument_list(io::IO, brackets::String, items::Vector{Any}, indent::Int; keywords::Bool=true,
                            is_tuple::Bool=false)
    has_parameters = !isempty(items) && isexpr(items[1], :parameters)
    print(io, brackets[1])
    show_code_list(io, items[1+has_parameters:end], ", ", indent; keywords)
    if has_parameters
        is_tuple && length(items) == 2 && print(io, ',')
        print(io, is_tuple && isempty(items[1].args) ? ";" : "; ")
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
            show_quotation(io, code, indent) || show_statement(io, code, indent)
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

is_infix_head(head::Symbol) =
    is_syntactic_operator(head) ? !(head in (:..., :.&&, :.||)) : head in (:<:, :>:, :-->, :(::), :≔, :⩴, :≕)

function show_operation(io::IO, code::Expr, indent::Int, precedence::Int)
    head, args, count = code.head, code.args, length(code.args)
    head === :call && count >= 1 && return show_call(io, args[1], args[2:end], indent, precedence)
    head === :. && return show_dot(io, args, indent)
    head === :macrocall && count >= 2 && return show_macro_call(io, args, indent, precedence)
    if count == 2 && is_infix_head(head)
        return show_infix(io, head, args, indent, precedence)
    elseif head === :comparison && count >= 3 && isodd(count)
        level = operator_precedence(:<)
        return show_enclosed(io, level <= precedence) do
            for (position, part) in enumerate(args)
                iseven(position) ? print(io, ' ', part, ' ') : show_code_list(io, (part,), "", indent, level)
            end
        end
    elseif head === :where && count >= 2
        return show_enclosed(io, precedence >= 1) do
            show_unquoted(io, args[1], indent, operator_precedence(:(::)))
            print(io, " where ")
            count == 2 ? show_unquoted(io, args[2], indent, 1) : show_argument_list(io, "{}", args[2:end], indent)
        end
    elseif count == 1 && head in (:(::), :<:, :>:, :&)
        print(io, head)
        return show_enclosed(() -> show_unquoted(io, args[1], indent), io, head === :& && isexpr(args[1], :call))
    elseif count == 1 && head === :...
        show_unquoted(io, args[1], indent, operator_precedence(:(:)) - 1)
        print(io, head)
        return true
    elseif count == 1 && head === Symbol("'")
        return show_postfix(io, head, args[1], indent)
    end
    return false
end

function show_postfix(io::IO, operator::Symbol, operand, indent::Int)
    show_enclosed(() -> show_unquoted(io, operand, indent), io, operand isa Expr || is_function_operator(operand))
    print(io, operator)
    return true
end

const PRINTED_PREFIX_OPERATORS = (:+, :-, :!, :¬, :~, :<:, :>:, :√, :∛, :∜, :∓, :±)

# Whether `factor * name` can be written without its sign, and not read as one number.
function can_juxtapose(factor, name)
    (factor isa Union{Int,Float64,Float32} && name isa Symbol && name !== Symbol("")) || return false
    initial = first(String(name))
    return !(initial in "eEf") && !(factor === 0 && initial in "box") && !isoperator(name)
end

function show_call(io::IO, callee, args::Vector{Any}, indent::Int, precedence::Int)
    count = length(args)
    callee isa GlobalRef && is_function_operator(callee.name) && (callee = callee.name)
    callee isa Symbol || (show_callee(io, callee, indent); return show_argument_list(io, "()", args, indent))
    level = operator_precedence(callee)
    has_keywords = any(part -> isexpr(part, (:kw, :parameters)), args)
    if callee === :* && count == 2 && can_juxtapose(args[1], args[2])
        return show_enclosed(() -> show_code_list(io, args, "", indent, level), io, level <= precedence)
    elseif count == 1 && callee in PRINTED_PREFIX_OPERATORS && !isexpr(args[1], :parameters)
        print(io, callee)
        operand = isexpr(args[1], :kw, 2) ? Expr(:(=), args[1].args...) : args[1]
        enclose_twice = level > 0 && isexpr(operand, (:(=), :...))
        return show_enclosed(io, operand isa Expr || is_function_operator(operand)) do
            show_enclosed(() -> show_unquoted(io, operand, indent), io, enclose_twice)
        end
    elseif count == 1 && ispostfixoperator(callee) && callee !== Symbol("'")
        return show_postfix(io, callee, args[1], indent)
    elseif level > 0 && !has_keywords && !any(part -> isexpr(part, :...), args) &&
           (count == 2 || count > 2 && callee in (:+, :++, :*) || count == 3 && callee === :(:))
        return show_infix(io, callee, args, indent, precedence)
    end
    show_enclosed(() -> show_code_name(io, callee), io, callee === :(:) || level > 0 && count == 1 && !has_keywords)
    return show_argument_list(io, "()", args, indent)
end

function show_callee(io::IO, callee, indent::Int)
    is_plain = callee isa Symbol && callee !== :(:) || callee isa GlobalRef || isexpr(callee, (:., :curly))
    return show_enclosed(() -> show_unquoted(io, callee, indent), io, !is_plain)
end

is_quoted(@nospecialize(code)) = code isa QuoteNode || isexpr(code, (:quote, :inert), 1)
unquoted(code::Union{QuoteNode,Expr}) = code isa QuoteNode ? code.value : code.args[1]

function show_dot(io::IO, args::Vector{Any}, indent::Int)
    length(args) == 1 && is_function_operator(args[1]) && (print(io, "(.", args[1], ')'); return true)
    length(args) == 2 || return false
    object, field = args
    if isexpr(field, :tuple)
        is_function_operator(object) ? print(io, '(', object, ')') : show_callee(io, object, indent)
        print(io, '.')
        return show_argument_list(io, "()", field.args, indent)
    end
    is_quoted(field) || return false
    show_owner(io, object, indent)
    name = unquoted(field)
    name isa Symbol && (show_field_name(io, name); return true)
    print(io, ':')
    return show_enclosed(() -> show_unquoted(io, name, indent), io, true)
end

function show_owner(io::IO, object, indent::Int)
    is_plain = object isa Symbol && !isoperator(object) || object isa GlobalRef || isexpr(object, :.)
    show_enclosed(() -> show_unquoted(io, object, indent), io, !is_plain)
    print(io, '.')
end

function show_macro_name(io::IO, name, indent::Int)
    if name isa GlobalRef
        print(io, name.mod, '.')
        show_declared_name(io, name.name)
    elseif isexpr(name, :., 2) && is_quoted(name.args[2]) && unquoted(name.args[2]) isa Symbol
        show_owner(io, name.args[1], indent)
        show_declared_name(io, unquoted(name.args[2]))
    else
        name isa Symbol ? show_declared_name(io, name) : show_unquoted(io, name, indent)
    end
end

function show_macro_call(io::IO, args::Vector{Any}, indent::Int, precedence::Int)
    name, line, rest = args[1], args[2], args[3:end]
    text = name isa Symbol ? String(name) : name isa GlobalRef ? String(name.name) : ""
    if !isempty(rest) && rest[1] isa String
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
    show_macro_name(io, name, indent)
    precedence >= 0 && return show_argument_list(io, "()", rest, indent; keywords=false)
    isempty(rest) || print(io, ' ')
    show_code_list(io, rest, " ", indent)
    return true
end

function show_bracketed(io::IO, code::Expr, indent::Int)
    head, args = code.head, code.args
    if head in (:ref, :curly, :typed_hcat, :typed_vcat, :typed_ncat, :typed_comprehension) && !isempty(args)
        head === :ref && (io = with_flag(io, :code_in_index, true))
        show_callee(io, args[1], indent)
        head === :ref && return show_argument_list(io, "[]", args[2:end], indent)
        head === :curly && return show_argument_list(io, "{}", args[2:end], indent; keywords=false)
        head, args = Symbol(chopprefix(String(head), "typed_")), args[2:end]
    end
    if head === :tuple && length(args) == 1 && !isexpr(args[1], :parameters)
        show_enclosed(() -> (show_code_list(io, args, "", indent); print(io, ',')), io, true)
    elseif head === :tuple
        show_argument_list(io, "()", args, indent; keywords=false, is_tuple=true)
    elseif head === :vect || head === :braces
        print(io, head === :vect ? '[' : '{')
        show_code_list(io, args, ", ", indent)
        print(io, head === :vect ? ']' : '}')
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
    else
        return false
    end
    return true
end

function show_quotation(io::IO, code::Expr, indent::Int)
    head, args = code.head, code.args
    if head === :quote && length(args) == 1 && args[1] isa Symbol
        show(io, args[1])
    elseif !get(io, :code_as_source, false)
        return false
    elseif head === :quote && (length(args) != 1 || isexpr(args[1], :block))
        show_closed_block(io, "quote", (), length(args) == 1 ? args[1] : Expr(:block, args...), indent)
    elseif head === :quote
        print(io, ':')
        show_enclosed(() -> show_unquoted(io, args[1], indent + 2), io, true)
    elseif head === :$ && length(args) == 1
        print(io, '$')
        enclose = args[1] isa Expr && !isexpr(args[1], (:$, :vect, :tuple)) || is_function_operator(args[1])
        show_enclosed(() -> show_unquoted(io, args[1], indent), io, enclose)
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
    length(items) <= 1 && !(head in (:nrow, :bracescat)) && print(io, semicolons)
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
