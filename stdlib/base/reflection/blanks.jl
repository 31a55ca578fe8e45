# Objects whose fields are set later, as when a value that holds itself is read back from a file.

# An instance of the struct `T` with placeholders in its first `count` fields, or in as many of them as can have one.
function blank_instance(T::DataType, count::Int=fieldcount(T), enclosing::Vector{Type}=Type[])
    fields = Iterators.map(F -> placeholder(F, Type[enclosing; T]), fieldtypes(T)[1:count])
    return new_from_tuple(T, Tuple(something(x) for x in Iterators.takewhile(!isnothing, fields)))
end

# `Some` value of the type, or `nothing`.
function placeholder(T::Type, enclosing::Vector{Type})
    for candidate in (nothing, missing, 0, 0.0, "", :_, (), (;), identity, Any, Main)
        candidate isa T && return Some(candidate)
    end
    isconcretetype(T) || for narrower in narrower_types(T)
        found = placeholder(narrower, enclosing)
        found === nothing || return found
    end
    (isconcretetype(T) && !(T in enclosing)) || return nothing
    isbitstype(T) && return Some(blank_bits(T))
    return Some(T <: Array ? T(undef, ntuple(_ -> 0, ndims(T))) : blank_instance(T, fieldcount(T), enclosing))
end

# Where to look for a value of an abstract type.
function narrower_types(T::Type)
    T isa Union && return uniontypes(T)
    T <: AbstractArray && return filter(A -> A <: T, Type[Vector{eltype(T)}, Matrix{eltype(T)}])
    T <: AbstractDict && return filter(D -> D <: T, Type[Dict{fieldtypes(eltype(T))...}])
    return isabstracttype(T) ? subtypes(T) : Type[]
end

# `Expr(:new, T)`.
new_blank(::Type{T}) where {T} =
    isbitstype(T) ? blank_bits(T) : blank_instance(T, Compiler.datatype_min_ninitialized(T))

blank_bits(::Type{T}) where {T} = Vector{T}(undef, 1)[1]
