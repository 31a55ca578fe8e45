using LinearAlgebra
A = [1.0 2; 3 4; 5 6]
F = qr(A, ColumnNorm())
println(F.p, " ", F.Q * F.R ≈ A[:, F.p], " ", A * F.P == A[:, F.p], " ", F \ [5, 11, 17] ≈ [1, 2])
# => [2, 1] true true true
println(BLAS.gemm('T', 'N', 2.0, A, A) == 2 * A'A, " ", BLAS.nrm2([3.0, 4.0]))  # => true 5.0
println(BLAS.syrk('U', 'N', [1.0 2; 3 4]), BLAS.trsv('L', 'N', 'N', [2.0 9; 1 1], [2.0, 3]))  # => [5.0 11.0; 0.0 25.0][1.0, 2.0]
println(LAPACK.gesv!([2.0 0; 1 1], [2.0, 3])[1], LAPACK.potrf!('L', [4.0 0; 2 2]))  # => [1.0, 2.0]([2.0 0.0; 1.0 1.0], 0)

using LinearAlgebra.BLAS
println(gemv('T', [1.0 2; 3 4], [1.0, 1]), " ", nrm2([3.0, 4]))  # => [4.0, 6.0] 5.0
