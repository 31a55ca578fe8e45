# What everything else stands on: the VM's own names, properties, conversion and equality.

export Any, Nothing, Function, Type, DataType, Union, UnionAll, TypeVar, Vararg, Tuple, NamedTuple, Number, Real,
    AbstractFloat, Integer, Signed, Unsigned, Bool, Int8, Int16, Int32, Int64, Int128, UInt8, UInt16, UInt32, UInt64,
    UInt128, Int, UInt, Float16, Float32, Float64, AbstractChar, Char, AbstractString, String, Symbol, Module,
    AbstractArray, DenseArray, Array, nothing, Base, Core, Main
export ===, typeof, isa, <:, typeassert, throw, rethrow, tuple, getfield, setfield!, isdefined, nfields, fieldtype,
    objectid, invokelatest, invoke, applicable, getglobal, setglobal!
export ==, !=, !==, ≠, ≡, ≢, >:, identity, ifelse, isnothing, convert, oftype, getproperty, setproperty!, Cvoid

const Callable = Union{Function,Type}
const Bottom = Union{}
const Cvoid = Nothing

"""
    getproperty(x, name::Symbol)

What `x.name` calls. Unless a type defines it otherwise, it reads the field.
"""
getproperty(x, name::Symbol) = getfield(x, name)
getproperty(x::Tuple, index::Int) = getfield(x, index)
getproperty(m::Module, name::Symbol) = getglobal(m, name)

"""
    setproperty!(x, name::Symbol, value)

What `x.name = value` calls. Unless a type defines it otherwise, it converts the value and writes the field.
"""
@inline function setproperty!(x, name::Symbol, value)
    T = fieldtype(typeof(x), name)
    return setfield!(x, name, value isa T ? value : convert(T, value))
end

function setproperty!(m::Module, name::Symbol, value)
    T = global_type(m, name)
    return setglobal!(m, name, value isa T ? value : convert(T, value))
end

"""
    convert(T, x)

The value of type `T` that stands for `x`. Assignment to a field, an element or a typed variable calls it.
"""
convert(::Type{Any}, x) = x
convert(::Type{T}, x::T) where {T} = x
convert(::Type{Union{}}, x) = throw(ArgumentError("cannot convert a value to Union{} for assignment"))

# A union with `Nothing` or `Missing` converts to what is left of it.
convert(::Type{T}, x) where {T>:Nothing} = convert_to_present(T, x)
convert(::Type{T}, x) where {T>:Missing} = convert_to_present(T, x)
convert(::Type{T}, x) where {T>:Union{Nothing,Missing}} = convert_to_present(T, x)
convert(::Type{T}, x::T) where {T>:Nothing} = x
convert(::Type{T}, x::T) where {T>:Missing} = x
convert(::Type{T}, x::T) where {T>:Union{Nothing,Missing}} = x

@inline function convert_to_present(::Type{T}, x) where {T}
    x isa T && return x
    Present = typesplit(T, Union{Nothing,Missing})
    Present === Union{} && error("cannot convert a value to ", T >: Missing ? "missing" : "nothing", " for assignment")
    Present === T && throw(MethodError(convert, (T, x)))
    return convert(Present, x)
end

"`y`, converted to the type of `x`."
oftype(x, y) = convert(typeof(x), y)

"""
    x == y

Whether the values are equal. Unless a type defines it otherwise, this is `===`.
"""
==(x, y) = x === y
==(A::Type, B::Type) = A <: B && B <: A
!=(x, y) = !(x == y)
!==(x, y) = not_int(x === y)
const ≠ = !=
const ≡ = ===
const ≢ = !==

(>:)(A, B) = B <: A

"Returns its argument."
identity(x) = x

"`x` if the condition holds, else `y`. Unlike with `?:`, both are evaluated."
ifelse(condition::Bool, x, y) = condition ? x : y

"Whether `x` is `nothing`."
isnothing(x) = x === nothing

Nothing() = nothing
Tuple{}() = ()
Box() = new_from_tuple(Box, ())
Box(contents) = new_from_tuple(Box, (contents,))

inferencebarrier(x) = invokelatest(identity, x)
donotdelete(xs...) = nothing

# Stands for "no such key" where any value could be a real one.
const secret_table_token = Symbol("#absent from the table#")
