# `@ccall` and `@cfunction`.

export @ccall, @cfunction

"""
    @ccall library.name(x::T, ...; variadic::T, ...)::R
    @ccall \$pointer(x::T, ...)::R

Call a C function. Each argument is converted to its type. Without a library, the name is looked for in the process.
"""
macro ccall(args...)
    callee, result, types, values, fixed = ccall_macro_parse(last(args))
    arguments = [:(c_argument($(esc(T)), $(esc(x)))) for (T, x) in zip(types, values)]
    return :(c_call($(c_callee(callee)), $(esc(result)), $(fixed > 0 ? fixed : -1), $(arguments...)))
end

# The callee as `ccall` takes it, the type of the result, the arguments' types, the arguments, and how many of them come
# before the variadic ones, or 0. Packages make macros of their own from these.
function ccall_macro_parse(code)
    isexpr(code, :(::), 2) || throw(ArgumentError("@ccall needs a function signature with a return type"))
    call, result = code.args
    isexpr(call, :call) || throw(ArgumentError("@ccall has to take a function call"))
    fixed = filter(part -> !isexpr(part, :parameters), call.args[2:end])
    is_variadic = length(fixed) < length(call.args) - 1
    is_variadic && isempty(fixed) && throw(ArgumentError("C ABI prohibits vararg without one required argument"))
    parts = is_variadic ? [fixed; call.args[2].args] : fixed
    for part in parts
        isexpr(part, :(::), 2) ||
            throw(ArgumentError("args in @ccall need type annotations. '$part' doesn't have one."))
    end
    types, values = Any[part.args[2] for part in parts], Any[part.args[1] for part in parts]
    return (quoted_callee(call.args[1]), result, types, values, is_variadic ? length(fixed) : 0)
end

function quoted_callee(callee)
    callee isa Symbol && return QuoteNode(callee)
    isexpr(callee, :., 2) && return Expr(:tuple, callee.args[2], callee.args[1])
    isexpr(callee, :$, 1) && return callee
    throw(ArgumentError("@ccall function name must be a symbol, a `.` node (e.g. `libc.printf`) or an interpolated " *
                        "function pointer (with `\$`)"))
end

function c_callee(callee::Union{QuoteNode,Expr})
    callee isa QuoteNode && return :(c_name(Val{$callee}(), nothing))
    callee.head === :tuple && return :(c_name(Val{$(esc(callee.args[1]))}(), $(esc(callee.args[2]))))
    return :(c_function_pointer($(esc(callee.args[1])), $(string(callee.args[1]))))
end

c_function_pointer(p, text::String) = p isa Ptr{Nothing} ? p :
    throw(ArgumentError("interpolated function `$text` was not a Ptr{Cvoid}, but $(typeof(p))"))

"""
    @cfunction(f, R, (T...,))
    @cfunction(\$closure, R, (T...,))

A pointer by which C can call `f`. For a closure it is a `Base.CFunction`, which has to be kept while C may call it.
"""
macro cfunction(f, result, types)
    isexpr(types, :tuple) || throw(ArgumentError("@cfunction argument types must be a literal tuple"))
    make, callee = isexpr(f, :$, 1) ? (:closure_callback, f.args[1]) : (:lasting_callback, f)
    return :($make($(esc(callee)), $(esc(result)), $(map(esc, types.args)...)))
end
