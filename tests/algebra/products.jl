include("samples.jl")

by_definition(A::Matrix{T}, B::Matrix{T}) where {T} =
    T[sum(A[i, :] .* B[:, j]) for i in axes(A, 1), j in axes(B, 2)]

# The same elements, stored in other ways.
function layouts(A::Matrix{T}) where {T}
    m, n = size(A)
    spread = view(fill(T(NaN), 2m + 1, 3n + 1), 2:2:2m, 3n:-3:1)
    return Any[A, copy(A')', transpose(permutedims(A)), copyto!(spread, A)]
end

@testset "$T" for T in TYPES
    shapes = ((0, 3, 2), (3, 0, 2), (2, 3, 4), (5, 4, 3), (17, 9, 21), (40, 30, 1), (1, 50, 9))
    @testset "products of $m×$k and $k×$n" for (m, k, n) in shapes
        A, B, C = random(T, m, k), random(T, k, n), random(T, m, n)
        expected, alpha, beta = by_definition(A, B), random(T), random(T)
        for (left, right, result) in zip(layouts(A), circshift(layouts(B), 1), circshift(layouts(copy(C)), 2))
            @test is_near(Matrix(left * right), expected, k * norm(expected))
            mul!(result, left, right, alpha, beta)
            @test is_near(Matrix(result), alpha * expected + beta * C, 30 * (k + 1) * norm(C))
            @test is_near(Matrix(mul!(fill!(result, NaN), left, right)), expected, k * norm(expected))
        end
    end
    @testset "a product with the adjoint is Hermitian" begin
        A = random(T, 37, 50)
        @test ishermitian(A * A') && ishermitian(A' * A) && issymmetric(transpose(A) * A)
        @test is_near(A * A', by_definition(A, copy(A')))
    end
    @testset "vectors" begin
        A, x, y = random(T, 200, 200), random(T, 200), random(T, 200)
        @test dot(x, y) ≈ sum(conj(x) .* y) && dot(view(A, 3, :), y) ≈ sum(conj(A[3, :]) .* y)
        @test norm(x) ≈ sqrt(sum(abs2, x)) && norm(x * floatmax(real(T))^real(T)(0.7)) < Inf
        @test A' * x ≈ vec(sum(conj(A) .* x; dims=1))
        @test mul!(view(A, :, 1), view(A, :, 2:200), x[2:200]) ≈ A[:, 2:200] * x[2:200]
        @test all(isnan, [A[:, 1:199] fill(T(NaN), 200)] * x)
        @test_throws DimensionMismatch A * x[2:end]
    end
    @testset "triangular solves of $n" for n in (4, 30, 70)
        A, B = random(T, n, n) / n + I, random(T, n, 7)
        for Kind in (UpperTriangular, UnitLowerTriangular), M in (Kind(A), Kind(A)')
            @test solves(Matrix(M), M \ B, B) && solves(Matrix(M), M \ B[:, 1], B[:, 1])
            @test is_near((B' / M) * Matrix(M), B')
        end
        A[3, 3] = 0
        @test_throws SingularException(3) LowerTriangular(A) \ B
    end
end

@testset "threads" begin
    A = random(Float64, 300, 300)
    BLAS.set_num_threads(1)
    alone = (A * A, lu(A).factors, svdvals(A), eigvals(Symmetric(A)))
    BLAS.set_num_threads(3)
    @test BLAS.get_num_threads() == 3
    @test all(isapprox.(alone, (A * A, lu(A).factors, svdvals(A), eigvals(Symmetric(A)))))
end
