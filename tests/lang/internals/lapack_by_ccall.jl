# Packages call LAPACK's singular value decomposition by `ccall`.
using LinearAlgebra
using LinearAlgebra: BlasInt, libblastrampoline
using LinearAlgebra.BLAS: @blasfunc
function decompose(A::Matrix{Float64})
    m, n = size(A)
    U, S, Vt, work, status = zeros(m, m), zeros(min(m, n)), zeros(n, n), zeros(100), Ref{BlasInt}(-1)
    ccall((@blasfunc(dgesvd_), libblastrampoline), Cvoid,
          (Ref{UInt8}, Ref{UInt8}, Ref{BlasInt}, Ref{BlasInt}, Ptr{Float64}, Ref{BlasInt}, Ptr{Float64}, Ptr{Float64},
           Ref{BlasInt}, Ptr{Float64}, Ref{BlasInt}, Ptr{Float64}, Ref{BlasInt}, Ptr{BlasInt}, Clong, Clong),
          'A', 'S', m, n, copy(A), m, S, U, m, Vt, n, work, length(work), status, 1, 1)
    return U, S, Vt, status[]
end
A = [3.0 0; 4 5; 0 0]
U, S, Vt, status = decompose(A)
println(round.(S .^ 2), status, U'U ≈ I, U[:, 1:2] * Diagonal(S) * Vt ≈ A)  # => [45.0, 5.0]0truetrue
