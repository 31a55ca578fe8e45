# The steps of eigenvalue methods that packages call one by one.
using LinearAlgebra
using LinearAlgebra: libblastrampoline
using LinearAlgebra.BLAS: @blasfunc
const R, P, L = Ref{Int}, Ptr{Float64}, Ref{UInt8}
H = [1.0 -3 1 2; 2 1 0 1; 0 0.5 4 1; 0 0 0.25 -2]
T, Z, re, im_, work, status = copy(H), zeros(4, 4), zeros(4), zeros(4), zeros(64), Ref(-1)
ccall((@blasfunc(dhseqr_), libblastrampoline), Cvoid, (L, L, R, R, R, P, R, P, P, P, R, P, R, R, Clong, Clong),
      'S', 'I', 4, 1, 4, T, 4, re, im_, Z, 4, work, 64, status, 1, 1)
println(status[], Z * T * Z' ≈ H, sort(complex.(re, im_); by=reim) ≈ eigvals(H))  # => 0truetrue

chosen, count = Int.(re .< 0), Ref(0)
ccall((@blasfunc(dtrsen_), libblastrampoline), Cvoid,
      (L, L, Ptr{Int}, R, P, R, P, R, P, P, R, P, P, P, R, Ptr{Int}, R, R, Clong, Clong),
      'N', 'V', chosen, 4, T, 4, Z, 4, re, im_, count, [0.0], [0.0], work, 64, [0], 1, status, 1, 1)
println(count[], round(T[1, 1]), Z * T * Z' ≈ H)  # => 1-2.0true
LAPACK.trexc!(1, 4, T, Z)
println(round(T[4, 4]), Z * T * Z' ≈ H)  # => -2.0true
LAPACK.trexc!(findfirst(>(3), diag(T)), 1, T, Z)
println(round(T[1, 1]), round(T[4, 4]), Z * T * Z' ≈ H)  # => 4.0-2.0true

V = copy(Z)
ccall((@blasfunc(dtrevc_), libblastrampoline), Cvoid, (L, L, Ptr{Int}, R, P, R, P, R, P, R, R, R, P, R, Clong, Clong),
      'R', 'B', [0], 4, T, 4, [0.0], 1, V, 4, 4, count, work, status, 1, 1)
pair, λ = complex.(V[:, 2], V[:, 3]), complex(T[2, 2], sqrt(-T[2, 3] * T[3, 2]))
println(count[], H * V[:, 1] ≈ T[1, 1] * V[:, 1], H * pair ≈ λ * pair)  # => 4truetrue

values = zeros(3)
ccall((@blasfunc(dstegr_), libblastrampoline), Cvoid,
      (L, L, R, P, P, P, P, R, R, P, R, P, P, R, Ptr{Int}, P, R, Ptr{Int}, R, R, Clong, Clong),
      'V', 'I', 3, [2.0, 2, 2], [1.0, 1, 0], [0.0], [0.0], 2, 3, [0.0], count, values, V, 4, zeros(Int, 6), work, 64,
      zeros(Int, 64), 64, status, 1, 1)
println(count[], values[1:2] ≈ [2, 2 + √2], abs.(V[1:3, 1]) ≈ [1, 0, 1] / √2)  # => 2truetrue

X, scale = LAPACK.trsyl!('T', 'N', T, [9.0 1; 0 7], ones(4, 2), -1)
println(T' * X - X * [9 1; 0 7] ≈ scale * ones(4, 2))  # => true
B = [1.0 0 0; 5 2 64; 7 1/64 3]
println(LAPACK.gebal!('B', B)[1:2], B[3, :], eigvals(B) ≈ eigvals([1 0 0; 5 2 1; 7 1 3]))  # => (1, 2)[0.0, 0.0, 1.0]true
s, Vt, U, _ = LAPACK.bdsqr!('L', [3.0, 5], [4.0], Matrix(1.0I, 2, 2), Matrix(1.0I, 2, 2), zeros(2, 0))
println(round.(s .^ 2), U * Diagonal(s) * Vt ≈ [3 0; 4 5])  # => [45.0, 5.0]true
S, M = [2.0 1; 1 3], [4.0 1; 1 2]
w, W, _ = LAPACK.sygvd!(1, 'V', 'U', copy(S), copy(M))
println(S * W ≈ M * W * Diagonal(w), W' * M * W ≈ I)  # => truetrue
F = qr(H)
println(LAPACK.gemqrt!('L', 'T', F.factors, F.T, copy(H)) ≈ F.R)  # => true
println(try LAPACK.chkuplo('x') catch e; e.msg end)  # => uplo argument must be 'U' (upper) or 'L' (lower), got x

# Packages make these themselves, and have methods of `hessenberg!` for other types than the hardware's.
G = hessenberg(H')
println(Hessenberg(G.factors, G.τ).Q * G.H * G.Q' ≈ H', G.uplo)  # => trueL
LinearAlgebra.hessenberg!(::StridedMatrix) = error("not for hardware floats")
println(eigvals(Symmetric(S)) ≈ (5 .+ [-1, 1] * √5) / 2)  # => true
println(LinearAlgebra.sorteig!([2, 1], [1 2; 3 4]), LinearAlgebra.floatmin2(Float64))  # => ([1, 2], [2 1; 4 3])1.0010415475915505e-146
