# Macros that rewrite indexing into views, and calls into broadcasts.

export @view, @views, @__dot__

# Indexing this calls `slice(array, indices...)`. That leaves `begin` and `end` for the compiler to work out.
struct Slicer{F,A}
    slice::F
    array::A
end

@inline getindex(slicer::Slicer, indices...) = slicer.slice(slicer.array, indices...)
@inline setindex!(slicer::Slicer, value, indices...) = setindex!(slicer.array, value, indices...)
@inline Broadcast.dotview(slicer::Slicer, indices...) = Broadcast.dotview(slicer.array, indices...)
firstindex(slicer::Slicer, dimension...) = firstindex(slicer.array, dimension...)
lastindex(slicer::Slicer, dimension...) = lastindex(slicer.array, dimension...)

sliced_with(slice::Symbol, index::Expr) =
    Expr(:ref, Expr(:call, GlobalRef(Base, :Slicer), GlobalRef(Base, slice), index.args[1]), index.args[2:end]...)

"Turn `A[indices...]` into `view(A, indices...)`."
macro view(code)
    isexpr(code, :ref) ||
        throw(ArgumentError("Invalid use of @view macro: argument must be a reference expression A[...]."))
    return esc(sliced_with(:view, code))
end

with_views(code) = code

function with_views(code::Expr)
    code.head === :quote && return code
    code.head === :ref && return sliced_with(:maybeview, map_arguments(with_views, code))
    # An update such as `+=` reads its target too.
    code.head in (:(=), :.=) || return map_arguments(with_views, code)
    return Expr(code.head, target_with_views(code.args[1]), with_views(code.args[2]))
end

function target_with_views(target)
    isexpr(target, :tuple) && return map_arguments(target_with_views, target)
    return isexpr(target, :ref) ? map_arguments(with_views, target) : with_views(target)
end

"Make every slice of an array in the code a view. Indexing with scalars, and other collections, stay as they are."
macro views(code) esc(with_views(code)) end

with_dots(code) = code

function with_dots(code::Expr)
    head, args = code.head, code.args
    dotted(operator) = operator isa Symbol && isoperator(operator) && !is_dotted_operator(operator) ?
                       Symbol('.', operator) : operator
    if head === :$
        return args[1]
    elseif head === :call && (isexpr(args[1], :$) || args[1] == GlobalRef(Base, :Slicer))
        return map_arguments(with_dots, code)
    elseif head === :call && !(args[1] in (:(:), :..)) && !(args[1] isa Symbol && is_dotted_operator(args[1]))
        operands = map(with_dots, args[2:end])
        is_function_operator(args[1]) && !isidentifier(args[1]) && return Expr(:call, dotted(args[1]), operands...)
        return Expr(:., with_dots(args[1]), Expr(:tuple, operands...))
    elseif head === :comparison
        return Expr(head, (iseven(index) ? dotted(part) : with_dots(part) for (index, part) in enumerate(args))...)
    elseif head in (:<:, :>:) && length(args) == 2
        return Expr(:call, dotted(head), map(with_dots, args)...)
    elseif head in (:let, :for)
        return Expr(head, bindings_with_dots(args[1]), with_dots(args[2]))
    elseif head in (:function, :macro) || is_short_function_def(code)
        return Expr(head, args[1], map(with_dots, args[2:end])...)
    elseif head in (:generator, :filter)
        return Expr(head, with_dots(args[1]), map(bindings_with_dots, args[2:end])...)
    elseif head in (:&&, :||) || is_assignment_operator(head)
        return Expr(dotted(head), map(with_dots, args)...)
    end
    return head === :quote ? code : map_arguments(with_dots, code)
end

function bindings_with_dots(bindings)
    isexpr(bindings, :block) && return map_arguments(bindings_with_dots, bindings)
    return isexpr(bindings, :(=)) ? Expr(:(=), bindings.args[1], with_dots(bindings.args[2])) : with_dots(bindings)
end

"""
    @. code

Put a dot on every call, operator and assignment in the code. `\$f(x)` leaves that one call as it is.
"""
macro __dot__(code) esc(with_dots(code)) end
