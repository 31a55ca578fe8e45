# Values that hold for the extent of a call, and in the tasks that it makes. Julia has had them since 1.11.

import Base: Scope

export ScopedValue, with, @with

mutable struct ScopedValue{T}
    const default::Union{Some{T},Nothing}

    ScopedValue{T}() where {T} = new{T}(nothing)
    ScopedValue{T}(value) where {T} = new{T}(Some{T}(value))
end

ScopedValue(value::T) where {T} = ScopedValue{T}(value)

Base.eltype(::Type{ScopedValue{T}}) where {T} = T

"`Some` of the current value, or `nothing` if there is none."
get(scoped::ScopedValue{T}) where {T} = scope_lookup(scoped, scoped.default)::Union{Some{T},Nothing}

Base.isassigned(scoped::ScopedValue) = get(scoped) !== nothing
Base.getindex(scoped::ScopedValue) = isassigned(scoped) ? something(get(scoped)) : throw(KeyError(scoped))

function Base.show(io::IO, scoped::ScopedValue)
    print(io, typeof(scoped), '(', isassigned(scoped) ? repr(scoped[]; context=io) : "undefined", ')')
end

"Call `f` with each scoped value set."
with(f) = f()
with(f, setting::Pair{<:ScopedValue}, more::Pair{<:ScopedValue}...) =
    with_scope(() -> with(f, more...), setting.first, Some{eltype(setting.first)}(setting.second))

# Not a closure, so that the body may `return`, or be a statement of the top level.
macro with(args...)
    enter = Expr(:call, :enter_scope, map(esc, front(args))...)
    return Expr(:block, :(outer = $enter), Expr(:tryfinally, esc(last(args)), :(current_task().scope = outer)))
end

# Gives the scope to go back to.
function enter_scope(settings::Pair{<:ScopedValue}...)
    outer = current_task().scope
    current_task().scope = foldl(settings; init=outer) do scope, (scoped, value)
        Scope(scoped, Some{eltype(scoped)}(value), scope)
    end
    return outer
end
