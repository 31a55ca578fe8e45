# `reinterpret` on arrays: a view of the same bytes as elements of another type.

# Reading needs every byte of a `T` to be part of a field in the parent, and writing needs the reverse.
struct ReinterpretArray{T,N,S,A<:AbstractArray{S},IsReshaped} <: AbstractArray{T,N}
    parent::A
    readable::Bool
    writable::Bool
end

const ReshapedReinterpretArray = ReinterpretArray{T,N,S,A,true} where {T,N,S,A<:AbstractArray{S}}
const NonReshapedReinterpretArray = ReinterpretArray{T,N,S,A,false} where {T,N,S,A<:AbstractArray{S,N}}

struct PaddingError <: Exception
    S::Type
    T::Type
end

showerror(io::IO, error::PaddingError) = print(io, "Padding of type $(error.S) is not compatible with type $(error.T).")

function reinterpret(::Type{T}, A::AbstractArray{S,N}) where {T,S,N}
    T === S && return A
    A isa NonReshapedReinterpretArray && A.readable && A.writable && return reinterpret(T, A.parent)
    check_reinterpretable(T, S)
    if sizeof(T) != sizeof(S)
        N == 0 && throw(ArgumentError(
            "cannot reinterpret a zero-dimensional `$S` array to `$T` which is of a different size"))
        size(A, 1) * sizeof(S) % sizeof(T) == 0 || throw(ArgumentError(
            "cannot reinterpret an `$S` array to `$T` whose first dimension has size `$(size(A, 1))`.\n" *
            "The resulting array would have non-integral first dimension.\n"))
        firstindex(A, 1) == 1 || throw(ArgumentError(
            "cannot reinterpret a `$S` array to `$T` when the first axis is $(axes1(A)). Try reshaping first."))
    end
    return ReinterpretArray{T,N,S,typeof(A),false}(A, covers_fields(S, T), covers_fields(T, S))
end

function reinterpret(::typeof(reshape), ::Type{T}, A::AbstractArray{S,N}) where {T,S,N}
    T === S && return A
    A isa ReshapedReinterpretArray && eltype(A.parent) === T && return A.parent
    check_reinterpretable(T, S)
    sizeof(T) == sizeof(S) || check_regroupable(T, A)
    M = N + cmp(sizeof(S), sizeof(T))
    return ReinterpretArray{T,M,S,typeof(A),true}(A, covers_fields(S, T), covers_fields(T, S))
end

function check_reinterpretable(T::Type, S::Type)
    for U in (S, T)
        isbitstype(U) || throw(ArgumentError("cannot reinterpret `$S` as `$T`, type `$U` is not a bits type"))
    end
    sizeof(T) == 0 != sizeof(S) &&
        throw(ArgumentError("cannot reinterpret a `$S` array to `$T` which is a singleton type"))
    return nothing
end

function check_regroupable(T::Type, A::AbstractArray{S}) where {S}
    call = "`reinterpret(reshape, $T, a)` where `eltype(a)` is $S"
    sizeof(S) == 0 && throw(ArgumentError("$call requires that $T be a singleton type, since $S is one"))
    ratio, excess = divrem(max(sizeof(T), sizeof(S)), min(sizeof(T), sizeof(S)))
    excess == 0 || throw(ArgumentError(
        "`reinterpret(reshape, T, a)` requires that one of `sizeof(T)` (got $(sizeof(T))) " *
        "and `sizeof(eltype(a))` (got $(sizeof(S))) be an integer multiple of the other"))
    sizeof(T) < sizeof(S) && return nothing
    ndims(A) == 0 &&
        throw(ArgumentError("cannot reinterpret a zero-dimensional `$S` array to `$T` which is of a larger size"))
    axes1(A) == 1:ratio || throw(ArgumentError(
        "$call requires that `axes(a, 1)` (got $(axes1(A))) be equal to 1:$ratio (from the ratio of element sizes)"))
    return nothing
end

packed_size(T::Type) = isprimitivetype(T) ? sizeof(T) : sum(packed_size, fieldtypes(T); init=0)

# Whether, in arrays of each over the same bytes, no field of a `B` lies on the padding of an `A`.
function covers_fields(::Type{A}, ::Type{B}) where {A,B}
    (isprimitivetype(A) || packed_size(A) == sizeof(A) || sizeof(B) == 0) && return true
    return all(k -> is_field_byte(A, k % sizeof(A)) || !is_field_byte(B, k % sizeof(B)), 0:lcm(sizeof(A), sizeof(B))-1)
end

is_field_byte(T::Type, offset::Int) =
    0 <= offset < sizeof(T) &&
    (isprimitivetype(T) || any(k -> is_field_byte(fieldtype(T, k), offset - Int(fieldoffset(T, k))), 1:fieldcount(T)))

function axes(A::ReinterpretArray{T,N,S,P,reshaped}) where {T,N,S,P,reshaped}
    shape = axes(A.parent)
    sizeof(T) == sizeof(S) && return shape
    reshaped || return (OneTo(length(shape[1]) * sizeof(S) ÷ sizeof(T)), tail(shape)...)
    return N < ndims(P) ? tail(shape) : (OneTo(sizeof(S) ÷ sizeof(T)), shape...)
end

size(A::ReinterpretArray) = map(length, axes(A))
sizeof(A::ReinterpretArray) = length(A) * elsize(A)
elsize(::Type{<:ReinterpretArray{T}}) where {T} = sizeof(T)
parent(A::ReinterpretArray) = A.parent
dataids(A::ReinterpretArray) = dataids(A.parent)
unaliascopy(A::ReinterpretArray{T}) where {T} =
    A isa ReshapedReinterpretArray ? reinterpret(reshape, T, unaliascopy(A.parent)) :
        reinterpret(T, unaliascopy(A.parent))
similar(A::ReinterpretArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = similar(A.parent, T, dims)
IndexStyle(::Type{<:ReinterpretArray}) = IndexLinear()

is_same_word(T::Type, S::Type) = isprimitivetype(T) && isprimitivetype(S) && sizeof(T) == sizeof(S)
has_dense_bytes(A::ReinterpretArray{T,N,S}) where {T,N,S} = A.parent isa Array && elsize(A.parent) == sizeof(S)

# The parent's elements that element `i` overlaps, their bytes, and where in those it starts.
function overlapped_bytes(A::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    start, before = (i - firstindex(A)) * sizeof(T), firstindex(A.parent) - 1
    span = before+div(start, sizeof(S))+1:before+cld(start + sizeof(T), sizeof(S))
    bytes = zeros(UInt8, length(span) * sizeof(S))
    for k in span
        store_plain(bytes, (k - first(span)) * sizeof(S), A.parent[k])
    end
    return span, bytes, rem(start, sizeof(S))
end

function regrouped_number(::Type{T}, source::AbstractArray{S}, i::Int) where {T,S}
    start, offset = divrem((i - 1) * sizeof(T), sizeof(S))
    Word = unsigned_of_size(sizeof(T))
    sizeof(T) < sizeof(S) && return bitcast(T, (reinterpret(Unsigned, source[start+1]) >> 8offset) % Word)
    word = zero(Word)
    for k in div(sizeof(T), sizeof(S)):-1:1
        word = word << 8sizeof(S) | reinterpret(Unsigned, source[start+k]) % Word
    end
    return bitcast(T, word)
end

function getindex(A::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    checkbounds(A, i)
    A.readable || throw(PaddingError(T, S))
    issingletontype(T) && return T.instance
    is_same_word(T, S) && return reinterpret(T, A.parent[i])
    if Union{T,S} <: Union{BitInteger,IEEEFloat} && !has_offset_axes(A.parent)
        return regrouped_number(T, A.parent, i)
    end
    has_dense_bytes(A) && return load_plain(T, A.parent, (i - 1) * sizeof(T))
    _, bytes, offset = overlapped_bytes(A, i)
    return load_plain(T, bytes, offset)::T
end

function setindex!(A::ReinterpretArray{T,N,S}, x, i::Int) where {T,N,S}
    checkbounds(A, i)
    A.writable || throw(PaddingError(T, S))
    issingletontype(T) && return (convert(T, x); A)
    is_same_word(T, S) && return (A.parent[i] = reinterpret(S, convert(T, x)); A)
    has_dense_bytes(A) && return (store_plain(A.parent, (i - 1) * sizeof(T), convert(T, x)); A)
    span, bytes, offset = overlapped_bytes(A, i)
    store_plain(bytes, offset, convert(T, x))
    for k in span
        A.parent[k] = load_plain(S, bytes, (k - first(span)) * sizeof(S))
    end
    return A
end
