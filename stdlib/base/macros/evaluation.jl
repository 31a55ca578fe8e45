# Macros that evaluate, check, show or call code.

export @eval, @macroexpand, @macroexpand1, @gensym, @static, @assert, @show, @invoke, @invokelatest, @atomic,
       @atomicswap, @atomicreplace

"""
    @eval [m] code

Evaluate `code` at the top level of the module, after interpolating what `\$` marks.
"""
macro eval(code) :(eval($__module__, $(esc(Expr(:quote, code))))) end
macro eval(m, code) :(eval($(esc(m)), $(esc(Expr(:quote, code))))) end

"The code with all its macros expanded."
macro macroexpand(code) :(macroexpand($__module__, $(QuoteNode(code)))) end
macro macroexpand(m, code) :(macroexpand($(esc(m)), $(QuoteNode(code)))) end

"The code with only its outermost macros expanded."
macro macroexpand1(code) :(macroexpand($__module__, $(QuoteNode(code)); recursive=false)) end
macro macroexpand1(m, code) :(macroexpand($(esc(m)), $(QuoteNode(code)); recursive=false)) end

"Assign a fresh symbol to each variable."
macro gensym(names...)
    return Expr(:block, (:($(esc(name)) = gensym($(String(name)))) for name in names)..., nothing)
end

"Decide an `if`, `?:`, `&&` or `||` while the code is compiled. The other branch is never expanded."
macro static(code)
    isexpr(code, (:if, :elseif, :&&, :||)) || throw(ArgumentError("invalid @static macro"))
    while true
        holds = eval(__module__, code.args[1])::Bool
        holds == (code.head !== :||) && return esc(code.args[2])
        code.head in (:&&, :||) && return holds
        length(code.args) == 2 && return nothing
        code = code.args[3]
        isexpr(code, :elseif) || return esc(code)
    end
end

"""
    @assert condition [message]

Throw an `AssertionError` unless the condition is true. The message is evaluated only then.
"""
macro assert(condition, messages...)
    message = isempty(messages) ? QuoteNode(condition) : esc(messages[1])
    return :($(esc(condition)) ? nothing : throw(AssertionError(string($message))))
end

show_labelled(label::String, value) = (println(label, " = ", repr(value)); value)

"Print each expression and its value, and return the last value."
macro show(codes...)
    return Expr(:block, nothing, (:(show_labelled($(sprint(show_unquoted, code)), $(esc(code)))) for code in codes)...)
end

# The function, the positional arguments and the keywords of a call. Fields and indices count as calls too.
function call_parts(code, macro_name::String)
    target, value = isexpr(code, :(=), 2) ? (code.args[1], code.args[2:2]) : (code, Any[])
    function_named(reader::Symbol, writer::Symbol) = GlobalRef(Base, isempty(value) ? reader : writer)
    if isexpr(code, :call)
        rest = code.args[2:end]
        keywords = Any[keyword for part in rest if isexpr(part, (:kw, :parameters))
                       for keyword in (part.head === :kw ? (part,) : part.args)]
        return code.args[1], filter(part -> !isexpr(part, (:kw, :parameters)), rest), keywords
    elseif isexpr(target, :., 2)
        return function_named(:getproperty, :setproperty!), Any[target.args..., value...], Any[]
    elseif isexpr(target, :ref)
        return function_named(:getindex, :setindex!), Any[target.args[1], value..., target.args[2:end]...], Any[]
    end
    throw(ArgumentError("$macro_name expects a call, a property or an index, and got $code"))
end

# Builtins take no methods, so their keywords are passed on from here.
kwcall(keywords::NamedTuple, ::typeof(invoke), f, T::Type, args...) = invoke(kwcall, T, keywords, f, args...)
kwcall(keywords::NamedTuple, ::typeof(invokelatest), f, args...) = invokelatest(kwcall, keywords, f, args...)

"The newest world. Each definition of a method starts one."
get_world_counter() = newest_world()

"""
    Base.invoke_in_world(world, f, args...; keywords...)

Call `f` with the methods that there were when `Base.get_world_counter()` gave `world`.
"""
function invoke_in_world(world::UInt, f, args...; keywords...)
    isempty(keywords) && return call_in_world(world, f, args...)
    return call_in_world(world, kwcall, values(keywords), f, args...)
end

"""
    @invoke f(a::A, b; keywords...)

Call the method of `f` for the types given. An argument without one counts with its own type.
"""
macro invoke(code)
    f, args, keywords = call_parts(code, "@invoke")
    values = [isexpr(part, :(::), 2) ? part.args[1] : part for part in args]
    # Code that gives both an argument and its type must run once.
    has_effects = any(part -> part isa Expr && !isexpr(part, :(::), 2), args)
    names = has_effects ? [gensym() for _ in args] : values
    types = [isexpr(part, :(::), 2) ? part.args[2] : Expr(:call, GlobalRef(Core, :Typeof), name)
             for (part, name) in zip(args, names)]
    call = call_code(GlobalRef(Core, :invoke), keywords, f, Expr(:curly, :Tuple, types...), names...)
    return esc(has_effects ? Expr(:let, Expr(:block, Expr.(:(=), names, values)...), call) : call)
end

call_code(f, keywords, args...) =
    Expr(:call, f, (isempty(keywords) ? () : (Expr(:parameters, keywords...),))..., args...)

"Make the call with the newest methods."
macro invokelatest(code)
    f, args, keywords = call_parts(code, "@invokelatest")
    return esc(call_code(GlobalRef(Base, :invokelatest), keywords, f, args...))
end

"""
    @atomic [order] code

A field declaration, or a read, write or update of a field. There is one thread, so each is atomic as it stands.
"""
macro atomic(args...)
    parts = length(args) in (2, 4) ? args[2:end] : args
    code = length(parts) == 3 ? Expr(:call, parts[2], parts[1], parts[3]) : only(parts)
    isexpr(code, :call, 3) && isexpr(code.args[2], :., 2) || return esc(code)
    operator, place, operand = code.args
    return :(modify_property!($(esc(place.args[1])), $(esc(place.args[2])), $(esc(operator)), $(esc(operand))))
end

function modify_property!(object, name::Symbol, operator, operand)
    old = getproperty(object, name)
    setproperty!(object, name, operator(old, operand))
    return old => getproperty(object, name)
end

"`@atomicswap [order] a.x = new` sets the field, and gives what it held."
macro atomicswap(args...)
    code = last(args)
    isexpr(code, :(=), 2) && isexpr(code.args[1], :., 2) || error("@atomicswap expression missing field access")
    return esc(Expr(:call, swapproperty!, code.args[1].args..., code.args[2]))
end

"`@atomicreplace [orders] a.x expected => desired` sets the field if it holds `expected`, and gives `(old, success)`."
macro atomicreplace(args...)
    place, change = args[end-1], args[end]
    isexpr(place, :., 2) || error("@atomicreplace expression missing field access")
    return esc(Expr(:call, replaceproperty!, place.args..., Expr(:..., change)))
end

"A `Dict{Symbol,Any}` of the local variables that are set where the macro stands."
macro locals() :(Dict{Symbol,Any}(filter(!isnothing, $(Expr(:locals))))) end
