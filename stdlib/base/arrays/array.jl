# `Array` over the VM's array intrinsics: constructors, literals, scalar indexing, iteration and copying.

export zeros, ones, fill, fill!, isassigned

Array{T,N}(::UndefInitializer, dims::Vararg{Integer,N}) where {T,N} = array_new(Array{T,N}, as_dims(dims)...)
Array{T,N}(::UndefInitializer, dims::Tuple{Vararg{Integer,N}}) where {T,N} = array_new(Array{T,N}, as_dims(dims)...)
Array{T}(::UndefInitializer, dims::Integer...) where {T} = new_array(T, as_dims(dims))
Array{T}(::UndefInitializer, dims::Tuple{Vararg{Integer}}) where {T} = new_array(T, as_dims(dims))
Array{T,1}() where {T} = array_new(Array{T,1}, 0)
Vector() = array_new(Array{Any,1}, 0)
Vector(::UndefInitializer, n::Integer) = array_new(Array{Any,1}, Int(n))
Matrix(::UndefInitializer, m::Integer, n::Integer) = array_new(Array{Any,2}, Int(m), Int(n))

Array{T,N}(x::Union{Nothing,Missing}, dims...) where {T,N} = fill!(Array{T,N}(undef, dims...), x)
Array{T}(x::Union{Nothing,Missing}, dims...) where {T} = fill!(Array{T}(undef, dims...), x)

Array{T,N}(A::AbstractArray{S,N}) where {T,N,S} = copyto!(new_array(T, as_dims(size(A))), A)
Array{T}(A::AbstractArray{S,N}) where {T,S,N} = Array{T,N}(A)
Array(A::AbstractArray{T,N}) where {T,N} = Array{T,N}(A)
Vector(A::AbstractArray{T,1}) where {T} = Array{T,1}(A)
Matrix(A::AbstractArray{T,2}) where {T} = Array{T,2}(A)

new_array(::Type{T}, dims::Tuple) where {T} = array_new(Array{T,nfields(dims)}, dims...)

as_dims(dims::Tuple{Vararg{Int}}) = dims
as_dims(dims::Tuple) = map(as_dimension, dims)
as_dimension(n::Integer) = Int(n)
as_dimension(axis::AbstractUnitRange) =
    first(axis) == 1 ? Int(length(axis)) : throw(unsupported("an Array whose indices do not start at 1"))

convert(::Type{T}, A::AbstractArray) where {T<:Array} = A isa T ? A : T(A)::T

function promote_rule(::Type{Array{T,N}}, ::Type{Array{S,N}}) where {T,S,N}
    R = promote_type(T, S)
    return R === T || R === S ? Array{R,N} : (Array{E,N} where {E})
end

# Literals

vect() = array_new(Array{Any,1}, 0)
vect(items...) = vector_of(literal_eltype(items), items)

getindex(::Type{T}) where {T} = array_new(Array{T,1}, 0)
getindex(::Type{T}, items...) where {T} = vector_of(T, items)

literal_eltype(::Tuple{T,Vararg{T}}) where {T} = T
function literal_eltype(items::Tuple)
    n = nfields(items)
    n == 2 && return promote_type(typeof(items[1]), typeof(items[2]))
    n == 3 && return promote_type(typeof(items[1]), promote_type(typeof(items[2]), typeof(items[3])))
    T = typeof(items[n])
    for i in n-1:-1:1
        S = typeof(items[i])
        S === T || (T = promote_type(S, T))
    end
    return T
end

# Short literals are written out, so that their tuple is never built.
@inline function vector_of(::Type{T}, items::Tuple) where {T}
    n = nfields(items)
    a = array_new(Array{T,1}, n)
    n > 4 && return fill_from_tuple!(a, items)
    n >= 1 && (a[1] = getfield(items, 1))
    n >= 2 && (a[2] = getfield(items, 2))
    n >= 3 && (a[3] = getfield(items, 3))
    n >= 4 && (a[4] = getfield(items, 4))
    return a
end

function fill_from_tuple!(a::Array, items::Tuple)
    for i in 1:nfields(items)
        a[i] = getfield(items, i)
    end
    return a
end

# Shape

length(a::Array) = array_length(a)
isempty(a::Array) = array_length(a) === 0
size(a::Array{T,1}) where {T} = (array_length(a),)
size(a::Array{T,2}) where {T} = (array_size(a, 1), array_size(a, 2))
size(a::Array{T,3}) where {T} = (array_size(a, 1), array_size(a, 2), array_size(a, 3))
size(a::Array{T,N}) where {T,N} = ntuple(d -> array_size(a, d), Val(N))
function size(a::Array{T,N}, d::Integer) where {T,N}
    d < 1 && throw(ErrorException("arraysize: dimension out of range"))
    return d == 1 && N >= 1 ? array_size(a, 1) : d == 2 &&
           N >= 2 ? array_size(a, 2) : N <= 2 ? 1 : array_size(a, Int(d))
end
axes(a::Array{T,1}) where {T} = (OneTo{Int}(array_length(a), Unchecked()),)
eachindex(a::Array) = OneTo{Int}(array_length(a), Unchecked())
firstindex(::Array) = 1
lastindex(a::Array) = array_length(a)
first(a::Array) = array_get(a, 1)
last(a::Array) = array_get(a, array_length(a))
elsize(::Type{<:Array{T}}) where {T} = aligned_sizeof(T)
sizeof(a::Array) = elsize(typeof(a)) * length(a)

# Indexing and iteration

getindex(a::Array, i::Int) = array_get(a, i)
getindex(a::Array, i::Integer) = array_get(a, to_index(i))
getindex(a::Array{T,2}, i::Int, j::Int) where {T} = array_get(a, i, j)
getindex(a::Array{T,2}, i::Integer, j::Integer) where {T} = array_get(a, to_index(i), to_index(j))
getindex(a::Array{T,3}, i::Integer, j::Integer, k::Integer) where {T} =
    array_get(a, to_index(i), to_index(j), to_index(k))
getindex(a::Array, i::CartesianIndex) = a[i.I...]
getindex(a::Array, ::Colon) = slice_of(a, 1, length(a))

function getindex(a::Array, r::UnitRange{Int})
    r.start > r.stop && return slice_of(a, 1, 0)
    (r.start >= 1 && r.stop <= length(a)) || throw(BoundsError(a, (r,)))
    return slice_of(a, r.start, r.stop - r.start + 1)
end

function slice_of(a::Array{T}, start::Int, n::Int) where {T}
    slice = array_new(Array{T,1}, n)
    n > 0 && array_copy(slice, 1, a, start, n)
    return slice
end

function setindex!(a::Array{T}, x, i::Int) where {T}
    array_set(a, x isa T ? x : convert(T, x), i)
    return a
end

function setindex!(a::Array{T}, x, i::Integer) where {T}
    array_set(a, x isa T ? x : convert(T, x), to_index(i))
    return a
end

function setindex!(a::Array{T,2}, x, i::Integer, j::Integer) where {T}
    array_set(a, x isa T ? x : convert(T, x), to_index(i), to_index(j))
    return a
end

function setindex!(a::Array{T,3}, x, i::Integer, j::Integer, k::Integer) where {T}
    array_set(a, x isa T ? x : convert(T, x), to_index(i), to_index(j), to_index(k))
    return a
end

setindex!(a::Array, x, i::CartesianIndex) = setindex!(a, x, i.I...)

iterate(a::Array) = array_length(a) < 1 ? nothing : (array_get(a, 1), 2)
iterate(a::Array, i::Int) = array_length(a) < i ? nothing : (array_get(a, i), i + 1)

isassigned(a::Array, i::Integer) = 1 <= i <= length(a) && array_isassigned(a, Int(i))
isassigned(a::Array, I::Integer...) =
    checkbounds(Bool, a, I...) && array_isassigned(a, linear_position(axes(a), as_dims(I)))

_unsetindex!(a::Array, i::Integer) = (array_unset(a, Int(i)); a)

# Filling and copying

similar(a::Array{T}) where {T} = new_array(T, size(a))

function fill!(a::Array{T}, x) where {T}
    array_fill(a, x isa T ? x : convert(T, x))
    return a
end

fill(x, dims::DimOrInd...) = fill(x, dims)
fill(x, dims::Tuple{Vararg{Union{Integer,OneTo}}}) = fill!(new_array(typeof(x), as_dims(dims)), x)

for (name, value) in ((:zeros, :zero), (:ones, :one))
    @eval $name(dims::DimOrInd...) = $name(Float64, dims)
    @eval $name(dims::Tuple{Vararg{DimOrInd}}) = $name(Float64, dims)
    @eval $name(::Type{T}, dims::DimOrInd...) where {T} = $name(T, dims)
    @eval $name(::Type{T}, dims::Tuple{Vararg{Union{Integer,OneTo}}}) where {T} =
        fill_new!(new_array(T, as_dims(dims)), $value(T))
end

# A new array of the machine's numbers is zero already, and a large one takes no memory until it is written.
fill_new!(a::Array{T}, x) where {T} = T <: Union{Bool,BitInteger,Float32,Float64} && x === zero(T) ? a : fill!(a, x)

function copy(a::Array)
    b = similar(a)
    n = length(a)
    n > 0 && array_copy(b, 1, a, 1, n)
    return b
end

collect(a::Array) = copy(a)

copyto!(dest::Array, src::Array) = copyto!(dest, 1, src, 1, length(src))

function copyto!(dest::Array, to::Integer, src::Array, from::Integer, n::Integer)
    n == 0 && return dest
    check_copy_span(dest, to, src, from, n)
    if eltype(dest) === eltype(src)
        array_copy(dest, Int(to), src, Int(from), Int(n))
    else
        for k in 0:Int(n)-1
            if isbitstype(eltype(src)) || array_isassigned(src, Int(from) + k)
                dest[to+k] = src[from+k]
            elseif !isbitstype(eltype(dest))
                array_unset(dest, Int(to) + k)
            end
        end
    end
    return dest
end
