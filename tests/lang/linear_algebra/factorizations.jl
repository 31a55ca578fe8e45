using LinearAlgebra
A = [4.0 1 2; 0 3 -1; 2 5 1]
Q, R = qr(A)
U, S, V = svd(A)
println(Q * R ≈ A, U * Diagonal(S) * V' ≈ A, cholesky(A'A).U ≈ abs.(diag(R)) ./ diag(R) .* R)  # => truetruetrue
values, vectors = eigen(A)
println(A * vectors ≈ vectors * Diagonal(values), eigvals([2 1; 1 2]), eigvals([0 -1; 1 0]) ≈ [-im, im])
# => true[1.0, 3.0]true
println(pinv(A) ≈ inv(A), size(nullspace([1 2; 2 4])), sqrt(A)^2 ≈ A, exp(log(A)) ≈ A)  # => true(2, 1)truetrue
