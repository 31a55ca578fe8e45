include("samples.jl")
using SparseArrays

scattered(T, m, n, per_column) = sprandn(RNG, T, m, n, min(1, per_column / m))

function poisson(T, side)
    line = spdiagm(-1 => fill(T(-1), side - 1), 0 => fill(T(2), side), 1 => fill(T(-1), side - 1))
    return kron(line, one(line)) + kron(one(line), line)
end

function test_lu(A)
    F, b = lu(A), random(eltype(A), size(A, 1))
    @test is_near(F.L * F.U, (F.Rs.*A)[F.p, F.q], 100 * norm(F.Rs .* A)) && istril(F.L) && istriu(F.U)
    size(A, 1) == size(A, 2) || return
    @test solves(A, F \ b, b) && solves(A', F' \ b, b) && solves(A, A \ b, b)
    @test all(isapprox.(logabsdet(F), logabsdet(Matrix(A)); atol=1e-6))
end

function test_qr(A)
    F, b, (m, n) = qr(A), random(eltype(A), size(A, 1)), size(A)
    Q = F.Q * Matrix{eltype(A)}(I, m, m)
    @test has_orthonormal_columns(Q) && istriu(F.R) && size(F.R) == (min(m, n), n)
    @test is_near(Q[:, 1:min(m, n)] * F.R, Matrix(A[F.prow, F.pcol]), 10 * norm(A))
    @test rank(F) == rank(Matrix(A))
    x = F \ b
    @test norm(A' * (A * x - b)) <= 1e-9 * norm(A) * (norm(A) * norm(x) + norm(b))
end

@testset "$T" for T in (Float64, ComplexF64)
    @testset "Cholesky and LDL' of $n" for n in (1, 6, 40, 400)
        B, b = scattered(T, n, n, 3), random(T, n)
        S = sparse(Hermitian(B * B')) + I
        F = cholesky(S)
        L = sparse(F.L)
        @test is_near(L * L', S[F.p, F.p]) && solves(S, F \ b, b) && logdet(F) ≈ logdet(cholesky(Matrix(S)))
        saddle = [S B'; B -sparse(I, n, n)]
        @test solves(saddle, ldlt(saddle) \ [b; b], [b; b])
        @test_throws PosDefException cholesky(saddle)
        @test !issuccess(cholesky(saddle; check=false))
    end
    @testset "LU of $n" for n in (1, 6, 40, 400)
        A, B = scattered(T, n, n, 3) + spdiagm(random(T, n)), scattered(T, n ÷ 3, n, 2) + sparse(I, n ÷ 3, n)
        test_lu(A)
        test_lu(A[randperm(RNG, n), :])
        test_lu([A B'; B spzeros(n ÷ 3, n ÷ 3)])
        test_lu([A; B])
        test_lu([A B'])
        A[:, n] .= 0
        @test_throws SingularException lu(A)
        @test !issuccess(lu(A; check=false))
    end
    @testset "QR of $m×$n" for (m, n) in ((1, 1), (9, 5), (5, 9), (200, 120), (120, 200), (150, 150))
        A = scattered(T, m, n, 4)
        test_qr(A)
        test_qr([A 2A[:, 1:n÷2]])
    end
    @testset "a grid" begin
        A = poisson(T, 24)
        test_lu(A)
        test_lu(A - 3.1I)
        # In the order given, the factor would fill its band.
        @test nnz(sparse(cholesky(A).L)) < 24^3 ÷ 2 && nnz(lu(A).L) < 24^3 ÷ 2
    end
    @testset "refusals" begin
        A = poisson(T, 6)
        @test_throws DimensionMismatch cholesky(A[:, 2:end])
        @test_throws DimensionMismatch qr(A) \ ones(3)
        @test_throws ArgumentError cholesky(triu(A))
        @test size(cholesky(spzeros(T, 0, 0))) == (0, 0) && qr(spzeros(T, 3, 2)) \ ones(3) == [0, 0]
        A[5, 5] = NaN
        @test !issuccess(lu(A; check=false)) || any(isnan, lu(A) \ ones(36))
    end
end

@testset "single precision is widened" begin
    A = poisson(Float32, 6)
    @test eltype(lu(A).L) === eltype(cholesky(A)) === eltype(qr(A).R) === Float64
    @test map(abs, A) isa SparseMatrixCSC && map(+, A, A, A) isa SparseMatrixCSC
end
