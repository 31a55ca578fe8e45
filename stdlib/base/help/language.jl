# Docstrings for the types, builtins and macros of the language itself, which the VM and the compiler define.

"""
    a === b, a !== b

Whether no program could tell two values apart: mutable ones by identity, immutable ones by content.
"""
:(===), :(!==)

"""
    a != b, a < b, a <= b, a > b, a >= b

Comparisons, which may be chained. For a new type define `==`, and `isless` or `<`.
"""
:(!=), :(<), :(<=), :(>), :(>=)

"""
    !x, !f

The opposite of a `Bool`, or a function that gives the opposite of what `f` gives.
"""
:(!)

"""
    x |> f

`f(x)`.
"""
:(|>)

"""
    typeof(x), x isa T, S <: T, T >: S, x::T

The concrete type of a value; whether a value has a type; whether one type is a subtype of another; `x`, or a
`TypeError` if it is not a `T`.
"""
typeof, isa, :(<:), :(>:), typeassert

"""
    Any, Union{A,B}, Vector{T} where T, Type{T}, Vararg{T,N}

The type of all values; of those of either type; of those for some `T`; the type whose only instance is `T`; any number
of last arguments.
"""
Any, Union, UnionAll, Type, DataType, TypeVar, Vararg

"""
    nothing, Some(x)

The absence of a value, and a wrapper that tells a present `nothing` from it.
"""
nothing, Nothing, Some

"""
    missing, ismissing(x)

A value that is not known. Most operations on it give `missing` again.
"""
missing, Missing, ismissing

"""
    Ref(x), Ref{T}()

A mutable cell, read and written as `r[]`. Broadcasting treats it as one value.
"""
Ref

"""
    getfield(x, name), setfield!(x, name, value), isdefined(x, name), nfields(x), fieldtype(T, name), fieldname(T, i)

Reach fields without `getproperty` or conversion, and ask whether one is set, how many there are, and their types and
names.
"""
getfield, setfield!, isdefined, nfields, fieldtype, fieldname, hasfield, hasproperty

"""
    applicable(f, args...), invoke(f, types, args...), invokelatest(f, args...)

Whether a call has a method; call the method for `types`; call `f`, whose newest methods are always visible in Newt.
"""
applicable, invoke, invokelatest

"""
    throw(exception), rethrow([exception])

Raise any value, usually an `Exception`. In a `catch`, `rethrow` raises it again with its first trace.
"""
throw, rethrow, Exception

"""
    ErrorException(msg), ArgumentError(msg), AssertionError(msg), DimensionMismatch(msg), OverflowError(msg)

Exceptions that hold a message: from `error`, for a bad argument, from `@assert`, for sizes that do not fit, and for a
result that does not.
"""
ErrorException, ArgumentError, AssertionError, DimensionMismatch, OverflowError

"""
    BoundsError(collection, index), KeyError(key), DomainError(value[, msg]), InexactError(name, T, value),
    DivideError()

An index or key that is not there, an argument with no real result, a conversion that would lose something, and integer
division by zero.
"""
BoundsError, KeyError, DomainError, InexactError, DivideError

"""
    MethodError(f, args), TypeError(where, context, expected, got)

No single best method fits a call, and a value is not of the type that was required.
"""
MethodError, TypeError

"""
    UndefVarError(name), UndefRefError(), UndefKeywordError(name)

A variable, a field or element, or a required keyword argument was used without having been set.
"""
UndefVarError, UndefRefError, UndefKeywordError

"""
    fetch(task), put!(channel, x), yield(), current_task(), istaskdone(task)

Wait for a task's result; add to a channel, waiting for room; let other tasks run; the running task; whether one has
ended.
"""
fetch, put!, yield, current_task, istaskdone

"""
    lock([f,] l), unlock(l), trylock(l), ReentrantLock()

Take and release a lock, or hold it while `f` runs.
"""
lock, unlock, trylock, ReentrantLock

"""
    @inline definition, @noinline definition

Ask the specializer to inline a method, or never to.
"""
:(@inline), :(@noinline)

"""
    @inbounds code, @boundscheck code, @simd loop, @fastmath code, @nospecialize argument

Hints, which Newt accepts. They never change a result or make a program unsafe.
"""
:(@inbounds), :(@boundscheck), :(@simd), :(@fastmath), :(@nospecialize)

"""
    @goto name, @label name

Jump to a label in the same function.
"""
:(@goto), :(@label)

"""
    @isdefined name

Whether the variable has a value.
"""
:(@isdefined)

"""
    @__FILE__, @__DIR__, @__LINE__, @__MODULE__

The file, folder, line and module in which the call is written.
"""
:(@__FILE__), :(@__DIR__), :(@__LINE__), :(@__MODULE__)

"""
    @generated function f(args...) ... end

A method whose body sees the types of the arguments, and returns the code to run for them.
"""
:(@generated)

"""
    @doc name, @doc "text" definition

Look documentation up, or attach it. A string on the line before a definition does the latter.
"""
:(@doc)

"""
    @debug message key = value..., @warn ..., @error ...

Log a message at that level, as `@info` does.
"""
:(@debug), :(@warn), :(@error)
