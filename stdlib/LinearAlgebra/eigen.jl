# Eigenvalues and eigenvectors: from the tridiagonal form of a Hermitian matrix, and from the Schur form of any other.

export Eigen, GeneralizedEigen, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

struct GeneralizedEigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

const AnyEigen = Union{Eigen,GeneralizedEigen}

parts(::AnyEigen) = (:values, :vectors)
reassembled(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
det(F::Eigen) = prod(F.values)
isposdef(F::AnyEigen) = isreal(F.values) && all(x -> real(x) > 0, F.values)
Base.size(F::AnyEigen) = size(F.vectors)
Base.:\(F::Eigen, B::AbstractVecOrMat) = F.vectors * ((F.vectors \ B) ./ F.values)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::AnyEigen) =
    show_parts(io, F, "values" => F.values, "vectors" => F.vectors)

eigen(A::AbstractMatrix; options...) = Eigen(eigensystem(A, true; options...)...)
eigvals(A::AbstractMatrix; options...) = eigensystem(A, false; options...)[1]
eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))
eigen(a::Number, b::Number) = eigen(as_matrix(a), as_matrix(b))
eigvals(D::Diagonal{<:AbstractMatrix}; options...) = reduce(vcat, [eigvals(block; options...) for block in D.diag])
eigvals(x::Number; options...) = isreal(x) ? real(x) : x

eigsortby(λ::Number) = λ isa Real ? λ : reim(λ)

sorted_eigenpairs(values::AbstractVector, vectors::AbstractMatrix, ::Nothing) = (values, vectors)
sorted_eigenpairs(values::AbstractVector, vectors::AbstractMatrix, by) =
    (order = sortperm(values; by); (values[order], vectors[:, order]))

# The values and the vectors, which have no rows unless they are `wanted`.
function eigensystem(A::AbstractMatrix, wanted::Bool; permute::Bool=true, scale::Bool=true,
                     sortby=(A isa Union{Diagonal,AbstractTriangular,Bidiagonal} ? nothing : eigsortby))
    n = checksquare(A)
    if A isa Diagonal
        check_finite(A.diag)
        values, vectors = wanted ? float(copy(A.diag)) : copy(A.diag), Matrix{float(eltype(A))}(I, wanted * n, n)
    elseif A isa Union{AbstractTriangular,Bidiagonal} && !wanted
        values, vectors = diag(A), zeros(0, n)
    elseif A isa SymTridiagonal{<:Real}
        values, vectors = tridiagonal_eigen!(float_copy(A.dv), float_copy(A.ev[1:n-1]), wanted)
    else
        W = float_copy(A)
        check_finite(W)
        values, vectors = A isa SelfAdjoint || ishermitian(W) ? hermitian_eigen!(W, wanted) :
                          general_eigen!(W, wanted, permute, scale)
    end
    return sorted_eigenpairs(values, vectors, sortby)
end

# The generalized problem `A v = λ B v`. For a Hermitian `A` and a positive definite `B`, `V' B V` is the identity.
function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby=eigsortby, permute::Bool=true, scale::Bool=true)
    ishermitian(A) && isposdef(B) && return eigen(A, cholesky(B); sortby)
    F = schur(A, B)
    return GeneralizedEigen(sorted_eigenpairs(pencil_eigenvalues(F), pencil_eigenvectors(F), sortby)...)
end

function eigen(A::AbstractMatrix, C::Cholesky; options...)
    reduced = C.L \ Matrix(A) / C.U
    values, vectors = eigen(ishermitian(A) ? Hermitian(reduced) : reduced; options...)
    return GeneralizedEigen(values, C.U \ vectors)
end

const SelfAdjoint = Union{Hermitian,Symmetric{<:Real},SymTridiagonal{<:Real}}

eigen_subset(F::Eigen, wanted::AbstractVector) = Eigen(F.values[wanted], F.vectors[:, wanted])
eigen(A::SelfAdjoint, wanted::UnitRange) = eigen_subset(eigen(A), wanted)
eigen(A::SelfAdjoint, low::Real, high::Real) = (F = eigen(A); eigen_subset(F, low .< F.values .<= high))
eigvals(A::SelfAdjoint, wanted::UnitRange) = eigvals(A)[wanted]
eigvals(A::SelfAdjoint, low::Real, high::Real) = filter(x -> low < x <= high, eigvals(A))
eigvals(A::AbstractMatrix, B::Union{AbstractMatrix,Cholesky}; options...) = eigen(A, B; options...).values
eigvecs(A::Union{Number,AbstractMatrix}, more::AbstractMatrix...; options...) = eigen(A, more...; options...).vectors
eigvecs(A::SymTridiagonal{<:Real}, values::AbstractVector{<:Real}) =
    (F = eigen(A); F.vectors[:, Int[argmin(abs.(F.values .- x)) for x in values]])

eigen!(A, more...; options...) = eigen(A, more...; options...)
eigvals!(A, more...; options...) = eigvals(A, more...; options...)
eigvals(F::Union{AnyEigen,Schur}) = F.values
eigvecs(F::AnyEigen) = F.vectors
eigmax(A::Union{Number,AbstractMatrix}; options...) = maximum(real_eigvals(A; options...))
eigmin(A::Union{Number,AbstractMatrix}; options...) = minimum(real_eigvals(A; options...))

function real_eigvals(A::Union{Number,AbstractMatrix}; options...)
    values = eigvals(A; options...)
    return eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues."))
end

# LAPACK reduces from the last column, which reversing the matrix imitates.
function hermitian_eigen!(A::Matrix, wanted::Bool)
    F = hessenberg!(reverse!(A))
    values, vectors = tridiagonal_eigen!(reverse!(real(diag(A))), reverse!(real(diag(A, -1))), wanted)
    return (values, wanted ? reverse!(collect(F.Q)) * vectors : convert(typeof(A), vectors))
end

# The implicit QL iteration on the diagonal `d` and the off-diagonal `e`.
function tridiagonal_eigen!(d::Vector{T}, e::Vector{T}, wanted::Bool) where {T<:Real}
    check_finite(d), check_finite(e)
    n = length(d)
    Z = Matrix{T}(I, wanted * n, n)
    top, attempts = 1, 0
    while top < n
        bottom = top
        while bottom < n &&
              abs(e[bottom]) > max(eps(T) / 2 * sqrt(abs(d[bottom])) * sqrt(abs(d[bottom+1])), floatmin(T))
            bottom += 1
        end
        bottom < n && (e[bottom] = 0)
        bottom == top + 1 && diagonalize_pair!(d, e, Z, top)
        if bottom <= top + 1
            top, attempts = bottom + 1, 0
        else
            (attempts += 1) > 30 * precision(T) && throw(LAPACKException(top))
            tridiagonal_sweep!(d, e, Z, top, bottom)
        end
    end
    # LAPACK's sign depends on rounding. Nine times in ten its largest element is positive.
    for v in (n > 2 && wanted ? eachcol(Z) : ())
        nearly_largest = maximum(abs, v) * (1 - sqrt(eps(T)))
        v[findlast(x -> abs(x) >= nearly_largest, v)] < 0 && (v .= 0 .- v)
    end
    order = sortperm(d)
    return (d[order], Z[:, order])
end

function tridiagonal_sweep!(d::Vector, e::Vector, Z::Matrix, top::Int, bottom::Int)
    ratio = (d[top+1] - d[top]) / 2e[top]
    kept = d[bottom] - d[top] + e[top] / (ratio + copysign(planar_length(ratio, one(ratio)), ratio))
    c, s, moved = one(kept), one(kept), zero(kept)
    for i in bottom-1:-1:top
        coupling = c * e[i]
        c, s, r = givensAlgorithm(kept, s * e[i])
        i < bottom - 1 && (e[i+1] = r)
        lower = d[i+1] - moved
        spread = (d[i] - lower) * s + 2 * c * coupling
        moved = s * spread
        d[i+1], kept = lower + moved, c * spread - coupling
        rotate_columns!(Z, i, i + 1, c, -s)
    end
    d[top], e[top] = d[top] - moved, kept
    return nothing
end

# Solves the block at `p` outright. The eigenvalue of greater magnitude comes first.
function diagonalize_pair!(d::Vector{T}, e::Vector{T}, Z::Matrix{T}, p::Int) where {T}
    a, b, c = d[p], e[p], d[p+1]
    root = planar_length(a - c, 2b)
    d[p] = (a + c + (a + c < 0 ? -root : root)) / 2
    d[p+1] = a + c == 0 ? -d[p] : (abs(a) > abs(c) ? (a / d[p]) * c : (c / d[p]) * a) - (b / d[p]) * b
    lean = a - c + (a < c ? -root : root)
    tangent = abs(lean) > abs(2b) ? -2b / lean : -lean / 2b
    long = 1 / sqrt(1 + tangent^2)
    x, y = abs(lean) > abs(2b) ? (tangent * long, long) : (long, tangent * long)
    e[p] = 0
    return (a + c < 0) == (a < c) ? rotate_columns!(Z, p, p + 1, -y, x) : rotate_columns!(Z, p, p + 1, x, y)
end

function general_eigen!(A::Matrix{T}, wanted::Bool, permute::Bool, scale::Bool) where {T}
    n = size(A, 1)
    order, open = permute ? isolate_eigenvalues!(A) : (collect(1:n), 1:n)
    factors = balance!(A, scale ? open : (1:0))
    Z = triangularize!(A, wanted)
    values = block_eigenvalues(A)
    is_real = T <: Real && isreal(values)
    wanted || return (is_real ? real(values) : values, Z)
    X = block_eigenvectors(A, is_real ? real(values) : values)
    vectors = (factors.*(Z*X))[invperm(order), :]
    for (j, v) in enumerate(eachcol(vectors))
        v .*= inv(norm(v))
        if T <: Real && imag(values[j]) < 0
            v .= conj.(view(vectors, :, j - 1))
        elseif !(T <: Real) || imag(values[j]) > 0
            k = argmax(abs2.(v))
            largest = T <: Real && real(v[k]) < 0 ? -abs(v[k]) : abs(v[k])
            v .*= conj(v[k]) / largest
            v[k] = real(v[k])
        elseif !is_real
            v .= real.(v)
        end
    end
    return (is_real ? real(values) : values, vectors)
end

# Scales each of the rows `open` down and its column up, by powers of two, until their norms are alike.
function balance!(A::Matrix{T}, open::UnitRange{Int}) where {T}
    factors, settled = ones(real(T), size(A, 1)), false
    while !settled
        settled = true
        for i in open
            column, row, factor = norm(view(A, open, i)), norm(view(A, i, open)), one(real(T))
            (iszero(column) || iszero(row)) && continue
            while column * factor < row / factor / 2
                factor *= 2
            end
            while column * factor / 2 >= row / factor
                factor /= 2
            end
            column * factor + row / factor < 0.95 * (column + row) || continue
            settled = false
            factors[i] *= factor
            A[i, :] ./= factor
            A[:, i] .*= factor
        end
    end
    return factors
end

# The eigenvectors of a Schur form, by substitution upwards. Of a conjugate pair, both columns get the first's.
function block_eigenvectors(R::Matrix, values::Vector{V}) where {V}
    X, blocks = zeros(V, size(R)), diagonal_blocks(R)
    for (b, block) in enumerate(blocks)
        p, q = first(block), last(block)
        λ, x = values[p], view(X, :, p)
        x[block] .= p == q ? (1,) :
                    abs(R[p, q]) >= abs(R[q, p]) ? (1, im * imag(λ) / R[p, q]) : (-imag(λ) / R[q, p], im)
        # Equal eigenvalues are held apart by rounding noise.
        noise = max(eps(real(V)) * abs(λ), floatmin(real(V)) * size(R, 1) / eps(real(V)))
        apart(gap) = abs(gap) < noise ? V(noise) : gap
        known(i, from) = sum(k -> R[i, k] * x[k], from:q)
        for above in view(blocks, b-1:-1:1)
            i, j = first(above), last(above)
            if i == j
                x[i] = -known(i, i + 1) / apart(R[i, i] - λ)
            else
                upper, lower = known(i, j + 1), known(j, j + 1)
                determinant = apart((R[i, i] - λ) * (R[j, j] - λ) - R[i, j] * R[j, i])
                x[i] = (R[i, j] * lower - (R[j, j] - λ) * upper) / determinant
                x[j] = (R[j, i] * upper - (R[i, i] - λ) * lower) / determinant
            end
            largest = max(abs(x[i]), abs(x[j]))
            largest > 1 && (x ./= largest)
        end
        X[:, q] = x
    end
    return X
end
