# Functions made from functions: composition, negation, partial application, constants and splatting.

export |>, ∘, ComposedFunction, Returns, splat

|>(x, f) = f(x)

"""
    Fix1(f, x)

The function `y -> f(x, y)`.
"""
struct Fix1{F,T} <: Function
    f::F
    x::T
    Fix1(f, x) = new{dispatch_type(f),dispatch_type(x)}(f, x)
end

(fixed::Fix1)(y) = fixed.f(fixed.x, y)

"""
    Fix2(f, x)

The function `y -> f(y, x)`.
"""
struct Fix2{F,T} <: Function
    f::F
    x::T
    Fix2(f, x) = new{dispatch_type(f),dispatch_type(x)}(f, x)
end

(fixed::Fix2)(y) = fixed.f(y, fixed.x)

"""
    Base.Fix{N}(f, x)

The function that calls `f` with `x` put in as argument number `N`.
"""
struct Fix{N,F,T} <: Function
    f::F
    x::T

    function Fix{N}(f, x) where {N}
        (N isa Int && N >= 1) || throw(ArgumentError("expected `N` in `Fix{N}` to be integer greater than 0, got $N"))
        return new{N,dispatch_type(f),dispatch_type(x)}(f, x)
    end
end

function (fixed::Fix{N})(args...; kw...) where {N}
    given = length(args)
    given >= N - 1 || throw(ArgumentError("expected at least $(N - 1) arguments to `Fix{$N}`, but got $given"))
    return fixed.f(ntuple(i -> args[i], Val{N - 1}())..., fixed.x, rest(args, N)...; kw...)
end

struct ComposedFunction{O,I} <: Function
    outer::O
    inner::I
    ComposedFunction{O,I}(outer, inner) where {O,I} = new{O,I}(outer, inner)
    ComposedFunction(outer, inner) = new{dispatch_type(outer),dispatch_type(inner)}(outer, inner)
end

(composed::ComposedFunction)(args...; kw...) = composed.outer(composed.inner(args...; kw...))

"""
    f ∘ g

The function that applies `g`, and then `f` to the result.
"""
∘(f) = f
∘(f, g) = ComposedFunction(f, g)
∘(f, g, h, more...) = ∘(f ∘ g, h, more...)

!(f::Function) = ComposedFunction(!, f)
!(f::ComposedFunction{typeof(!)}) = f.inner

function show(io::IO, composed::ComposedFunction)
    composed.outer isa ComposedFunction ? show(io, composed.outer) : show_composed_part(io, composed.outer)
    print(io, " ∘ ")
    show_composed_part(io, composed.inner)
end

function show(io::IO, negated::ComposedFunction{typeof(!)})
    print(io, '!')
    show_composed_part(io, negated.inner)
end

function show_composed_part(io::IO, f)
    enclose = f isa ComposedFunction ? f.outer !== (!) : f isa Function && isoperator(nameof(f))
    enclose && print(io, '(')
    show(io, f)
    enclose && print(io, ')')
    return nothing
end

"""
    Returns(value)

The function that returns `value` whatever its arguments.
"""
struct Returns{V} <: Function
    value::V
    Returns{V}(value) where {V} = new{V}(value)
    Returns(value) = new{dispatch_type(value)}(value)
end

(constant::Returns)(args...; kw...) = constant.value

struct Splat{F} <: Function
    f::F
    Splat(f) = new{dispatch_type(f)}(f)
end

(spread::Splat)(args) = spread.f(args...)

"""
    splat(f)

The function `args -> f(args...)`.
"""
splat(f) = Splat(f)

function show(io::IO, spread::Splat)
    print(io, "splat(")
    show(io, spread.f)
    print(io, ')')
end

for Wrapper in (:ComposedFunction, :Splat, :Returns)
    @eval show(io::IO, ::MIME{Symbol("text/plain")}, f::$Wrapper) = show(io, f)
end

print(io::IO, f::Union{ComposedFunction,Splat}) = show(io, f)
