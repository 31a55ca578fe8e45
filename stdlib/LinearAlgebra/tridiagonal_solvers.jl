# Factorizations and solves that take linear time on banded matrices.

export LDLt, ldlt, ldlt!

# Swapping rows gives U a second superdiagonal, which is what `du2` is for.
function lu!(A::Tridiagonal{T}, pivot::LUPivot=RowMaximum(); check::Bool=true) where {T}
    n, (; dl, d, du) = size(A, 1), A
    swaps, du2 = collect(1:n), fill!(similar(d, max(n - 2, 0)), zero(T))
    for i in 1:n-1
        if prefers(pivot, dl[i], d[i])
            swaps[i] = i + 1
            d[i], dl[i], du[i], d[i+1] = dl[i], d[i], d[i+1], du[i]
            i < n - 1 && ((du2[i], du[i+1]) = (du[i+1], zero(T)))
        end
        iszero(d[i]) && continue
        dl[i] /= d[i]
        d[i+1] -= dl[i] * du[i]
        swaps[i] != i && i < n - 1 && (du[i+1] = -dl[i] * du2[i])
    end
    return checked_lu(Tridiagonal{T,typeof(d)}(dl, d, du, du2), swaps, something(findfirst(iszero, d), 0), pivot, check)
end

lu(A::Banded{<:Number}, pivot::LUPivot=RowMaximum(); check::Bool=true) =
    lu!(Tridiagonal{working_eltype(A)}(diag(A, -1), diag(A), diag(A, 1)), pivot; check)

function solve_factored!(F::LU{<:Any,<:Tridiagonal}, B::AbstractMatrix)
    n, (; dl, d, du, du2) = size(F, 1), F.factors
    for j in axes(B, 2)
        for i in 1:n-1
            F.ipiv[i] == i || ((B[i, j], B[i+1, j]) = (B[i+1, j], B[i, j]))
            B[i+1, j] -= dl[i] * B[i, j]
        end
        for i in n:-1:1
            rest = B[i, j]
            i < n && (rest -= du[i] * B[i+1, j])
            i < n - 1 && (rest -= du2[i] * B[i+2, j])
            B[i, j] = d[i] \ rest
        end
    end
    return B
end

function cholesky(A::SymTridiagonal{<:Number}, ::NoPivot=NoPivot(); check::Bool=true)
    d, e, info = float_copy(A.dv), float_copy(diag(A, 1)), ishermitian(A) ? 0 : -1
    for i in (info == 0 ? eachindex(d) : OneTo(0))
        i > 1 && (d[i] -= abs2(e[i-1] /= d[i-1]))
        real(d[i]) > 0 || (info = i; break)
        d[i] = sqrt(d[i])
    end
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(Bidiagonal(d, e, :U), 'U', info)
end

# The factors as a dense factorization holds them, where each swap also moves the multipliers before it.
function dense_factors(F::LU{<:Any,<:Tridiagonal})
    bands, swaps = getfield(F, :factors), getfield(F, :ipiv)
    A = Matrix(bands)
    A[diagind(A, 2)] = bands.du2
    for i in 2:length(swaps)
        swap_rows!(view(A, :, 1:i-1), i, swaps[i])
    end
    return A
end

function det(A::Union{Tridiagonal{T},SymTridiagonal{T}}) where {T}
    before, minor = zero(T), one(T)
    for i in 1:size(A, 1)
        before, minor = minor, i == 1 ? A[1, 1] : A[i, i] * minor - A[i, i-1] * A[i-1, i] * before
    end
    return minor
end

# `A = L D transpose(L)`. `data` has D on its diagonal, and the subdiagonal of L beside it.
struct LDLt{T,S<:AbstractMatrix{T}} <: Factorization{T}
    data::S
end

ldlt(A::SymTridiagonal; shift::Number=false) =
    ldlt!(SymTridiagonal{promote_type(working_eltype(A), typeof(shift))}(A.dv .+ shift, diag(A, 1)))

function ldlt!(A::SymTridiagonal)
    for i in 1:size(A, 1)-1
        iszero(A.dv[i]) && throw(ZeroPivotException(i))
        A.ev[i] /= A.dv[i]
        A.dv[i+1] -= A.ev[i]^2 * A.dv[i]
    end
    return LDLt(A)
end

function Base.getproperty(F::LDLt, name::Symbol)
    A = getfield(F, :data)
    return name === :d ? A.dv : name === :D ? Diagonal(A.dv) : name === :L ? UnitLowerTriangular(A) :
           name === :Lt ? UnitUpperTriangular(A) : getfield(F, name)
end

Base.size(F::LDLt) = size(F.data)
parts(::LDLt) = (:L, :D, :Lt, :d)
reassembled(F::LDLt) = F.L * F.D * F.Lt
det(F::LDLt) = prod(F.d)
logabsdet(F::LDLt) = logabsdet(F.D)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::LDLt) = show_parts(io, F, "L factor" => F.L, "D factor" => F.D)

function solve(F::LDLt, B::AbstractVecOrMat)
    check_rows(F, B)
    X, n, (; dv, ev) = working_copy(B, F.data), size(F, 1), F.data
    for j in axes(X, 2)
        for i in 2:n
            X[i, j] -= ev[i-1] * X[i-1, j]
        end
        for i in n:-1:1
            X[i, j] /= dv[i]
            i < n && (X[i, j] -= ev[i] * X[i+1, j])
        end
    end
    return X
end
