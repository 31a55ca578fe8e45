# Newt only: the kernels get what the library would never give them, and must answer or refuse.
using LinearAlgebra, Random, Test

const RNG = Xoshiro(parse(Int, get(ARGS, 1, "1")))

function numbers(T, count)
    R = real(T)
    odd = rand(RNG, R[0, 1, NaN, Inf, floatmax(R), floatmin(R), nextfloat(zero(R))], 2)
    share = rand(RNG, (0, 0.01, 0.5, 1))
    return T[rand(RNG) < share ? rand(RNG, odd) : randn(RNG, T) / 3 for _ in 1:count]
end

function any_window(T, shared, rows, columns)
    array = rand(RNG) < 0.1 ? shared : numbers(T, 4 * rows * columns + 1)
    rand(RNG) < 0.7 && return (array, 0, rows, columns, 1, rows, false)
    steps = rand(RNG, (-1, 0, 1, 2, rows, -rows, columns), 2)
    return (array, length(array) ÷ 2, rows, columns, steps..., rand(RNG) < 0.3)
end

function shapes(routine, T, m, n, k)
    name, some, least = String(routine), rand(RNG, 0:1), min(m, n)
    startswith(name, "multiply") && return endswith(name, "lower") ? [(m, m), (m, k), (k, m)] : [(m, n), (m, k), (k, n)]
    startswith(name, "solve") && return [(m, n), (m, m)]
    startswith(name, "reflect") && return [(m, k), (m, least), (least, 1)]
    return (lu=[(m, n)], column_order=[(m, n)], cholesky=[(m, m)], qr=[(m, n), (least, 1)],
            tridiagonalize=[(m, m), (max(m - 1, 0), 1)],
            tridiagonal_eigen=[(m, 1), (m, some * m), (m, 1), (max(m - 1, 0), 1)],
            svd=[(least, 1), (m, some * rand(RNG, (m, least))), (n, some * least), (m, n)],
            eigen=[(m, T <: Real ? 2 : 1), (m, some * m), (m, m)])[routine]
end

const ROUTINES = [:multiply, :multiply_add, :multiply_lower, :multiply_add_lower, :solve_lower, :solve_unit_upper, :lu,
                  :cholesky, :qr, :column_order, :reflect, :reflect_adjoint, :tridiagonalize, :tridiagonal_eigen, :svd,
                  :eigen]

@testset "$routine" for routine in ROUTINES
    answered = count(1:60) do _
        element = rand(RNG, (:Float32, :Float64, :ComplexF32, :ComplexF64))
        T, sizes = getfield(Base, element), rand(RNG, (0, 1, 2, 3, 5, 17, 33, 70), 3)
        rand(RNG) < 0.03 && (sizes[1:2] .= 130)
        shared = numbers(T, 2000)
        windows = [part for shape in shapes(routine, T, sizes...) for part in any_window(T, shared, shape...)]
        try
            return LinearAlgebra.run_kernel(routine, element, 1, 1.0, 0.0, windows...) isa Union{Int,Vector{Int}}
        catch error
            return error isa ArgumentError ? false : rethrow()
        end
    end
    @test answered > 0
end
