include("samples.jl")

function test_svd(A)
    F = svd(A)
    @test is_near(F.U * Diagonal(F.S) * F.Vt, A) && issorted(F.S; rev=true) && all(>=(0), F.S)
    @test has_orthonormal_columns(F.U) && has_orthonormal_columns(Matrix(F.V))
    @test is_near(svdvals(A), F.S)
end

function test_hermitian(S)
    F = eigen(S)
    @test is_near(Matrix(S) * F.vectors, F.vectors .* F.values', norm(S)) && issorted(F.values)
    @test norm(F.vectors' * F.vectors - I) <= 10 * tolerance(S) && is_near(eigvals(S), F.values)
    @test eltype(F.values) === real(eltype(S)) && eltype(F.vectors) === eltype(S)
end

function test_general(A)
    F = eigen(A)
    @test is_near(complex(A * F.vectors), complex(F.vectors .* transpose(F.values)), 10 * norm(A))
    @test all(v -> norm(v) ≈ 1, eachcol(F.vectors)) && issorted(F.values; by=reim)
    @test abs(sum(eigvals(A)) - tr(A)) <= tolerance(A) * norm(A)
end

@testset "$T" for T in TYPES
    @testset "SVD of $m×$n" for (m, n) in SHAPES
        foreach(test_svd, cases(T, m, n))
        F = svd(random(T, m, n); full=true)
        @test size(F.U) == (m, m) && size(F.Vt) == (n, n)
        @test has_orthonormal_columns(F.U) && has_orthonormal_columns(F.Vt)
    end
    @testset "Hermitian of $n" for n in SIDES, A in cases(T, n, n)
        test_hermitian(Hermitian(A + A'))
    end
    T <: Real && @testset "tridiagonal of $n" for n in SIDES[2:end]
        test_hermitian(SymTridiagonal(random(T, n), random(T, n - 1)))
        test_hermitian(SymTridiagonal(fill(T(2), n), fill(T(-1), n - 1)))
        # Wilkinson's has pairs of values that nearly agree, and copies of it that barely touch have clusters.
        test_hermitian(SymTridiagonal(T[abs(i - n ÷ 2) for i in 1:n], ones(T, n - 1)))
        glue = T[i % 21 == 0 ? sqrt(eps(T)) : 1 for i in 1:n-1]
        test_hermitian(SymTridiagonal(T[abs(i % 21 - 10) for i in 0:n-1], glue))
    end
    @testset "general of $n" for n in (0, 1, 4, 11, 30, 90)
        test_general(random(T, n, n))
        n > 4 || continue
        test_general(of_rank(T, n, n, 3))
        test_general(circshift(Matrix{T}(I, n, n), 1))
        test_general(diagm(0 => ones(T, n), 1 => ones(T, n - 1)))
        test_general(random(T, n, n) * floatmax(real(T))^real(T)(0.7))
    end
    @testset "refusals of $n" for n in (5, 40)
        A = random(T, n, n)
        @test_throws DimensionMismatch eigen(A[:, 2:end])
        A[2, 3] = NaN
        @test_throws ArgumentError eigen(A)
        @test_throws ArgumentError eigvals(Hermitian(A))
        @test_throws ArgumentError svd(A)
    end
end
