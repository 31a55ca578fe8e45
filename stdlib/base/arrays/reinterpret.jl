# `reinterpret` on arrays: a view of the same bytes as elements of another type.

struct ReinterpretArray{T,N,S,A<:AbstractArray{S},IsReshaped} <: AbstractArray{T,N}
    parent::A
    dims::Tuple{Vararg{Int,N}}
end

function reinterpret(::Type{T}, A::AbstractArray{S,N}) where {T,S,N}
    T === S && return A
    check_reinterpretable(T, S)
    if N == 0
        sizeof(T) == sizeof(S) || throw(ArgumentError(
            "cannot reinterpret a zero-dimensional `$S` array to `$T` which is of a different size"))
        return ReinterpretArray{T,0,S,typeof(A),false}(A, ())
    end
    is_same_word(T, S) || require_one_based_indexing(A)
    rows, excess = divrem(size(A, 1) * sizeof(S), sizeof(T))
    excess == 0 || throw(ArgumentError(
        "cannot reinterpret an `$S` array to `$T` whose first dimension has size `$(size(A, 1))`.\n" *
        "The resulting array would have non-integral first dimension.\n"))
    return ReinterpretArray{T,N,S,typeof(A),false}(A, (rows, tail(size(A))...))
end

function reinterpret(::typeof(reshape), ::Type{T}, A::AbstractArray{S}) where {T,S}
    T === S && return A
    check_reinterpretable(T, S)
    fits = sizeof(T) <= sizeof(S) ? sizeof(S) % sizeof(T) == 0 : size(A, 1) * sizeof(S) == sizeof(T)
    fits || throw(ArgumentError("cannot reinterpret an `$S` array of size $(size(A)) to `$T` by reshaping"))
    dims = sizeof(T) == sizeof(S) ? size(A) : sizeof(T) < sizeof(S) ? (div(sizeof(S), sizeof(T)), size(A)...) :
        tail(size(A))
    return ReinterpretArray{T,length(dims),S,typeof(A),true}(A, dims)
end

function check_reinterpretable(T::Type, S::Type)
    for U in (T, S)
        isbitstype(U) || throw(ArgumentError("cannot reinterpret `$S` as `$T`, type `$U` is not a bits type"))
        packed_size(U) == sizeof(U) > 0 || throw(ArgumentError("Padding of type $T is not compatible with type $S."))
    end
end

packed_size(T::Type) = isprimitivetype(T) ? sizeof(T) : sum(packed_size, fieldtypes(T); init=0)

size(A::ReinterpretArray) = A.dims
axes(A::ReinterpretArray{T,N,S}) where {T,N,S} = is_same_word(T, S) ? axes(A.parent) : map(oneto, A.dims)
sizeof(A::ReinterpretArray) = length(A) * elsize(A)
elsize(::Type{<:ReinterpretArray{T}}) where {T} = sizeof(T)
parent(A::ReinterpretArray) = A.parent
dataids(A::ReinterpretArray) = dataids(A.parent)
IndexStyle(::Type{<:ReinterpretArray}) = IndexLinear()

is_same_word(T::Type, S::Type) = isprimitivetype(T) && isprimitivetype(S) && sizeof(T) == sizeof(S)

# The parent's elements that element `i` overlaps, their bytes, and where in those it starts.
function overlapped_bytes(A::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    start = (i - 1) * sizeof(T)
    span = div(start, sizeof(S))+1:cld(start + sizeof(T), sizeof(S))
    bytes = zeros(UInt8, length(span) * sizeof(S))
    for k in span
        store_plain!(bytes, (k - first(span)) * sizeof(S), A.parent[k])
    end
    return span, bytes, rem(start, sizeof(S))
end

function regrouped_integer(::Type{T}, source::AbstractArray{S}, i::Int) where {T,S}
    start, offset = divrem((i - 1) * sizeof(T), sizeof(S))
    sizeof(T) < sizeof(S) && return (source[start+1] >> 8offset) % T
    word = zero(T)
    for k in div(sizeof(T), sizeof(S)):-1:1
        word = word << 8sizeof(S) | unsigned(source[start+k]) % T
    end
    return word
end

function getindex(A::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    checkbounds(A, i)
    is_same_word(T, S) && return reinterpret(T, A.parent[i])
    T <: BitInteger && S <: BitInteger && return regrouped_integer(T, A.parent, i)
    _, bytes, offset = overlapped_bytes(A, i)
    return load_plain(T, bytes, offset)::T
end

function setindex!(A::ReinterpretArray{T,N,S}, x, i::Int) where {T,N,S}
    checkbounds(A, i)
    is_same_word(T, S) && return (A.parent[i] = reinterpret(S, convert(T, x)); A)
    span, bytes, offset = overlapped_bytes(A, i)
    store_plain!(bytes, offset, convert(T, x))
    for k in span
        A.parent[k] = load_plain(S, bytes, (k - first(span)) * sizeof(S))
    end
    return A
end

word_of_size(n::Int) = n == 1 ? UInt8 : n == 2 ? UInt16 : n == 4 ? UInt32 : n == 8 ? UInt64 : UInt128

# Writes `x` after the first `offset` bytes, lowest byte first.
function store_plain!(bytes::Vector{UInt8}, offset::Int, x::T) where {T}
    if isprimitivetype(T)
        word = reinterpret(word_of_size(sizeof(T)), x)
        for k in 1:sizeof(T)
            bytes[offset+k] = (word >> (8 * (k - 1))) % UInt8
        end
    else
        for k in 1:fieldcount(T)
            store_plain!(bytes, offset, getfield(x, k))
            offset += sizeof(fieldtype(T, k))
        end
    end
    return bytes
end

function load_plain(::Type{T}, bytes::Vector{UInt8}, offset::Int) where {T}
    if isprimitivetype(T)
        word = zero(word_of_size(sizeof(T)))
        for k in sizeof(T):-1:1
            word = word << 8 | bytes[offset+k]
        end
        return reinterpret(T, word)
    end
    fields = Any[]
    for F in fieldtypes(T)
        push!(fields, load_plain(F, bytes, offset))
        offset += sizeof(F)
    end
    return T <: Tuple ? (fields...,) : new_from_tuple(T, (fields...,))
end
