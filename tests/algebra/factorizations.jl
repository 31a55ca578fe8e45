include("samples.jl")

function test_lu(A)
    F = lu(A; check=false)
    @test is_near(F.L * F.U, A[F.p, :]) && all(x -> abs(x) < 1.5, F.L)
    @test F.info == something(findfirst(iszero, diag(F.U)), 0)
end

function test_qr(A)
    F, P = qr(A), qr(A, ColumnNorm())
    @test is_near(F.Q * F.R, A) && has_orthonormal_columns(Matrix(F.Q)) && isreal(diag(F.R))
    @test is_near(P.Q * P.R, A[:, P.p]) && has_orthonormal_columns(Matrix(P.Q))
    @test all(<=(sqrt(eps(real(eltype(A)))) * norm(A)), diff(abs.(diag(P.R))))
end

function test_bunchkaufman(S, rook)
    F = bunchkaufman(S, rook; check=false)
    U = Matrix(S.uplo == 'U' ? F.U : F.L)
    @test is_near(U * Matrix(F.D) * (S isa Hermitian ? U' : transpose(U)), Matrix(S)[F.p, F.p], 10 * norm(S))
end

@testset "$T" for T in TYPES
    @testset "LU and QR of $m×$n" for (m, n) in SHAPES, A in cases(T, m, n)
        test_lu(A)
        test_qr(A)
    end
    @testset "solving with $n" for n in SIDES[2:end]
        A, S, B = random(T, n, n), positive(T, n), random(T, n, 3)
        @test solves(A, A \ B, B) && solves(A', lu(A)' \ B, B) && solves(A, qr(A) \ B, B)
        @test solves(A, inv(A), Matrix{T}(I, n, n))
        for uplo in (:U, :L)
            C = cholesky(Hermitian(S, uplo))
            @test is_near(Matrix(C.L) * Matrix(C.U), S) && solves(S, C \ B, B)
            @test solves(Matrix(Hermitian(A, uplo)), bunchkaufman(Hermitian(A, uplo)) \ B, B)
        end
    end
    @testset "Bunch-Kaufman of $n" for n in (0, 1, 2, 11, 45), A in cases(T, n, n)
        test_bunchkaufman(Hermitian(A + A', :U), false)
        test_bunchkaufman(Hermitian(A + A', :L), true)
        test_bunchkaufman(Symmetric(A - Diagonal(A), :L), false)
    end
    @testset "least squares of $m×$n" for (m, n) in ((9, 5), (70, 45), (45, 70))
        A, b = of_rank(T, m, n, 4), random(T, m)
        @test A \ b ≈ pinv(A; rtol=sqrt(eps(real(T)))) * b rtol = 0.01
    end
    @testset "refusals of $n" for n in (5, 40)
        A, S = random(T, n, n), positive(T, n)
        A[:, 4] .= 0
        @test_throws SingularException(4) lu(A)
        @test_throws SingularException(4) A \ ones(T, n)
        @test det(A) == 0 && size(cholesky(zeros(T, 0, 0))) == (0, 0)
        @test_throws PosDefException(-1) cholesky(A)
        @test_throws DimensionMismatch cholesky(A[:, 2:end])
        @test_throws DimensionMismatch inv(A[:, 2:end])
        @test_throws SingularException bunchkaufman(Hermitian(zeros(T, n, n)))
        S[3, 3] = -1
        @test_throws PosDefException(3) cholesky(S)
        S[2, 2] = NaN
        @test any(isnan, qr(S).R) && any(isnan, qr(S, ColumnNorm()).R)
        @test any(isnan, lu(S; check=false).U) && any(isnan, bunchkaufman(Hermitian(S); check=false).D)
        @test (C = cholesky(Hermitian(S); check=false); !issuccess(C) || any(isnan, C.U))
    end
end
