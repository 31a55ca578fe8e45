# Seeded matrices and measures of error, for the tests of properties in this folder. They pass on Julia too.
using LinearAlgebra, Random, Test

const RNG = Xoshiro(15)
const TYPES = (Float32, Float64, ComplexF32, ComplexF64)

# Those up to 25 take the generic code, and 140 is past the sizes at which the kernels change their methods.
const SIDES = (0, 1, 4, 11, 30, 140)
const SHAPES = [[(n, n) for n in SIDES]; (0, 3); (3, 0); (9, 5); (5, 9);
                (70, 45); (45, 70); (300, 8); (8, 300); (150, 60)]

random(T, dims...) = randn(RNG, T, dims...)
orthogonal(T, n) = Matrix(qr(random(T, n, n)).Q)
of_rank(T, m, n, rank) = random(T, m, rank) * random(T, rank, n)
positive(T, n) = (A = random(T, n, n); A * A' + I)

# Matrices that have broken other implementations.
function hard_cases(T, m, n)
    k, R = min(m, n), real(T)
    graded = random(T, m, n) .* R[10 * eps(R)^(j / n) for j in 1:n]'
    repeated = orthogonal(T, m)[:, 1:k] * Diagonal(R[1 + j % 3 for j in 1:k]) * orthogonal(T, n)[1:k, :]
    gapped = random(T, m, n)
    gapped[:, 2:3:n] .= 0
    return (zeros(T, m, n), ones(T, m, n), Matrix{T}(I, m, n), of_rank(T, m, n, k ÷ 3), graded, repeated, gapped,
            random(T, m, n) * floatmax(R)^R(0.7), random(T, m, n) * floatmin(R)^R(0.7))
end

cases(T, m, n) = min(m, n) in (11, 45, 140) ? (random(T, m, n), hard_cases(T, m, n)...) : (random(T, m, n),)

tolerance(A) = 10 * max(size(A)..., 4) * eps(real(eltype(A)))

# Whether `X` is `A` but for the rounding that a stable method makes.
is_near(X, A, scale=norm(A)) = size(X) == size(A) && norm(X - A) <= tolerance(A) * scale
has_orthonormal_columns(Q) = norm(Q' * Q - I) <= 2 * tolerance(Q)
solves(A, X, B) = is_near(A * X, B, norm(A) * norm(X))
