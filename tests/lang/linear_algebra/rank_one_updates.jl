# `syr!` and `her!` change one triangle.
using LinearAlgebra
println(BLAS.syr!('U', 2.0, [1.0, 3.0], ones(2, 2)))  # => [3.0 7.0; 1.0 19.0]
println(BLAS.her!('L', 1.0, [1.0, 2im], fill(1.0 + im, 2, 2)))  # => ComplexF64[2.0 + 0.0im 1.0 + 1.0im; 1.0 + 3.0im 5.0 + 0.0im]
