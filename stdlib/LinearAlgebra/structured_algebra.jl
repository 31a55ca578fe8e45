# Arithmetic and broadcasting that keep the structure of a matrix, and visit only what it stores.

# The same elements in a matrix of no structure. It is dense unless the storage is not.
unwrapped(A::AbstractMatrix) = Matrix(A)

# `f`, which acts element by element and keeps zeros, applied to the storage of matrices of one structure.
map_stored(f, As::Diagonal...) = Diagonal(f(map(A -> A.diag, As)...))
map_stored(f, As::Bidiagonal...) = Bidiagonal(f(map(A -> A.dv, As)...), f(map(A -> A.ev, As)...), Symbol(As[1].uplo))
map_stored(f, As::Tridiagonal...) = Tridiagonal(ntuple(k -> f(map(A -> band(A, k - 2), As)...), Val(3))...)
map_stored(f, As::SymTridiagonal...) = SymTridiagonal(ntuple(k -> f(map(A -> diag(A, k - 1), As)...), Val(2))...)
map_stored(f, As::Union{UpperTriangular,UnitUpperTriangular}...) = UpperTriangular(f(map(unwrapped, As)...))
map_stored(f, As::Union{LowerTriangular,UnitLowerTriangular}...) = LowerTriangular(f(map(unwrapped, As)...))
map_stored(f, As::UpperHessenberg...) = UpperHessenberg(f(map(unwrapped, As)...))
map_stored(f, As::Symmetric...) = Symmetric(f(map(unwrapped, As)...), As[1].uplo)
map_stored(f, As::Hermitian...) = Hermitian(f(map(unwrapped, As)...), As[1].uplo)

# The same kind of matrix over `f` of its storage, which need not be filled in.
function map_storage(f, A::Structured)
    A isa Tridiagonal && isdefined(A, :du2) && return Tridiagonal(f(A.dl), f(A.d), f(A.du), f(A.du2))
    A isa Banded && return A isa SymTridiagonal ? SymTridiagonal(f(A.dv), f(A.ev)) : map_stored(f, A)
    wrapper = typeof(A).name.wrapper
    return A isa Mirrored ? wrapper(f(A.data), A.uplo) : wrapper(f(A.data))
end

Base.copy(A::Structured) = map_storage(copy, A)
Base.similar(A::Structured, ::Type{T}) where {T} = map_storage(data -> similar(data, T), A)
Base.AbstractArray{T}(A::Structured) where {T} = map_storage(AbstractArray{T}, A)
Base.AbstractArray{T,2}(A::Structured) where {T} = AbstractArray{T}(A)
Base.convert(::Type{S}, A::AbstractMatrix) where {S<:Structured} = A isa S ? A : restructured(S, A)::S

function restructured(::Type{S}, A::AbstractMatrix) where {S}
    wrapper, T = unwrap_unionall(S).name.wrapper, eltype(S)
    wrapper <: Banded && checksquare(A)
    B = A isa wrapper ? A : wrapper === Bidiagonal ? Bidiagonal(A, istriu(A) ? :U : :L) : wrapper(A)
    B === A || isequal(B, A) || B == A ||
        throw(A isa Banded ? ArgumentError("matrix cannot be represented as $(nameof(wrapper))") :
              InexactError(:convert, S, A))
    return T === Any ? B : map_storage(data -> convert(Array{T}, data), B)
end

function Base.copyto!(dest::Mirrored, A::AbstractMatrix)
    (dest isa Symmetric ? issymmetric(A) : ishermitian(A)) ||
        throw(ArgumentError("cannot copy to a $(nameof(typeof(dest))) matrix from one that is not"))
    copyto!(dest.data, A)
    return dest
end

function Base.fill!(A::Union{Banded,Mirrored}, x)
    value = convert(eltype(A), x)
    A isa Hermitian && !isreal(value) && throw(ArgumentError("cannot fill Hermitian matrix with a nonreal value"))
    A isa Mirrored || iszero(value) || size(A, 1) <= 1 + minimum(bandwidths(A)) || throw(ArgumentError(
        "array of type $(typeof(A)) and size $(size(A)) can not be filled with $x, " *
        "since some of its entries are constrained."))
    return fillstored!(A, value)
end

Base.conj!(A::Mirrored) = (conj!(A.data); A)

# Puts the result `X` of an operation on `A` where `A` was. A triangle need not stay one, nor keep ones on its diagonal.
function overwrite!(A, X)
    A isa AbstractTriangular && !(X isa UnitTriangular) || return copyto!(A, X)
    bandwidths(X) == bandwidths(A) || return copyto!(A.data, X)
    return copyto!(in_triangle(A.data, bandwidths(A)...), X)
end

Base.copyto!(dest::SymTridiagonal, A::SymTridiagonal) = (copyto!(dest.dv, A.dv); copyto!(dest.ev, diag(A, 1)); dest)

for name in (:-, :zero, :conj, :real, :float, :complex)
    @eval Base.$name(A::Structured) = map_stored($name, A)
end

Base.real(A::Union{Symmetric{<:Real},Hermitian{<:Real}}) = A

Base.permutedims(A::Union{Diagonal,SymTridiagonal{<:Number}}) = A
Base.permutedims(A::Bidiagonal) = Bidiagonal(A.dv, A.ev, A.uplo == 'U' ? :L : :U)
Base.permutedims(A::Tridiagonal) = Tridiagonal(A.du, A.d, A.dl)
Base.permutedims(A::Banded, order) = checked_dimension_order(A, order) == (1, 2) ? A : permutedims(A)

Base.map(f, A::Union{Banded{<:Number},AbstractTriangular{<:Number}}) = broadcast(f, A)
Base.map(f, A::Union{Banded{<:Number},AbstractTriangular{<:Number}}, B::Union{Banded,AbstractTriangular}) =
    (promote_shape(A, B); broadcast(f, A, B))

for op in (:+, :-)
    @eval function Base.$op(A::Structured, B::Structured)
        promote_shape(A, B)
        have_same_bands(A, B) && return map_stored($op, A, B)
        A isa Mirrored || B isa Mirrored || return with_bandwidths((i, j) -> $op(A[i, j], B[i, j]), A, B)
        C, model = $op(map(X -> X isa Mirrored ? unwrapped(X) : X, (A, B))...), A isa Mirrored ? A : B
        symmetric(X) = X isa Union{Symmetric,Diagonal,SymTridiagonal}
        symmetric(A) && symmetric(B) && return Symmetric(C, model.uplo)
        return is_self_adjoint(A) && is_self_adjoint(B) ? Hermitian(C, model.uplo) : C
    end
end

have_same_bands(A::Structured, B::Structured) =
    A isa Banded{<:Number} && typeof(A) === typeof(B) && band(A, 0) isa Vector && bandwidths(A) == bandwidths(B)

# Whether the type alone says so.
is_self_adjoint(A::AbstractMatrix) = A isa Union{SelfAdjoint,Diagonal{<:Real}}

scaled(f, A::Structured, x::Number) = A isa Hermitian && !(x isa Real) ? f(unwrapped(A)) : map_stored(f, A)

Base.:*(x::Number, A::Structured) = scaled(data -> x * data, A, x)
Base.:*(A::Structured, x::Number) = scaled(data -> data * x, A, x)
Base.:/(A::Structured, x::Number) = scaled(data -> data / x, A, x)
Base.:\(x::Number, A::Structured) = scaled(data -> x \ data, A, x)

for flip in (:adjoint, :transpose)
    @eval Base.$flip(D::Diagonal) = eltype(D) <: Real ? D : Diagonal(map($flip, D.diag))
    @eval Base.$flip(A::Bidiagonal) =
        Bidiagonal(flipped_band($flip, A.dv), flipped_band($flip, A.ev), A.uplo == 'U' ? :L : :U)
    @eval Base.$flip(A::Tridiagonal) = Tridiagonal(map(v -> flipped_band($flip, v), (A.du, A.d, A.dl))...)
    @eval Base.$flip(A::UpperTriangular) = LowerTriangular($flip(A.data))
    @eval Base.$flip(A::LowerTriangular) = UpperTriangular($flip(A.data))
    @eval Base.$flip(A::UnitUpperTriangular) = UnitLowerTriangular($flip(A.data))
    @eval Base.$flip(A::UnitLowerTriangular) = UnitUpperTriangular($flip(A.data))
end

flipped_band(flip, v::AbstractVector) = eltype(v) <: Real ? v : map(flip, v)

# Writing to the adjoint of a diagonal matrix writes to that matrix.
Base.adjoint(D::Diagonal{<:Complex}) =
    Diagonal(D.diag isa ReshapedArray{<:Any,1,<:AdjointAbsVec} ? D.diag.parent.parent : reshape(adjoint(D.diag), :))
Base.transpose(D::Diagonal{<:Number}) = D
Base.transpose(A::Union{Symmetric,SymTridiagonal,Hermitian{<:Real}}) = A
Base.adjoint(A::SelfAdjoint) = A

# The matrix whose elements `element(i, j)` gives, which are zero outside those diagonals, in the type that says so.
function with_bandwidths(element, n::Int, lower::Int, upper::Int, symmetric::Bool)
    if lower <= 1 && upper <= 1
        band_of(k::Int) = [element(i + max(-k, 0), i + max(k, 0)) for i in 1:n-abs(k)]
        lower == upper == 0 && return Diagonal(band_of(0))
        lower != upper && return Bidiagonal(band_of(0), band_of(upper - lower), upper == 1 ? :U : :L)
        return symmetric ? SymTridiagonal(band_of(0), band_of(1)) : Tridiagonal(band_of(-1), band_of(0), band_of(1))
    end
    A = [element(i, j) for i in 1:n, j in 1:n]
    return lower == 1 ? UpperHessenberg(A) : in_triangle(A, lower, upper)
end

# The same, for the bands that any of `matrices` has.
function with_bandwidths(element, matrices::AbstractMatrix...)
    m, n = size(matrices[1])
    m == n || return UpperHessenberg([element(i, j) for i in 1:m, j in 1:n])
    widths = reduce((a, b) -> max.(a, b), map(bandwidths, matrices))
    C = with_bandwidths(element, n, widths..., all(A -> A isa Union{Diagonal,SymTridiagonal}, matrices))
    return C isa UpperHessenberg && !any(A -> A isa UpperHessenberg, matrices) ? C.data : C
end

in_triangle(A::AbstractMatrix, lower::Int, upper::Int) =
    lower == 0 ? UpperTriangular(A) : upper == 0 ? LowerTriangular(A) : A

# Broadcasting

# `S` is the kind of the operands, if they are of one. The kind of the result depends on their bandwidths instead.
struct StructuredMatrixStyle{S} <: Broadcast.AbstractArrayStyle{2} end

StructuredMatrixStyle{S}(::Val{N}) where {S,N} = N == 2 ? StructuredMatrixStyle{S}() : Broadcast.DefaultArrayStyle{N}()

const StructuredMatrix = Union{Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal,UpperOrLowerTriangular}

# The signature is no narrower than Julia's, so that a package's method for its own matrices is more specific.
function Base.BroadcastStyle(::Type{S}) where {S<:StructuredMatrix}
    eltype(S) <: Number || return Broadcast.DefaultArrayStyle{2}()
    return StructuredMatrixStyle{S <: AbstractTriangular ? AbstractTriangular : typename(S).wrapper}()
end

Base.BroadcastStyle(a::StructuredMatrixStyle, b::StructuredMatrixStyle) =
    a === b ? a : StructuredMatrixStyle{AbstractMatrix}()

# What a broadcast gives where every structured operand is zero, or `missing` if that is not one value.
value_at_zero(x) =
    x isa Number ? x : x isa Union{Ref,Tuple{Any}} ? only(x) :
        x isa Union{Banded,AbstractTriangular} ? zero(eltype(x)) : missing
function value_at_zero(bc::Broadcast.Broadcasted)
    values = map(value_at_zero, bc.args)
    return any(ismissing, values) ? missing : bc.f(values...)
end

"Whether `iszero` can be asked of a `T`."
iszerodefined(T::Type) = T <: Number || T <: AbstractArray && iszerodefined(eltype(T))

fzeropreserving(bc::Broadcast.Broadcasted) = (x = value_at_zero(bc); iszerodefined(typeof(x)) && iszero(x))

function Base.copy(bc::Broadcast.Broadcasted{<:StructuredMatrixStyle})
    n, matrices = size(bc)[1], filter(x -> x isa AbstractMatrix, Broadcast.leaves(bc))
    n > 0 && all(A -> size(A) == (n, n), matrices) && fzeropreserving(bc) ||
        return copy(Broadcast.Broadcasted(Broadcast.DefaultArrayStyle{2}(), bc.f, bc.args, bc.axes))
    return with_bandwidths((i, j) -> bc[i, j], matrices...)
end

Base.similar(::Broadcast.Broadcasted{<:StructuredMatrixStyle}, ::Type{T}, shape) where {T} = similar(Array{T}, shape)
