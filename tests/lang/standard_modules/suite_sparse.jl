using SuiteSparse, SparseArrays, LinearAlgebra
using SuiteSparse.UMFPACK: UmfpackLU
println(UmfpackLU === SparseArrays.UMFPACK.UmfpackLU, SuiteSparse.CHOLMOD.Factor <: Factorization)  # => truetrue
