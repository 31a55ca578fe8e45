# The routines for bands, by name and by `ccall`, agree with the dense operations.
using LinearAlgebra
using LinearAlgebra: libblastrampoline
using LinearAlgebra.BLAS: @blasfunc
const C, R = ComplexF64, Ref{Int}
A = [-2 <= j - i <= 1 ? complex(sin(i + 3j), cos(2i * j)) : 0.0im for i in 1:6, j in 1:6]
x = complex.(1.0:6, 2.0)
function bands(M, lower, upper)
    stored = zeros(eltype(M), lower + upper + 1, size(M, 2))
    for j in axes(M, 2), i in max(1, j - upper):min(size(M, 1), j + lower)
        stored[upper+1+i-j, j] = M[i, j]
    end
    return stored
end
ops = ('N' => identity, 'T' => transpose, 'C' => adjoint)

function product(flag)
    y = fill(C(NaN), 6)
    ccall((@blasfunc(zgbmv_), libblastrampoline), Cvoid,
          (Ref{UInt8}, R, R, R, R, Ref{C}, Ptr{C}, R, Ptr{C}, R, Ref{C}, Ptr{C}, R, Clong),
          flag, 6, 6, 2, 1, 2, bands(A, 2, 1), 4, reverse(x), -1, 0, y, 1, 1)
    return y
end
println([product(flag) ≈ 2op(A) * x for (flag, op) in ops])  # => Bool[1, 1, 1]
H = Hermitian(A + 5I, :L)
println(BLAS.hbmv('L', 2, bands(A + 5I, 2, 0), x) ≈ H * x)  # => true
println(sum(BLAS.gbmv('N', 20_000, 1, 1, ones(3, 20_000), ones(20_000))))  # => 59998.0

factors, swaps = LAPACK.gbtrf!(2, 1, 6, bands(A, 2, 3))
println(swaps, [op(A) * LAPACK.gbtrs!(flag, 2, 1, 6, factors, swaps, copy(x)) ≈ x for (flag, op) in ops])  # => [2, 3, 5, 4, 6, 6]Bool[1, 1, 1]
println(try LAPACK.gbtrf!(0, 0, 2, [1.0 0.0]) catch e; e end)  # => LAPACKException(2)

function solution(uplo, flag, diagonal)
    y, stored = copy(x), uplo == 'U' ? bands(A, 0, 2) : bands(A, 2, 0)
    ccall((@blasfunc(ztbsv_), libblastrampoline), Cvoid,
          (Ref{UInt8}, Ref{UInt8}, Ref{UInt8}, R, R, Ptr{C}, R, Ptr{C}, R, Clong, Clong, Clong),
          uplo, flag, diagonal, 6, 2, stored, 3, y, 1, 1, 1, 1)
    return y
end
println(all(op(UpperTriangular(A)) * solution('U', flag, 'N') ≈ x for (flag, op) in ops))  # => true
println(all(op(UnitLowerTriangular(A)) * solution('L', flag, 'U') ≈ x for (flag, op) in ops))  # => true

function definite_solution(uplo, M)
    y, stored, status = copy(x), uplo == 'U' ? bands(M, 0, 2) : bands(M, 2, 0), Ref(-1)
    ccall((@blasfunc(zpbtrf_), libblastrampoline), Cvoid, (Ref{UInt8}, R, R, Ptr{C}, R, R, Clong),
          uplo, 6, 2, stored, 3, status, 1)
    status[] == 0 || return status[]
    ccall((@blasfunc(zpbtrs_), libblastrampoline), Cvoid, (Ref{UInt8}, R, R, R, Ptr{C}, R, Ptr{C}, R, R, Clong),
          uplo, 6, 2, 1, stored, 3, y, 6, status, 1)
    return y
end
println([H * definite_solution(uplo, H) ≈ x for uplo in "UL"], definite_solution('L', -H))  # => Bool[1, 1]1

let d = zeros(6), e = zeros(5), Q = zeros(C, 6, 6), status = Ref(-1)
    ccall((@blasfunc(zhbtrd_), libblastrampoline), Cvoid,
          (Ref{UInt8}, Ref{UInt8}, R, R, Ptr{C}, R, Ptr{Float64}, Ptr{Float64}, Ptr{C}, R, Ptr{C}, R, Clong, Clong),
          'V', 'L', 6, 2, bands(H, 2, 0), 3, d, e, Q, 6, zeros(C, 6), status, 1, 1)
    println(status[], Q * SymTridiagonal(d, e) * Q' ≈ H)  # => 0true
end
