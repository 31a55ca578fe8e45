# Code as data: the types of syntax trees, and what macros need to build them.

export Expr, QuoteNode, LineNumberNode, GlobalRef, esc, gensym, macroexpand, Meta

"""
    Expr(head::Symbol, args...)

A compound piece of code, such as a call or a loop. `head` says which kind, and `args` holds the parts.
"""
mutable struct Expr
    head::Symbol
    args::Array{Any,1}

    function Expr(head::Symbol, @nospecialize(args...))
        count = nfields(args)
        parts = array_new(Array{Any,1}, count)
        while lt_int(0, count)
            array_set(parts, getfield(args, count), count)
            count = sub_int(count, 1)
        end
        return new(head, parts)
    end
end

"A piece of code that stands for itself, and in which nothing is interpolated."
struct QuoteNode
    value::Any
end

"Says from which line the code after it comes."
struct LineNumberNode
    line::Int
    file::Union{Symbol,Nothing}

    LineNumberNode(line::Integer, file::Union{Symbol,Nothing}=nothing) = new(line, file)
    LineNumberNode(line::Integer, file::AbstractString) = new(line, Symbol(file))
end

"The global `name` of the module `mod`, wherever the code that mentions it stands."
struct GlobalRef
    mod::Module
    name::Symbol
end

==(a::Expr, b::Expr) = a.head === b.head && isequal(a.args, b.args)
==(a::QuoteNode, b::QuoteNode) = isequal(a.value, b.value)
hash(code::Expr, seed::UInt) = hash(code.args, hash(code.head, seed + 0x83c7900696d26dc6))
hash(node::QuoteNode, seed::UInt) = hash(node.value, seed + 0x2c97bf8b3de87020)

deepcopy_internal(reference::GlobalRef, ::IdDict) = reference
copy(code::Expr) = map_arguments(part -> part isa Expr ? copy(part) : part, code)

# An `Expr` with the same head, and `change` applied to each argument.
function map_arguments(change, code::Expr)
    changed = Expr(code.head)
    for part in code.args
        push!(changed.args, change(part))
    end
    return changed
end

"""
    esc(code)

In the result of a macro, makes `code` mean what it would mean where the macro is called.
"""
esc(@nospecialize(code)) = Expr(:escape, code)

global gensym_count::Int = 0

"""
    gensym([tag])

A symbol that no other variable has as its name.
"""
gensym() = Symbol("##", global gensym_count += 1)
gensym(tag::Union{AbstractString,Symbol}) = Symbol("##", tag, "#", global gensym_count += 1)
gensym(a::String, b::String, rest::String...) = map(gensym, (a, b, rest...))

"""
    macroexpand(m::Module, code; recursive=true)

`code` with its macro calls replaced by their results, as if it stood in `m`.
"""
macroexpand(m::Module, code; recursive::Bool=true) = expand_macros(m, code, recursive)

# `macroexpand` passes the results of Base's string macros through this. Those that interpolate stay code.
literal_value(code) = isexpr(code, :call) && !any(part -> isexpr(part, :escape), code.args) ? eval(Base, code) : code

isexpr(@nospecialize(code), head::Symbol) = code isa Expr && code.head === head
isexpr(@nospecialize(code), heads) = code isa Expr && code.head in heads
isexpr(@nospecialize(code), heads, count::Int) = isexpr(code, heads) && length(code.args) == count

"Remove the line numbers from the blocks in `code`, and return it."
function remove_linenums!(@nospecialize(code))
    code isa Expr || return code
    if code.head === :block || code.head === :quote
        filter!(part -> !(part isa LineNumberNode || isexpr(part, :line)), code.args)
    end
    foreach(remove_linenums!, code.args)
    return code
end

function is_short_function_def(@nospecialize(code))
    isexpr(code, :(=)) || return false
    signature = code.args[1]
    while isexpr(signature, :where) || isexpr(signature, :(::), 2)
        signature = signature.args[1]
    end
    return isexpr(signature, :call)
end

is_function_def(@nospecialize(code)) = isexpr(code, (:function, :->)) || is_short_function_def(code)
