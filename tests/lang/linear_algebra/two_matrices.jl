# The Schur form, eigenvalues and singular values of a pair of matrices.
using LinearAlgebra

sample(T, m, n, k) = T[(i * i * k + 3j * j + i * j * j) % 11 - 5 + (T <: Complex ? (i * k + j * j) % 3 * im : 0) for i in 1:m, j in 1:n]
is_unitary(Q) = Q'Q ≈ I
rounded(x) = round.(x; digits=6) .+ 0

function has_schur_form(A, B)
    F = schur(A, B)
    G = ordschur(F, abs.(F.values) .< 1)
    values, vectors = eigen(A, B)
    solved = all(abs(λ) > 1e10 ? norm(B * v) < 1e-6 : norm(A * v - λ * B * v) < 1e-8 for (λ, v) in zip(values, eachcol(vectors)))
    return solved && issorted(abs.(G.values) .>= 1) &&
           all(H -> H.Q * H.S * H.Z' ≈ A && H.Q * H.T * H.Z' ≈ B && istriu(H.T) && is_unitary(H.Q) && is_unitary(H.Z), (F, G))
end

without_first_column(B) = [zero(B[:, 1]) B[:, 2:end]]
println([has_schur_form(sample(T, n, n, 2), shape(sample(T, n, n, 5) + I)) for T in (Float64, ComplexF64), n in (3, 6) for shape in (identity, without_first_column)])
# => Bool[1, 1, 1, 0, 1, 1, 1, 0]
println(rounded(eigvals([1.0 2; 3 4], [1.0 0; 0 0])), " ", rounded(eigvals([1.0 2; -3 1], [1.0 0; 0 2])), " ", eigen(2, 4).values)
# => [-0.5, Inf] ComplexF64[0.75 - 1.713914im, 0.75 + 1.713914im] [0.5]

function has_singular_form(A, B)
    U, V, Q, D1, D2, R0 = svd(A, B)
    return U * D1 * R0 * Q' ≈ A && V * D2 * R0 * Q' ≈ B && D1'D1 + D2'D2 ≈ I && all(is_unitary, (U, V, Q))
end

println(all(has_singular_form(sample(T, m, n, 2), sample(T, p, n, 7)) for T in (Float64, ComplexF64), (m, p, n) in ((4, 3, 3), (1, 3, 3), (3, 1, 3), (2, 2, 6))))
# => true
println(rounded(svdvals([1.0 2 3; 4 5 6; 7 8 10], [2.0 1 0; 1 3 1; 0 2 5])), " ", svd([1.0 0 0], [0 1.0 0]).k)
# => [4.534687, 0.304227, 0.103552] 1
