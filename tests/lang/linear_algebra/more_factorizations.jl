using LinearAlgebra

A = [4.0 1 2; 1 -3 0; 2 0 0]
b = [1.0, 2, 3]
for F in (bunchkaufman(A), bunchkaufman(Symmetric(A, :L), true), hessenberg(A), lq(A), qr(A, ColumnNorm()), lu(A)')
    Matrix(F) ≈ A || print("not rebuilt ")  # newt only: Julia cannot rebuild them all
    print(A * (F \ b) ≈ b, " ")
end
println()  # => true true true true true true

display(qr([1.0 2; 3 4; 5 6]).Q)  # => 3×3 LinearAlgebra.QRCompactWYQ{Float64, Matrix{Float64}, Matrix{Float64}}
println([1 1; 1 1; 1 1] \ [2, 2, 2] ≈ [1, 1])  # => true

x = [1.0, 2, 3, 4]
C = cholesky(x * x', RowMaximum(); check=false)
println(rank(C), " ", C.p, " ", Matrix(C) ≈ x * x')  # => 1 [4, 2, 3, 1] true
println(Matrix(lowrankupdate(cholesky(A^2), b)) ≈ A^2 + b * b')  # => true

G, r = givens(3, 4, 1, 2)
println(r, " ", G * [3, 4] ≈ [5, 0])  # => 5.0 true
