# Products of vectors and matrices.

export dot, ⋅, cross, ×, mul!, lmul!, rmul!, axpy!, axpby!, BLAS

matprod(a, b) = a * b + a * b

function product_eltype(A::AbstractArray{T}, B::AbstractArray{S}) where {T,S}
    promote_type(T, S) <: Union{Bool,BitInteger,HardwareFloat} && isconcretetype(T) && isconcretetype(S) &&
        return typeof(matprod(zero(T), zero(S)))
    sampled = T <: Number && S <: Number && isconcretetype(T) && isconcretetype(S) && !isempty(A) && !isempty(B)
    return sampled ? typeof(matprod(first(A), first(B))) : promote_typejoin_union(promote_op(matprod, T, S))
end

# A product is of the kind of its right factor.
function product_array(A::AbstractMatrix, B::AbstractVecOrMat)
    T, dims = product_eltype(A, B), as_dims((size(A, 1), tail(size(B))...))
    return A isa Structured || B isa Structured || joins_specially(B) ? new_array(T, dims) : similar(B, T, dims)
end

dense(::Type{T}, A::AbstractArray) where {T} = A isa Array{T} ? A : Array{T}(A)

function Base.:*(A::AbstractMatrix, B::AbstractMatrix)
    A isa RowVector || check_product(A, B)
    A isa RowVector && B isa AdjOrTrans{<:Number,<:RowVector} && return A * B[:, 1]
    A isa RowVector && return flip_of(A)(flip_of(A)(B) * A.parent)
    if A isa Diagonal && B isa Union{Banded,AbstractTriangular}
        return with_bandwidths((i, j) -> A.diag[i] * B[i, j], size(A, 1), bandwidths(B)..., false)
    elseif B isa Diagonal && A isa Union{Banded,AbstractTriangular}
        return with_bandwidths((i, j) -> A[i, j] * B.diag[j], size(A, 1), bandwidths(A)..., false)
    end
    return in_common_triangle(mul!(product_array(A, B), A, B), A, B)
end

# A product or quotient `C` of `A` and `B`, as triangular if they are so in the same way.
function in_common_triangle(C, A::AbstractVecOrMat, B::AbstractVecOrMat)
    C isa Matrix && (A isa Masked || B isa Masked || A isa Bidiagonal && B isa Diagonal) || return C
    lower, upper = max.(bandwidths(A), bandwidths(B))
    (A isa UpperHessenberg || B isa UpperHessenberg) && bandwidths(A)[1] + bandwidths(B)[1] == 1 &&
        return UpperHessenberg(C)
    A isa UnitTriangular && B isa UnitTriangular && min(lower, upper) == 0 && return map_storage(Returns(C), A)
    return in_triangle(C, lower, upper)
end

function Base.:*(A::AbstractMatrix, x::AbstractVector)
    A isa Adjoint && A.parent isa AbstractVector && eltype(A) <: Number && return dot(A.parent, x)
    check_product(A, x)
    y = mul!(product_array(A, x), A, x)
    return A isa RowVector ? y[1] : y
end

Base.:*(x::AbstractVector, B::AbstractMatrix) = B isa RowVector ? x .* B : as_matrix(x) * B

# Multiplying by the vector first keeps every step a vector.
Base.:*(A::AbstractMatrix, B::AbstractMatrix, x::AbstractVector) = A isa RowVector ? (A * B) * x : A * (B * x)

function check_product(A::AbstractVecOrMat, B::AbstractVecOrMat)
    size(A, 2) == size(B, 1) || throw(product_mismatch(A, B))
    return require_one_based_indexing(A, B)
end

@noinline function product_mismatch(A::AbstractVecOrMat, B::AbstractVecOrMat)
    a, b = "($(size(A, 1)),$(size(A, 2)))", "($(size(B, 1)),$(size(B, 2)))"
    # Julia words it one way for BLAS, and another for the rest.
    if promote_eltype(A, B) <: BlasFloat
        B isa AbstractMatrix && return DimensionMismatch("A has dimensions $a but B has dimensions $b")
        return DimensionMismatch("second dimension of A, $(size(A, 2)), does not match length of x, $(length(B))")
    end
    second = B isa AbstractMatrix ? "matrix B has dimensions $b" : "vector B has length $(length(B))"
    return DimensionMismatch("matrix A has dimensions $a, $second")
end

"`C = A * B * alpha + C * beta`, in place."
mul!(C, A, B) = mul!(C, A, B, true, false)

function mul!(C, A, B, alpha, beta)
    product = A * B
    return add_scaled!(C, product isa UniformScaling ? product(checksquare(C)) : product, alpha, beta)
end

function mul!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, alpha::Number, beta::Number) where {T}
    check_product(A, B)
    m, n = size(A, 1), size(B, 2)
    (size(C, 1), size(C, 2)) == (m, n) ||
        throw(DimensionMismatch("result C has dimensions $((size(C, 1), size(C, 2))), needs $((m, n))"))
    (C === A || C === B) && !(A isa Diagonal || B isa Diagonal) && !isempty(C) &&
        throw(ArgumentError("output matrix must not be aliased with input matrix"))
    if C isa Array && isone(alpha) && iszero(beta) && C !== A && C !== B
        return product!(C, A, B)
    elseif is_kernel_product(C, A, B) && is_factor_for(T, alpha) && is_factor_for(T, beta) && !iszero(alpha) &&
           !mightalias(C, A) && !mightalias(C, B)
        iszero(beta) || isone(beta) || (C .*= beta)
        return kernel_product!(C, A, B, alpha, !iszero(beta))
    end
    return add_scaled!(C, product!(new_array(product_eltype(A, B), size(C)), A, B), alpha, beta)
end

# A `beta` of zero ignores what `C` held, even if that was `NaN` or nothing at all.
function add_scaled!(C::AbstractArray, X::AbstractArray, alpha::Number, beta::Number)
    length(C) == length(X) ||
        throw(DimensionMismatch("result C has dimensions $(size(C)), needs $(size(X))"))
    iszero(alpha) && !iszero(beta) && return C .*= beta
    C isa Diagonal && size(X) == size(C) && isbanded(X, 0, 0) && return (add_scaled!(C.diag, diag(X), alpha, beta); C)
    return iszero(beta) ? map!(x -> x * alpha, C, X) : map!((x, c) -> x * alpha + c * beta, C, X, C)
end

function product!(C::Array{T}, A::AbstractVecOrMat, B::AbstractVecOrMat) where {T}
    size(A, 2) == 0 && return isempty(C) ? C : fill!(C, zero(T))
    is_kernel_product(C, A, B) && return kernel_product!(C, A, B, true, false)
    T <: Number && A isa Diagonal && B isa Array && return C .= A.diag .* B
    T <: Number && A isa Matrix && B isa Diagonal && return C .= A .* permutedims(B.diag)
    if T <: Number && isconcretetype(T) && promote_eltype(A, B) === T && C !== B
        A isa Banded && B isa Array && return product_by_bands!(C, A, B)
        is_triangle_product(A, B) && return triangle_product!(C, A, B)
    end
    is_plain = T <: Union{HardwareFloat,BitInteger} && B isa AbstractMatrix && !(A isa Banded || B isa Banded)
    is_plain && return dense_product!(C, dense(eltype(A), A), dense(eltype(B), B))
    return banded_product!(C, A isa Banded ? A : dense(eltype(A), A), B isa Banded ? B : dense(eltype(B), B))
end

# Two rows and two columns at a time, which halves the reads. An odd last one is paired with itself.
function dense_product!(C::Array, A::Array, B::Array)
    m, inner, n = size(A, 1), size(A, 2), size(B, 2)
    for j in 0:2:n-1, i in 1:2:m
        below, beside = min(i + 1, m), min(j + 1, n - 1)
        a1, a2, b1, b2 = A[i], A[below], B[1+j*inner], B[1+beside*inner]
        c11, c21, c12, c22 = map(term -> reduce_first(+, term), (a1 * b1, a2 * b1, a1 * b2, a2 * b2))
        for k in 1:inner-1
            a1, a2, b1, b2 = A[i+k*m], A[below+k*m], B[1+k+j*inner], B[1+k+beside*inner]
            c11, c21, c12, c22 = c11 + a1 * b1, c21 + a2 * b1, c12 + a1 * b2, c22 + a2 * b2
        end
        C[i+j*m], C[below+j*m], C[i+beside*m], C[below+beside*m] = c11, c21, c12, c22
    end
    return C
end

is_kernel_product(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat) where {T} =
    is_writable(C) && !(A isa Banded || B isa Banded || is_triangle_product(A, B)) && promote_eltype(A, B) === T &&
    length(C) * size(A, 2) > SMALL_PRODUCT

is_factor_for(::Type{T}, x::Number) where {T} =
    x isa Union{Bool,BitInteger,HardwareFloat} || T <: Complex && x isa Complex && is_factor_for(T, real(x))

function kernel_product!(C::AbstractVecOrMat{T}, A::AbstractVecOrMat, B::AbstractVecOrMat, alpha::Number,
                         add::Bool) where {T}
    flipped = A isa AdjOrTrans && A.parent === B ? A : B isa AdjOrTrans && B.parent === A ? B : nothing
    # `A' * A` has to be exactly Hermitian, or it could not be factorized as such.
    is_mirrored = flipped !== nothing && C isa AbstractMatrix && !add && isreal(alpha)
    routine = is_mirrored ? :multiply_lower : add ? :multiply_add : :multiply
    scaled_kernel(routine, alpha, C, windowed(T, A), windowed(T, B))
    is_mirrored && mirror_triangle!(flip_of(flipped), C, 'L')
    return C
end

function product_by_bands!(C::Array, A::Banded, B::Array)
    n, below, diagonal, above = size(A, 1), band(A, -1), band(A, 0), band(A, 1)
    for before in 0:n:length(B)-1
        set_products!(C, diagonal, B, before, n)
        below === nothing || add_products!(C, before + 1, below, B, before, n - 1)
        above === nothing || add_products!(C, before, above, B, before + 1, n - 1)
    end
    return C
end

function set_products!(C::Array, a::AbstractVector, b::Array, offset::Int, count::Int)
    for i in 1:count
        C[offset+i] = a[i] * b[offset+i]
    end
end

function add_products!(C::Array, to::Int, a::AbstractVector, b::Array, from::Int, count::Int)
    for i in 1:count
        C[to+i] += a[i] * b[from+i]
    end
end

# For one vector, filling in the other triangle would take longer than the product.
is_triangle_product(A::AbstractVecOrMat, x::AbstractVecOrMat) =
    x isa Vector && (A isa Mirrored && A.data isa Matrix ||
                     A isa AbstractTriangular && A.data isa Union{Matrix,AdjOrTrans{<:Any,<:Matrix}})

# Goes down the columns that are stored. Each element counts for its own place, for its mirror image, or for both.
function triangle_product!(y::Array, A::AbstractMatrix, x::Vector)
    n, is_flipped = length(x), A.data isa AdjOrTrans
    data = is_flipped ? A.data.parent : A.data
    flip = A isa Hermitian || A.data isa Adjoint ? adjoint : transpose
    is_upper = A isa Mirrored ? A.uplo == 'U' : (bandwidths(A)[1] == 0) != is_flipped
    fill!(y, zero(eltype(y)))
    for j in 1:n
        factor, before, total = x[j], (j - 1) * n, y[j]
        is_upper || (total += A[j, j] * factor)
        for i in (is_upper ? (1:j-1) : (j+1:n))
            a = data[before+i]
            is_flipped || (y[i] += a * factor)
            (is_flipped || A isa Mirrored) && (total += flip(a) * x[i])
        end
        y[j] = is_upper ? total + A[j, j] * factor : total
    end
    return y
end

function banded_product!(C::Array, A::AbstractVecOrMat, B::AbstractVecOrMat)
    lower, upper = bandwidths(A)
    is_narrow = A isa Banded && B isa Banded && eltype(C) <: Number && isconcretetype(eltype(C))
    is_narrow && fill!(C, zero(eltype(C)))
    for j in 1:size(B, 2), i in (is_narrow ? (max(1, j - 2):min(size(A, 1), j + 2)) : (1:size(A, 1)))
        terms = A isa Banded ? intersect(stored_rows(B, j), i-lower:i+upper) : stored_rows(B, j)
        start = isempty(terms) ? 1 : first(terms)
        total = reduce_first(+, A[i, start] * factor_at(B, start, j))
        for k in start+1:(isempty(terms) ? 0 : last(terms))
            total += A[i, k] * factor_at(B, k, j)
        end
        C[i+(j-1)*size(A, 1)] = total
    end
    return C
end

factor_at(B::AbstractVecOrMat, k::Int, j::Int) = B isa AbstractVector ? B[k] : B[k, j]

lmul!(a, B) = a isa Number && !(B isa Structured) ? map!(x -> a * x, B, B) : overwrite!(B, a * B)
rmul!(A, b) = b isa Number && !(A isa Structured) ? map!(x -> x * b, A, A) : overwrite!(A, A * b)

check_same_length(x::AbstractArray, y::AbstractArray) =
    length(x) == length(y) || throw(DimensionMismatch("x has length $(length(x)), but y has length $(length(y))"))

axpy!(a, x::AbstractArray, y::AbstractArray) = axpby!(a, x, true, y)

function axpy!(a, x::AbstractArray, from::AbstractArray{<:Integer}, y::AbstractArray, to::AbstractArray{<:Integer})
    length(from) == length(to) ||
        throw(DimensionMismatch("rx has length $(length(from)), but ry has length $(length(to))"))
    axpy!(a, view(x, from), view(y, to))
    return y
end

function axpby!(a, x::AbstractArray, b, y::AbstractArray)
    check_same_length(x, y)
    return iszero(b) ? map!(p -> p * a, y, x) : map!((p, q) -> p * a + q * b, y, x, y)
end

dot(x::Number, y::Number) = conj(x) * y

function dot(x::AbstractArray, y::AbstractArray)
    n = length(x)
    n == length(y) || throw(DimensionMismatch(
        "first array has length $n which does not match the length of the second, $(length(y))."))
    n == 0 && return reduce_first(+, dot(zero(eltype(x)), zero(eltype(y))))
    n > SMALL_PRODUCT && is_flat(x) && is_flat(y) && have_windows(x, y) && return kernel_dot(x, y)
    x isa Array{Float64} && y isa Array{Float64} && n > 8 && return interleaved_dot(x, y)
    i, j = firstindex(x), firstindex(y)
    total = reduce_first(+, dot(x[i], y[j]))
    for k in 1:n-1
        total += dot(x[i+k], y[j+k])
    end
    return total
end

# In four sums, whose additions can overlap.
function interleaved_dot(x::Array{T}, y::Array{T}) where {T<:Union{Float32,Float64}}
    term(k::Int) = Float64(x[k]) * Float64(y[k])
    a = b = c = d = 0.0
    for k in 4:4:length(x)
        a, b, c, d = a + term(k - 3), b + term(k - 2), c + term(k - 1), d + term(k)
    end
    total = a + b + c + d
    for k in length(x)-length(x)%4+1:length(x)
        total += term(k)
    end
    return total
end

is_flat(x::AbstractArray) = x isa Union{Array,AbstractVector}

function kernel_dot(x::AbstractArray{T}, y::AbstractArray{T}) where {T}
    total = Vector{T}(undef, 1)
    kernel(:multiply, total, adjoint(vec(x)), vec(y))
    return total[1]
end

function dot(x, y)
    isempty(x) || typeof(first(x)) !== typeof(x) || throw(MethodError(dot, (x, y)))
    xs, ys = collect(x), collect(y)
    length(xs) == length(ys) || throw(DimensionMismatch("x and y are of different lengths!"))
    return dot(xs, ys)
end

dot(x, A, y) = dot(x, A * y)

function cross(a::AbstractVector, b::AbstractVector)
    length(a) == length(b) == 3 || throw(DimensionMismatch("cross product is only defined for vectors of length 3"))
    return [a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]]
end

const ⋅ = dot
const × = cross

function Base.kron(A::AbstractVecOrMat, B::AbstractVecOrMat)
    A isa Diagonal && B isa Diagonal && return Diagonal(kron(A.diag, B.diag))
    if A isa Diagonal && B isa Banded && !isempty(A) && !isempty(B)
        n = size(B, 1)
        element(i, j) = A[cld(i, n), cld(j, n)] * B[mod1(i, n), mod1(j, n)]
        return with_bandwidths(element, size(A, 1) * n, bandwidths(B)..., B isa SymTridiagonal)
    end
    A isa RowVector{<:Number} && B isa RowVector{<:Number} && return flip_of(A)(kron(A.parent, vec(flip_of(A)(B))))
    blocks = [A[i, j] * B[k, l] for k in axes(B, 1), i in axes(A, 1), l in axes(B, 2), j in axes(A, 2)]
    product = A isa BitArray && B isa BitArray ? BitArray(blocks) : blocks
    return A isa AbstractVector && B isa AbstractVector ? vec(product) :
           reshape(product, size(A, 1) * size(B, 1), size(A, 2) * size(B, 2))
end

Base.kron(a::Union{Number,AbstractVecOrMat}, b::Union{Number,AbstractVecOrMat}) = a * b
Base.kron(a, b, c, more...) = kron(kron(a, b), c, more...)
Base.kron!(C, A, B) = C .= kron(A, B)

function Base.:^(A::AbstractMatrix, p::Integer)
    checksquare(A)
    A isa Diagonal && return Diagonal(A.diag .^ p)
    eltype(A) <: Integer && promote_op(^, eltype(A), typeof(p)) === BigInt != eltype(A) && return big(A)^p
    if p < 0 && eltype(A) <: Integer
        isone(A) || isone(-A) || throw(DomainError(p, "Cannot raise an integer matrix x to a negative power $p."))
    end
    result = power_by_squaring(p < 0 && !(eltype(A) <: Integer) ? inv(A) : eltype(A) === Bool ? Int.(A) : A, abs(p))
    return A isa Mirrored ? map_storage(Returns(Matrix(result)), A) : result
end

function Base.muladd(A::AbstractVecOrMat, B::AbstractVecOrMat, c::Union{Number,AbstractArray})
    product = A * B
    return product isa RowVector && c isa Union{Number,RowVector} ? broadcast(+, product, c) : product .+ c
end

"The operations a second of a product of two matrices of `n` rows, at its quickest in `ntrials` tries."
function peakflops(n::Integer=1024; eltype::DataType=Float64, ntrials::Integer=3, parallel::Bool=false)
    A = ones(eltype, n, n)
    return 2 * Float64(n)^3 / minimum(_ -> (start = time_ns(); A * A; time_ns() - start), 1:ntrials) * 1e9
end
