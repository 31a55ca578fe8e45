# Functions of square matrices: `exp`, `sqrt`, `log`, real powers, and the circular and hyperbolic functions.

# A real matrix gives a real result, unless the function leaves the reals on one of its eigenvalues.
function real_if_possible(result::AbstractMatrix, A::AbstractMatrix)
    eltype(A) <: Real && norm(imag(result)) <= sqrt(eps(real(eltype(result)))) * norm(result) ? real(result) : result
end

like_triangle(result::Matrix, A::AbstractMatrix) = A isa AbstractTriangular ? map_stored(Returns(result), A) : result

# The Taylor series on `A` halved until it is small, then squared back.
function Base.exp(A::AbstractMatrix)
    checksquare(A)
    A isa Diagonal && return Diagonal(exp.(A.diag))
    X = float(working_copy(A))
    check_finite(X)
    A isa SelfAdjoint && return hermitian_function(exp, Returns(true), A)
    isdiag(X) && return diagm(exp.(diag(X)))
    halvings = max(0, exponent(opnorm(X, 1)) + 1)
    X ./= 2.0^halvings
    total, term, k = one(X), one(X), 0
    while opnorm(term, 1) > eps(real(eltype(X))) / 16
        term = term * X / (k += 1)
        total += term
    end
    for _ in 1:halvings
        total *= total
    end
    return total
end

function triangular_sqrt(R::Matrix)
    S = triu(R)
    for j in 1:size(R, 1)
        # Rounding must not choose the side of the branch cut.
        x = R[j, j]
        S[j, j] = sqrt(x isa Complex && abs(imag(x)) <= 8 * eps(abs(x)) ? complex(real(x)) : x)
        for i in j-1:-1:1
            iszero(S[i, j]) && continue
            found = S[i, j] /= S[i, i] + S[j, j]
            for k in 1:i-1
                S[k, j] -= S[k, i] * found
            end
        end
    end
    return S
end

function sqrt_of_triangle(A::AbstractTriangular)
    flip = A isa Union{UpperTriangular,UnitUpperTriangular} ? identity : permutedims
    R = flip(float(Matrix(A)))
    root = triangular_sqrt(eltype(R) <: Real && any(<(0), diag(R)) ? complex(R) : R)
    return map_storage(Returns(flip(root)), A)
end

# `f` of a Hermitian matrix through its eigenvalues, which are made complex unless all are `in_domain`.
function hermitian_function(f, in_domain, A::AbstractMatrix)
    values, vectors = eigen(Hermitian(Matrix(A)))
    return from_eigenvalues(f.(all(in_domain, values) ? values : complex.(values)), vectors, A)
end

# The same for an `f` that needs them positive. Those that are negative by less than `rtol` of the largest count as
# zero.
function semidefinite_function(f, A::AbstractMatrix, rtol::Real=size(A, 1) * eps(float(real(eltype(A)))))
    values, vectors = eigen(Hermitian(Matrix(A)))
    noise = rtol * maximum(abs, values; init=zero(eltype(values)))
    return from_eigenvalues(all(>=(-noise), values) ? f.(max.(values, 0)) : f.(complex.(values)), vectors, A)
end

function from_eigenvalues(images::Vector, vectors::Matrix, A::AbstractMatrix)
    result = vectors * Diagonal(images) * adjoint(vectors)
    mirrored = eltype(A) <: Real ? Symmetric(result) : eltype(images) <: Real ? Hermitian(result) : result
    return A isa Mirrored ? mirrored : Matrix(mirrored)
end

function Base.sqrt(A::AbstractMatrix; rtol::Union{Real,Nothing}=nothing)
    checksquare(A)
    A isa Diagonal && return Diagonal(sqrt.(A.diag))
    A isa AbstractTriangular{<:Union{Real,Complex}} && return sqrt_of_triangle(A)
    ishermitian(A) && return rtol === nothing ? semidefinite_function(sqrt, A) : semidefinite_function(sqrt, A, rtol)
    all(isfinite, A) || return fill(float(eltype(A))(NaN), size(A))
    R, Z = complex_schur(A)
    return real_if_possible(Z * triangular_sqrt(R) * adjoint(Z), A)
end

# Takes square roots until the matrix is near the identity, where the series of `log(I + X)` is quick.
function Base.log(A::AbstractMatrix)
    checksquare(A)
    A isa Diagonal && return Diagonal(log.(A.diag))
    ishermitian(A) && return semidefinite_function(log, A)
    check_finite(A)
    R, Z = complex_schur(A)
    any(iszero, diag(R)) && throw(SingularException(findfirst(iszero, diag(R))))
    roots = 0
    while opnorm(R - I, 1) > 0.25
        R, roots = triangular_sqrt(R), roots + 1
    end
    X = I - R
    total, power, k = -X, X, 1
    while opnorm(power, 1) > eps(real(eltype(X))) / 16
        power *= X
        total -= power / (k += 1)
    end
    return like_triangle(real_if_possible(Z * ldexp(one(real(eltype(X))), roots) * total * adjoint(Z), A), A)
end

function Base.:^(A::AbstractMatrix, p::Number)
    isinteger(p) && return float(A)^Int(real(p))
    A isa Diagonal && return Diagonal(A.diag .^ p)
    T = promote_type(eltype(A), real(typeof(p)))
    T <: BlasFloat && eltype(A) <: BlasFloat && T !== eltype(A) && return of_eltype(T, A)^p
    isdiag(A) && eltype(A) <: Complex && !(A isa Structured) && return diagm(diag(A) .^ p)
    ishermitian(A) || return (power = exp(p * log(A)); A isa Symmetric ? Symmetric(power) : power)
    power = semidefinite_function(x -> x^p, A)
    A isa Symmetric && return Symmetric(Matrix(power))
    return A isa Hermitian && eltype(power) <: Real ? Hermitian(power) : A isa Hermitian{<:Real} ? Matrix(power) : power
end

Base.:^(x::Number, A::AbstractMatrix) = exp(log(x) * A)
Base.cis(A::AbstractMatrix) = exp(im * A)
Base.cos(A::AbstractMatrix) = eltype(A) <: Real ? real(cis(A)) : (cis(A) + cis(-A)) / 2
Base.sin(A::AbstractMatrix) = eltype(A) <: Real ? imag(cis(A)) : (cis(A) - cis(-A)) / 2im
Base.sincos(A::AbstractMatrix) = (sin(A), cos(A))
Base.tan(A::AbstractMatrix) = sin(A) / cos(A)
Base.cosh(A::AbstractMatrix) = (exp(A) + exp(-A)) / 2
Base.sinh(A::AbstractMatrix) = (exp(A) - exp(-A)) / 2
Base.tanh(A::AbstractMatrix) = sinh(A) / cosh(A)

Base.asin(A::AbstractMatrix) = real_if_possible(-im * log(im * A + sqrt(I - A^2)), A)
Base.acos(A::AbstractMatrix) = real_if_possible(-im * log(A + im * sqrt(I - A^2)), A)
Base.atan(A::AbstractMatrix) = real_if_possible((log(I + im * A) - log(I - im * A)) / 2im, A)
Base.asinh(A::AbstractMatrix) = real_if_possible(log(A + sqrt(I + A^2)), A)
Base.acosh(A::AbstractMatrix) = real_if_possible(log(A + sqrt(A - I) * sqrt(A + I)), A)
Base.atanh(A::AbstractMatrix) = real_if_possible((log(I + A) - log(I - A)) / 2, A)

for name in (:cos, :sin, :tan, :cosh, :sinh, :tanh, :atan, :asinh)
    @eval Base.$name(A::Union{Hermitian,Symmetric{<:Real}}) = hermitian_function($name, Returns(true), A)
end

for (name, lowest, highest) in ((:asin, -1, 1), (:acos, -1, 1), (:atanh, -1, 1), (:acosh, 1, :Inf))
    @eval Base.$name(A::Union{Hermitian,Symmetric{<:Real}}) =
        hermitian_function($name, x -> $lowest <= x <= $highest, A)
end

for name in (:cos, :sin, :tan, :cosh, :sinh, :tanh, :atan, :asinh, :asin, :acos, :atanh, :acosh, :cis)
    @eval Base.$name(D::Diagonal) = Diagonal($name.(D.diag))
end

for (name, inverse_name, reciprocal, inverse) in ((:sec, :asec, :cos, :acos), (:csc, :acsc, :sin, :asin),
                                                  (:cot, :acot, :tan, :atan), (:sech, :asech, :cosh, :acosh),
                                                  (:csch, :acsch, :sinh, :asinh), (:coth, :acoth, :tanh, :atanh))
    @eval Base.$name(A::AbstractMatrix) = inv($reciprocal(A))
    @eval Base.$inverse_name(A::AbstractMatrix) = $inverse(inv(A))
end
