# Element types that nothing declares: joined from the values seen, or inferred when there are no values.

# `T` without the members of its union that are subtypes of `Unwanted`.
function typesplit(T, Unwanted)
    T <: Unwanted && return Union{}
    return T isa Union ? Union{typesplit(T.a, Unwanted),typesplit(T.b, Unwanted)} : T
end

promote_union(T) = T isa Union ? promote_type(promote_union(T.a), promote_union(T.b)) : T

nonnothingtype(T::Type) = typesplit(T, Nothing)

"""
    Base.promote_typejoin(S, T)

A type that holds values of both: their `typejoin`, except that `Nothing` and `Missing` make a union.
"""
@inline function promote_typejoin(S, T)
    S <: T && return T
    T <: S && return S
    Absent = Union{Nothing,Missing}
    (Nothing <: S || Missing <: S || Nothing <: T || Missing <: T) || return typejoin(S, T)
    return Union{S,T,typejoin(typesplit(S, Absent), typesplit(T, Absent))}
end

# The element type that collecting values of the inferred type `T` could reach.
@inline promote_typejoin_union(::Type{T}) where {T} = isconcretetype(T) ? T : join_union_members(T)

function join_union_members(T::Type)
    T isa Union && return promote_typejoin(join_union_members(T.a), join_union_members(T.b))
    (T isa DataType && T <: Tuple && !isvatuple(T)) && return Tuple{map(join_union_members, fieldtypes(T))...}
    (T isa DataType && T !== Union{} && T <: Type) && return T.parameters[1] isa Type ? typeof(T.parameters[1]) : T
    return T
end

"""
    Base.promote_op(f, types...)

What inference expects `f` to return for arguments of those types. It may be wider than the truth.
"""
promote_op(f, ::Type{A}) where {A} = return_type(f, Tuple{A})
promote_op(f, ::Type{A}, ::Type{B}) where {A,B} = return_type(f, Tuple{A,B})
promote_op(f, types::Type...) = return_type(f, Tuple{types...})

const _return_type = return_type

# Never called: its inferred result is the type of any element of `itr`.
function any_element(itr)
    for x in itr
        unknowable_condition() && return x
    end
    throw(nothing)
end

unknowable_condition() = invokelatest(isodd, 1)::Bool

default_eltype(itr) = promote_typejoin_union(return_type(any_element, Tuple{typeof(itr)}))
default_eltype(::Generator{I,Type{T}}) where {I,T} = T

macro default_eltype(itr)
    return Expr(:call, default_eltype, esc(itr))
end
