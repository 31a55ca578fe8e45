# Last digits, signs and orders that follow from taking LAPACK's steps.
using LinearAlgebra
rounded(A) = round.(A; digits=4)

println(eigvals([2.0 -1 0; -1 2 -1; 0 -1 2])) # => [0.585786437626905, 1.9999999999999998, 3.414213562373095]
println(eigvals(SymTridiagonal([7.0, 3, 5, 1], [2.0, 4, 1]))[1:2]) # => [-0.6734444447141134, 1.107617333575049]
println(eigvals(SymTridiagonal([2e200, 2e200, 0], [1e200, 0])) ≈ [0, 1e200, 3e200]) # => true
println(svd([2.0 0 0 0; 0 3 0 0; 0 0 2 0; 0 0 0 2]).Vt * [1, 2, 3, 4]) # => [2.0, 3.0, 4.0, 1.0]
println(pinv([1.5 1.3; 1.2 1.9])[:, 1]) # => [1.472868217054264, -0.930232558139535]
println(qr([1 2.2 4; 3.1 0.2 3; 4 1 2]) \ [1, 2.5, 3]) # => [0.7128099173553719, -0.051652892561983674, 0.10020661157024757]

A, B = [1.0 2; -3 1], [2.0 1; 0 1]
println(rounded(schur(A, B).T)) # => [2.2882 0.0; 0.0 0.874]
println(rounded(eigvecs(A, B)[:, 1])) # => ComplexF64[-0.2023 + 0.2795im, 0.8273 + 0.1727im]
F = svd(A, B)
println(rounded(F.V), rounded(F.R0)) # => [-0.3827 0.9239; 0.9239 0.3827][-2.8966 -1.0241; 0.0 3.4001]
eigvals!(A, B)
println(rounded(A)) # => [1.3857 1.7019; -2.409 2.0928]
A = [1.0 2; 3 4]
eigvals!(A)
println(rounded(A)) # => [-0.3723 -1.0; 0.0 5.3723]

# Complex, of low rank, and with fewer rows in `A` than `B` has rank.
for (A, B) in (([1 2im 3; 2 1 -im], [im 1 0; 2 1 1; 1 0 3im]), ([1 2 3; 2 4 6], [1 1 1; 2 2 2]), (zeros(1, 2), [1 2; 3 4]))
    G = svd(A, B)
    println(G.k, G.l, G.U * G.D1 * G.R0 * G.Q' ≈ A && G.V * G.D2 * G.R0 * G.Q' ≈ B && G.U' * G.U ≈ I)
end
# => 03true
# => 11true
# => 02true
