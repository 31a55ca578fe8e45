# The BLAS routines that programs call by name, on top of the generic operations.

import LinearAlgebra: BlasComplex, BlasFloat, BlasInt, BlasReal, Hermitian, LowerTriangular, Symmetric, THREAD_COUNT,
    UnitLowerTriangular, UnitUpperTriangular, UpperTriangular, axpby!, axpy!, checksquare, dot, libblastrampoline,
    mul!, norm, rotate!, sym_uplo, thread_count

export asum, blascopy!, dotc, dotu, gbmv, gbmv!, gemm, gemm!, gemv, gemv!, ger!, hemm, hemm!, hemv, hemv!, her!, her2k,
    her2k!, herk, herk!, hpmv!, iamax, nrm2, rot!, sbmv, sbmv!, scal, scal!, spmv!, spr!, symm, symm!, symv, symv!,
    syr!, syr2k, syr2k!, syrk, syrk!, trmm, trmm!, trmv, trmv!, trsm, trsm!, trsv, trsv!

const libblas = libblastrampoline
const liblapack = libblastrampoline

macro blasfunc(name) QuoteNode(Symbol(name, "64_")) end

set_num_threads(count::Union{Integer,Nothing}) = (THREAD_COUNT[] = something(count, 0); nothing)
get_num_threads() = thread_count()

nrm2(x::AbstractArray) = norm(x)
asum(x::AbstractArray) = sum(z -> abs(real(z)) + abs(imag(z)), x)
iamax(x::AbstractVector) = isempty(x) ? 0 : argmax(map(z -> abs(real(z)) + abs(imag(z)), x))
dotc(x::AbstractArray, y::AbstractArray) = dot(x, y)
dotu(x::AbstractArray, y::AbstractArray) = dot(conj(x), y)
scal!(a::Number, x::AbstractArray) = x .*= a

# The forms that take a count, and a stride after each array.
strided(n::Integer, x::AbstractArray, stride::Integer) = view(x, range(1; step=stride, length=n))

for name in (:nrm2, :asum, :iamax)
    @eval $name(n::Integer, x::AbstractArray, stride::Integer) = $name(strided(n, x, stride))
end

for name in (:dot, :dotc, :dotu)
    @eval $name(n::Integer, x::AbstractArray, x_stride::Integer, y::AbstractArray, y_stride::Integer) =
        $name(strided(n, x, x_stride), strided(n, y, y_stride))
end

scal!(n::Integer, a::Number, x::AbstractArray, stride::Integer) = (scal!(a, strided(n, x, stride)); x)
scal!(n::Integer, a::Number, x::Ptr, stride::Integer) =
    (foreach(i -> unsafe_store!(x, a * unsafe_load(x, i), i), range(1; step=stride, length=n)); x)
axpy!(n::Integer, a::Number, x::AbstractArray, x_stride::Integer, y::AbstractArray, y_stride::Integer) =
    (axpy!(a, strided(n, x, x_stride), strided(n, y, y_stride)); y)
axpby!(n::Integer, a::Number, x::AbstractArray, x_stride::Integer, b::Number, y::AbstractArray, y_stride::Integer) =
    (axpby!(a, strided(n, x, x_stride), b, strided(n, y, y_stride)); y)
scal(n::Integer, a::Number, x::AbstractArray, stride::Integer) = scal!(n, a, copy(x), stride)
blascopy!(n::Integer, x::AbstractArray, x_stride::Integer, y::AbstractArray, y_stride::Integer) =
    (copyto!(strided(n, y, y_stride), strided(n, x, x_stride)); y)
rot!(n::Integer, x::AbstractArray, x_stride::Integer, y::AbstractArray, y_stride::Integer, c, s) =
    (rotate!(strided(n, x, x_stride), strided(n, y, y_stride), c, s); (x, y))

ger!(alpha::Number, x::AbstractVector, y::AbstractVector, A::AbstractMatrix) = A .+= alpha .* x .* y'

oriented(flag::AbstractChar, A::AbstractVecOrMat) = flag == 'N' ? A : flag == 'T' ? transpose(A) :
    flag == 'C' ? adjoint(A) : throw(ArgumentError("trans argument must be 'N', 'T' or 'C', got $(repr(flag))"))

# Packages call these routines from their own methods of `mul!`, so dispatch would lead back there.
multiply_add!(C, A, B, alpha::Number, beta::Number) =
    invoke(mul!, Tuple{AbstractVecOrMat,AbstractVecOrMat,AbstractVecOrMat,Number,Number}, C, A, B, alpha, beta)

gemv(flag::AbstractChar, A::AbstractMatrix, x::AbstractVector) = oriented(flag, A) * x
gemv(flag::AbstractChar, alpha::Number, A::AbstractMatrix, x::AbstractVector) = alpha * gemv(flag, A, x)
gemv!(flag::AbstractChar, alpha::Number, A::AbstractMatrix, x::AbstractVector, beta::Number, y::AbstractVector) =
    multiply_add!(y, oriented(flag, A), x, alpha, beta)

gemm(a::AbstractChar, b::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = oriented(a, A) * oriented(b, B)
gemm(a::AbstractChar, b::AbstractChar, alpha::Number, A::AbstractMatrix, B::AbstractMatrix) = alpha * gemm(a, b, A, B)
gemm!(a::AbstractChar, b::AbstractChar, alpha::Number, A::AbstractVecOrMat, B::AbstractVecOrMat, beta::Number,
      C::AbstractVecOrMat) = multiply_add!(C, oriented(a, A), oriented(b, B), alpha, beta)

# Routines that read or write one triangle

sided(op, side::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = side == 'L' ? op(A, B) : copy(op(A', B')')

# Sets the triangle `uplo` of `C` to that of `X + beta * C`.
function update_triangle!(uplo::AbstractChar, C::AbstractMatrix, X::AbstractMatrix, beta::Number)
    for j in axes(C, 2), i in (sym_uplo(uplo) === :U ? (1:j) : (j:size(C, 1)))
        C[i, j] = iszero(beta) ? X[i, j] : X[i, j] + beta * C[i, j]
    end
    return C
end

function add_outer_product!(flip, uplo::AbstractChar, alpha::Number, x::AbstractVector, A::AbstractMatrix)
    n, is_upper = checksquare(A), sym_uplo(uplo) === :U
    length(x) == n || throw(DimensionMismatch("A has size ($n,$n), x has length $(length(x))"))
    for j in 1:n
        factor = alpha * flip(x[j])
        for i in (is_upper ? (1:j) : (j:n))
            A[i, j] += x[i] * factor
        end
        flip === adjoint && (A[j, j] = real(A[j, j]))
    end
    return A
end

for (S, flip, mv, mv!, mm, mm!, r!, rk, rk!) in
    ((:Symmetric, :transpose, :symv, :symv!, :symm, :symm!, :syr!, :syrk, :syrk!),
     (:Hermitian, :adjoint, :hemv, :hemv!, :hemm, :hemm!, :her!, :herk, :herk!))
    @eval $mv(uplo::AbstractChar, A::AbstractMatrix, x::AbstractVector) = $S(A, sym_uplo(uplo)) * x
    @eval $mv(uplo::AbstractChar, alpha::Number, A, x) = alpha * $mv(uplo, A, x)
    @eval $mv!(uplo::AbstractChar, alpha::Number, A, x, beta::Number, y) = axpby!(alpha, $mv(uplo, A, x), beta, y)
    @eval $mm(side::AbstractChar, uplo::AbstractChar, A, B) = sided(*, side, $S(A, sym_uplo(uplo)), B)
    @eval $mm(side::AbstractChar, uplo::AbstractChar, alpha::Number, A, B) = alpha * $mm(side, uplo, A, B)
    @eval $mm!(side::AbstractChar, uplo::AbstractChar, alpha::Number, A, B, beta::Number, C) =
        axpby!(alpha, $mm(side, uplo, A, B), beta, C)
    @eval $r!(uplo::AbstractChar, alpha::Number, x::AbstractVector, A) = add_outer_product!($flip, uplo, alpha, x, A)
    @eval $rk(uplo::AbstractChar, flag::AbstractChar, A::AbstractVecOrMat) = $rk(uplo, flag, true, A)
    @eval $rk(uplo::AbstractChar, flag::AbstractChar, alpha::Number, A::AbstractVecOrMat) =
        (n = size(A, flag == 'N' ? 1 : 2); $rk!(uplo, flag, alpha, A, false, zeros(eltype(A), n, n)))
    @eval $rk!(uplo::AbstractChar, flag::AbstractChar, alpha::Number, A::AbstractVecOrMat, beta::Number, C) =
        update_triangle!(uplo, C, alpha * (flag == 'N' ? A * $flip(A) : $flip(A) * A), beta)
end

for (name, name!, flip) in ((:syr2k, :syr2k!, :transpose), (:her2k, :her2k!, :adjoint))
    @eval $name(uplo::AbstractChar, flag::AbstractChar, A::AbstractVecOrMat, B::AbstractVecOrMat) =
        $name(uplo, flag, true, A, B)
    @eval $name(uplo::AbstractChar, flag::AbstractChar, alpha::Number, A::AbstractVecOrMat, B::AbstractVecOrMat) =
        (n = size(A, flag == 'N' ? 1 : 2); $name!(uplo, flag, alpha, A, B, false, zeros(eltype(A), n, n)))
    @eval function $name!(uplo::AbstractChar, flag::AbstractChar, alpha::Number, A, B, beta::Number, C)
        half = alpha * (flag == 'N' ? A * $flip(B) : $flip(A) * B)
        return update_triangle!(uplo, C, half + $flip(half), beta)
    end
end

function triangle(uplo::AbstractChar, flag::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix)
    kinds = diagonal == 'U' ? (UnitUpperTriangular, UnitLowerTriangular) : (UpperTriangular, LowerTriangular)
    return oriented(flag, kinds[sym_uplo(uplo) === :U ? 1 : 2](A))
end

for (op, v, v!, m, m!) in ((:*, :trmv, :trmv!, :trmm, :trmm!), (:\, :trsv, :trsv!, :trsm, :trsm!))
    @eval $v(uplo, flag, diagonal, A::AbstractMatrix, x::AbstractVector) = $op(triangle(uplo, flag, diagonal, A), x)
    @eval $v!(uplo, flag, diagonal, A::AbstractMatrix, x::AbstractVector) = copyto!(x, $v(uplo, flag, diagonal, A, x))
    @eval $m(side, uplo, flag, diagonal, alpha::Number, A::AbstractMatrix, B::AbstractMatrix) =
        alpha * sided($op, side, triangle(uplo, flag, diagonal, A), B)
    @eval $m!(side, uplo, flag, diagonal, alpha::Number, A::AbstractMatrix, B::AbstractMatrix) =
        copyto!(B, $m(side, uplo, flag, diagonal, alpha, A, B))
end
