# `show` for the values that have no method of their own: structs, primitives and functions.

export show, repr, summary

"""
    show([io::IO,] x)
    show(io::IO, mime, x)

Write `x` as text, where possible as the code that makes it. A type defines `show(io::IO, x::T)`, and may add a longer
form for the REPL with `show(io::IO, ::MIME"text/plain", x::T)`.
"""
show(x) = show(stdout, x)
show(io::IO, @nospecialize(x)) = show_default(io, x)
show(io::IO, ::Nothing) = print(io, "nothing")

show_default(io::IO, @nospecialize(x)) = _show_default(io, x)

# Packages add methods to this.
function _show_default(io::IO, @nospecialize(x))
    T = typeof(x)
    show(io, T)
    print(io, '(')
    if isprimitivetype(T)
        show_primitive_bits(io, x)
    elseif nfields(x) > 0 && !show_circular(io, x)
        inner = with_setting(get(io, :typeinfo, Any) === Any ? io : with_setting(io, :typeinfo, Any), :SHOWN_SET, x)
        for i in 1:nfields(x)
            i > 1 && print(io, ", ")
            isdefined(x, i) ? show(inner, getfield(x, i)) : print(io, "#undef")
        end
    end
    print(io, ')')
end

function show_primitive_bits(io::IO, @nospecialize(x))
    print(io, "0x")
    for byte in reverse!(stored_bytes(x))
        print(io, format_integer(byte, 16, 2))
    end
end

function show_separated(io::IO, @nospecialize(items::Tuple))
    for i in 1:nfields(items)
        i > 1 && print(io, ", ")
        show(io, getfield(items, i))
    end
    return nothing
end

# Whether `T` is the type of a function that was defined by name, at the top level of a module.
function is_named_function_type(@nospecialize(T::DataType))
    name = declared_function(T)
    name === nothing && return false
    return declared_name(T) === Symbol("#", name)
end

function show(io::IO, @nospecialize(f::Function))
    T = typeof(f)
    if get(io, :compact, false) && declared_function(T) !== nothing
        print(io, nameof(f))
    elseif is_named_function_type(T)
        show_global_name(io, declared_module(T), nameof(f), f, false)
    else
        show_default(io, f)
    end
end

print(io::IO, @nospecialize(f::Function)) =
    declared_function(typeof(f)) === nothing ? show(io, f) : print(io, nameof(f))

function show(io::IO, ::MIME{Symbol("text/plain")}, @nospecialize(f::Function))
    get(io, :compact, false) && return show(io, f)
    count = length(methods(f))
    name = String(nameof(f))
    declared_function(typeof(f)) === nothing && (name = "(::$(typeof(f)))")
    count == 0 && parentmodule(f) === Base && return print(io, name, " (built-in function)")
    what = startswith(name, '@') ? " (macro with " : " (generic function with "
    print(io, name, what, count, count == 1 ? " method)" : " methods)")
end

"""
    repr([mime,] x; context=nothing)

What `show` writes for `x`, as a string.
"""
repr(x; context=nothing) = sprint(show, x; context)

"A short description of `x`: by default, its type."
summary(io::IO, @nospecialize(x)) = print(io, typeof(x))
summary(x) = sprint(summary, x)
summary(io::IO, @nospecialize(f::Function)) = show(io, MIME{Symbol("text/plain")}(), f)
