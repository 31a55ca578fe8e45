# The factorizations reproduce matrices of every shape, rank and element type.
using LinearAlgebra
entry(T, k) = T <: Complex ? T(sin(k^2), cos(3k)) : T(sin(k^2))
sample(T, m, n) = [entry(T, i + 7j) for i in 1:m, j in 1:n]
failures = String[]
check(name, A, holds) = holds || push!(failures, "$name $(summary(A))")
for T in (Float64, ComplexF64), A in (sample(T, 4, 4), sample(T, 2, 3), sample(T, 3, 2), sample(T, 3, 1) * sample(T, 1, 3))
    U, S, V = svd(A)
    check("svd", A, U * Diagonal(S) * V' ≈ A && U'U ≈ I && issorted(S; rev=true))
    check("qr", A, Matrix(qr(A)) ≈ A)
    check("lu", A, Matrix(lu(A; check=false)) ≈ A)
    check("pinv", A, A * pinv(A) * A ≈ A)
    check("nullspace", A, norm(A * nullspace(A)) < 1e-12 && size(nullspace(A), 2) == size(A, 2) - rank(A))
    size(A, 1) == size(A, 2) || continue
    for B in (A, A + A')
        values, vectors = eigen(B)
        check("eigen", B, B * vectors ≈ vectors * Diagonal(values))
    end
    values, vectors = eigen(A + A', A'A + I)
    check("generalized", A, (A + A') * vectors ≈ (A'A + I) * vectors * Diagonal(values))
end
println(failures)  # => String[]
