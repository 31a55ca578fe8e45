# Questions about types. The VM keeps types in a table of its own, so what Julia has as their fields is computed here.

export supertype, nameof, parentmodule, isconcretetype, isabstracttype, isprimitivetype, isstructtype, ismutabletype,
    isdispatchtuple, ismutable, isimmutable, isbits, isbitstype, sizeof, typejoin, typeintersect, instances

# The parameters or field types of a type.
struct SimpleVector
    items::Tuple
end

svec(items...) = SimpleVector(items)

length(v::SimpleVector) = nfields(v.items)
isempty(v::SimpleVector) = length(v) == 0
firstindex(::SimpleVector) = 1
lastindex(v::SimpleVector) = length(v)
keys(v::SimpleVector) = OneTo(length(v))
axes(v::SimpleVector) = (keys(v),)
getindex(v::SimpleVector, i::Integer) = 1 <= i <= length(v) ? getfield(v.items, Int(i)) : throw(BoundsError(v, i))
getindex(v::SimpleVector, indices::AbstractVector) = SimpleVector(v.items[indices])
rest(v::SimpleVector, i::Int=1) = v[i:end]
isassigned(v::SimpleVector, i::Integer) = 1 <= i <= length(v)
iterate(v::SimpleVector, i::Int=1) = i <= length(v) ? (getfield(v.items, i), i + 1) : nothing
==(a::SimpleVector, b::SimpleVector) = a.items == b.items
hash(v::SimpleVector, h::UInt) = hash(v.items, h)

function show(io::IO, v::SimpleVector)
    print(io, "svec(")
    show_separated(io, v.items)
    print(io, ')')
end

no_such_property(@nospecialize(x), name::Symbol) = ErrorException("type $(nameof(typeof(x))) has no field $name")

getproperty(T::Type, name::Symbol) = type_property(T, name)

@inline function type_property(T::DataType, name::Symbol)
    name === :parameters && return constant_struct(SimpleVector, type_parts(T))
    name === :name && return type_declaration(T)
    name === :super && return supertype(T)
    name === :types && return constant_struct(SimpleVector, type_field_types(T))
    name === :instance || throw(no_such_property(T, name))
    return issingletontype(T) ? getfield(type_instance(T), 1) : throw(UndefRefError())
end

@inline function type_property(T::Union, name::Symbol)
    name === :a && return getfield(type_parts(T), 1)
    name === :b && return Union{tail(type_parts(T))...}
    throw(no_such_property(T, name))
end

@inline function type_property(T::UnionAll, name::Symbol)
    name === :var && return getfield(type_parts(T), 1)
    name === :body && return getfield(type_parts(T), 2)
    throw(no_such_property(T, name))
end

type_property(T::TypeofBottom, name::Symbol) = throw(no_such_property(T, name))

@inline function getproperty(var::TypeVar, name::Symbol)
    index = name === :name ? 1 : name === :lb ? 2 : name === :ub ? 3 : throw(no_such_property(var, name))
    return getfield(type_parts(var), index)
end

function getproperty(v::TypeofVararg, name::Symbol)
    index = name === :T ? 1 : name === :N ? 2 : throw(no_such_property(v, name))
    parts = type_parts(v)
    return index <= nfields(parts) ? getfield(parts, index) : throw(UndefRefError())
end

@inline function getproperty(declaration::TypeName, name::Symbol)
    name === :name && return declared_name(declaration)
    name === :wrapper && return declared_wrapper(declaration)
    name === :module && return parentmodule(declared_wrapper(declaration))
    name === :mt && return MethodTable(declaration)
    name === :n_uninitialized && return Int32(length(declaration.names) - declared_always_set(declaration))
    name === :names && return SimpleVector(type_field_names(declared_wrapper(declaration)))
    throw(no_such_property(declaration, name))
end

TypeVar(name::Symbol) = type_var(name, Union{}, Any)
TypeVar(name::Symbol, upper) = type_var(name, Union{}, upper)
TypeVar(name::Symbol, lower, upper) = type_var(name, lower, upper)
UnionAll(var::TypeVar, body) = union_all(var, body)

const Typeof = dispatch_type

rewrap_unionall(body, T) = T isa UnionAll ? union_all(T.var, rewrap_unionall(body, T.body)) : body
uniontypes(T) = T isa Union ? Any[type_parts(T)...] : T === Union{} ? Any[] : Any[T]
unionlen(T) = T isa Union ? nfields(type_parts(T)) : 1
has_free_typevars(T) = type_has_free_vars(T)
isvarargtype(x) = x isa TypeofVararg
unwrapva(x) = !(x isa TypeofVararg) ? x : type_parts(x) === () ? Any : x.T
isType(T) = T isa DataType && type_declaration(T) === type_declaration(Type)
iskindtype(T) = T === DataType || T === UnionAll || T === Union || T === TypeofBottom

@inline function isvatuple(T)
    body = unwrap_unionall(T)
    (body isa DataType && body <: Tuple) || return false
    parts = type_parts(body)
    return nfields(parts) > 0 && getfield(parts, nfields(parts)) isa TypeofVararg
end

function typename(T::Type)
    declaration = type_declaration(T)
    declaration === nothing || return declaration
    members = map(typename, type_parts(unwrap_unionall(T)))
    (isempty(members) || !allequal(members)) &&
        error("typename does not apply to unions whose components have different typenames")
    return members[1]
end

"The type that `T` was declared a subtype of."
supertype(T::DataType) = iskindtype(T) ? unwrap_unionall(Type) : type_supertype(T)
supertype(T::UnionAll) = union_all(T.var, supertype(T.body))

"The name of a type, function or module, without its module or parameters."
nameof(T::DataType) = declared_name(T)
nameof(T::UnionAll) = nameof(unwrap_unionall(T))

function nameof(f::Function)
    name = declared_function(typeof(f))
    return name === nothing ? declared_name(typeof(f)) : name
end

# Julia has these in Core. Newt keeps them in Base with all the rest.
const CORE_TYPE_NAMES = (:Any, :Nothing, :Function, :Type, :DataType, :Union, :UnionAll, :TypeofBottom, :TypeVar,
    :TypeofVararg, :TypeName, :SimpleVector, :Box, :Tuple, :NamedTuple, :Number, :Real, :AbstractFloat, :Integer,
    :Signed, :Unsigned, :Bool, :Int8, :Int16, :Int32, :Int64, :Int128, :UInt8, :UInt16, :UInt32, :UInt64, :UInt128,
    :Float16, :Float32, :Float64, :AbstractChar, :Char, :AbstractString, :String, :Symbol, :Module, :AbstractArray,
    :DenseArray, :Array, :Pair, :Ref, :Expr, :QuoteNode, :LineNumberNode, :GlobalRef, :Task, :Method, :IO, :Exception,
    :ErrorException, :ArgumentError, :AssertionError, :BoundsError, :TypeError, :MethodError, :UndefVarError,
    :UndefKeywordError, :UndefRefError, :DivideError, :InexactError, :DomainError, :OverflowError, :StackOverflowError,
    :OutOfMemoryError, :InterruptException, :LoadError, :InitError, :UndefInitializer, :WeakRef)

"The module in which a type, function or module was defined."
function parentmodule(T::Union{DataType,UnionAll})
    home = declared_module(T)
    return home === Base && declared_name(T) in CORE_TYPE_NAMES ? Core : home
end
parentmodule(f::Function) = declared_module(typeof(f))

declared_kind_of(T) = T isa Type && type_declaration(T) !== nothing ? declared_kind(T) : :none

"Whether `T` can be the type of a value."
isconcretetype(T) = type_is_concrete(T)
isabstracttype(T) = declared_kind_of(T) === :abstract
isprimitivetype(T) = declared_kind_of(T) === :primitive
isstructtype(T) = (kind = declared_kind_of(T); kind === :struct || kind === :mutable || kind === :opaque)

@inline function ismutabletype(T)
    kind = declared_kind_of(T)
    return kind === :mutable || (kind === :opaque && !(T <: Union{Union,UnionAll,TypeofBottom,TypeofVararg}))
end

"Whether `x` is an instance of a mutable type."
ismutable(x) = ismutabletype(typeof(x))
isimmutable(x) = !ismutable(x)
issingletontype(T) = T isa DataType && nfields(type_instance(T)) == 1

function isdispatchtuple(T)
    (T isa DataType && T <: Tuple && !has_free_typevars(T)) || return false
    return all(P -> isType(P) || (isconcretetype(P) && !iskindtype(P)), type_parts(T))
end

"Whether `T` is plain data: immutable, and with no references to other values."
isbitstype(T) = type_is_bits(T)
isbitsunion(T) = T isa Union && all(isbitstype, uniontypes(T))
bitsunionsize(T::Union) = maximum(sizeof, uniontypes(T))
isbits(x) = type_is_bits(typeof(x))
datatype_pointerfree(T::DataType) = isprimitivetype(T) || all(isbitstype, type_field_types(T))
datatype_fieldcount(T::DataType) = has_definite_fields(T) ? fieldcount(T) : nothing
isconcretedispatch(T) = isconcretetype(T) && !iskindtype(T)
allocatedinline(T::Type) = isbitsunion(T) || (isconcretetype(T) && !ismutabletype(T) && !iskindtype(T))
datatype_alignment(T::DataType) =
    declared_kind_of(T) === :mutable ? maximum(type_alignment, fieldtypes(T); init=1) : type_alignment(T)
datatype_fieldtypes(T::DataType) = T.types

# The room that Julia gives an element of an array.
@inline function aligned_sizeof(T::Type)
    isbitstype(T) && return sizeof(Tuple{T})
    allocatedinline(T) || return sizeof(Int)
    alignment = maximum(type_alignment, uniontypes(T))
    return cld(sizeof(T), alignment) * alignment
end

function datatype_haspadding(T::DataType)
    (isprimitivetype(T) || fieldcount(T) == 0) && return false
    is_padded(F) = isbitsunion(F) || (allocatedinline(F) && datatype_haspadding(F))
    return sum(stored_field_size, fieldtypes(T)) != sizeof(T) || any(is_padded, fieldtypes(T))
end

"The size in bytes that Julia gives an instance of a type, or a value."
sizeof(x) = sizeof(typeof(x))

@inline function sizeof(T::Type)
    bytes = type_size(T)
    return bytes >= 0 ? bytes : isbitsunion(T) ? bitsunionsize(T) : throw(indefinite_size(T))
end

function indefinite_size(@nospecialize(T))
    T === Union{} &&
        return ErrorException("The empty type does not have a definite size since it does not have instances.")
    subject = isabstracttype(T) ? "Abstract type $(nameof(T))" :
        T isa DataType || T <: Array ? "Type $(nameof(T))" : "Argument is an incomplete $T type and"
    return ErrorException("$subject does not have a definite size.")
end

"The nearest common supertype of the types, other than a union."
typejoin() = Union{}
typejoin(A) = A
typejoin(A, B) = type_join(A isa TypeVar ? A.ub : A, B isa TypeVar ? B.ub : B)
typejoin(A, B, C, more...) = typejoin(typejoin(A, B), C, more...)

"A type that covers the values that belong to both `A` and `B`."
typeintersect(A, B) = type_meet(A::Type, B::Type)

morespecific(A::Type, B::Type) = type_more_specific(A, B)

"All the instances of an enumeration."
function instances end
