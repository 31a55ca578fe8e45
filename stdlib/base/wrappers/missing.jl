# `missing`: its propagation through operators, three-valued logic, and ways to skip or replace it.

export Missing, missing, ismissing, MissingException, nonmissingtype, skipmissing, coalesce, @coalesce

struct Missing end

const missing = Missing()

struct MissingException <: Exception
    msg::AbstractString
end

showerror(io::IO, e::MissingException) = print(io, "MissingException: ", e.msg)
show(io::IO, ::Missing) = print(io, "missing")

ismissing(x) = x === missing
isunordered(::Missing) = true

nonmissingtype(T::Type) = typesplit(T, Missing)

promote_rule(T::Type{>:Missing}, S::Type) = promote_with_absent(T, S)
promote_rule(T::Type{>:Nothing}, S::Type) = promote_with_absent(T, S)
promote_rule(T::Type{>:Union{Nothing,Missing}}, S::Type) = promote_with_absent(T, S)

# Promotes the rest of a union with `Nothing` or `Missing`, which stay in it.
function promote_with_absent(T::Type, S::Type)
    Present = typesplit(T, Union{Nothing,Missing})
    Present >: T && return Any
    return Union{promote_type(Present, S),typeintersect(T, Union{Nothing,Missing})}
end

for op in (:(==), :(<), :min, :max)
    @eval $op(::Missing, ::Missing) = missing
    @eval $op(::Missing, ::Any) = missing
    @eval $op(::Any, ::Missing) = missing
end

isapprox(::Missing, ::Missing; kw...) = missing
isapprox(::Missing, ::Any; kw...) = missing
isapprox(::Any, ::Missing; kw...) = missing
isequal(::Missing, ::Missing) = true
isequal(::Missing, ::Any) = false
isequal(::Any, ::Missing) = false
isless(::Missing, ::Missing) = false
isless(::Missing, ::Any) = false
isless(::Any, ::Missing) = true
minmax(::Missing, ::Missing) = (missing, missing)
minmax(::Missing, ::Any) = (missing, missing)
minmax(::Any, ::Missing) = (missing, missing)

for f in (:(!), :(~), :(+), :(-), :(*), :(&), :(|), :xor, :zero, :one, :oneunit, :isfinite, :isinf, :isodd, :iseven,
          :isinteger, :isreal, :isnan, :iszero, :isone, :ispow2, :transpose, :adjoint, :float, :complex, :conj, :abs,
          :abs2, :real, :imag, :sign, :inv, :min, :max, :sin, :cos, :tan, :asin, :acos, :atan, :sinh, :cosh, :tanh,
          :asinh, :acosh, :atanh, :exp, :exp2, :exp10, :expm1, :log, :log2, :log10, :log1p, :sqrt, :cbrt, :fourthroot,
          :exponent)
    @eval $f(::Missing) = missing
end

for f in (:zero, :one, :oneunit, :float, :complex)
    @eval $f(T::Type{>:Missing}) = applied_to_present_type($f, T)
end

function applied_to_present_type(f, T::Type)
    Present = nonmissingtype(T)
    Present === T && throw(MethodError(f, (T,)))
    gives_type = f === float || f === complex
    Present === Union{} && return gives_type ? Missing : missing
    return gives_type ? Union{f(Present),Missing} : f(Present)
end

for op in (:(+), :(-), :(*), :(/), :(^), :mod, :rem, :div, :fld, :cld, :atan, :hypot, :log)
    @eval $op(::Missing, ::Missing) = missing
    @eval $op(::Missing, ::Number) = missing
    @eval $op(::Number, ::Missing) = missing
end

^(::Missing, ::Integer) = missing
*(::Missing, ::Union{AbstractString,AbstractChar}) = missing
*(::Union{AbstractString,AbstractChar}, ::Missing) = missing
div(::Missing, ::Union{Missing,Number}, ::RoundingMode) = missing
div(::Number, ::Missing, ::RoundingMode) = missing
clamp(::Missing, lo, hi) = missing
sincosd(::Missing) = (missing, missing)

round(::Missing, ::RoundingMode=RoundNearest; kw...) = missing
round(T::Type, ::Missing, ::RoundingMode=RoundNearest) = missing_as(T)

for f in (:ceil, :floor, :trunc)
    @eval $f(::Missing; kw...) = missing
    @eval $f(T::Type, ::Missing) = missing_as(T)
end

for f in (:round, :ceil, :floor, :trunc)
    @eval $f(::Type{Union{T,Missing}}, x::Real) where {T<:Integer} = $f(T, x)
end

function missing_as(T::Type)
    T >: Missing && return missing
    throw(MissingException("cannot convert a missing value to type $T: use Union{$T, Missing} instead"))
end

(&)(::Missing, b::Bool) = b ? missing : false
(&)(a::Bool, ::Missing) = a ? missing : false
(|)(::Missing, b::Bool) = b ? true : missing
(|)(a::Bool, ::Missing) = a ? true : missing

for op in (:(&), :(|), :xor)
    @eval $op(::Missing, ::Missing) = missing
    @eval $op(::Missing, ::Integer) = missing
    @eval $op(::Integer, ::Missing) = missing
end

"""
    coalesce(xs...)

The first argument that is not `missing`, or else `missing`.
"""
coalesce() = missing
coalesce(x, others...) = x
coalesce(::Missing, others...) = coalesce(others...)

"""
    @coalesce(xs...)

Like `coalesce`, but evaluates no more arguments than it needs.
"""
macro coalesce(expressions...)
    return first_present_expression(expressions, missing)
end

struct SkipMissing{T}
    x::T
end

"""
    skipmissing(itr)

The elements of `itr` that are not `missing`, under their own indices.
"""
skipmissing(itr) = SkipMissing(itr)

IteratorSize(::Type{<:SkipMissing}) = SizeUnknown()
IteratorEltype(::Type{SkipMissing{T}}) where {T} = IteratorEltype(T)
eltype(::Type{SkipMissing{T}}) where {T} = nonmissingtype(eltype(T))
IndexStyle(::Type{SkipMissing{T}}) where {T} = IndexStyle(T)
eachindex(itr::SkipMissing) = Iterators.filter(i -> itr.x[i] !== missing, eachindex(itr.x))
keys(itr::SkipMissing) = Iterators.filter(i -> itr.x[i] !== missing, keys(itr.x))
filter(f, itr::SkipMissing{<:AbstractArray}) = collect(eltype(itr), Iterators.filter(f, itr))

# Floats are summed in pairs, as those of an array are, which loses fewer digits.
function mapreduce(f, op, itr::SkipMissing{<:AbstractArray}; options...)
    is_float_sum = eltype(itr) <: HardwareFloat && (op === add_sum || op === (+)) && isempty(options)
    return is_float_sum ? mapreduce(f, op, collect(itr)) : mapfoldl(f, op, itr; options...)
end

function iterate(itr::SkipMissing, state...)
    next = iterate(itr.x, state...)
    while next !== nothing
        item = next[1]
        item === missing || return (item, next[2])
        next = iterate(itr.x, next[2])
    end
    return nothing
end

function getindex(itr::SkipMissing, indices...)
    value = itr.x[indices...]
    value === missing && throw(MissingException("the value at index $indices is missing"))
    return value
end

function show(io::IO, itr::SkipMissing)
    print(io, "skipmissing(")
    show(io, itr.x)
    print(io, ')')
end
