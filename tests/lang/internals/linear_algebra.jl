# Undocumented functions of LinearAlgebra that packages call, and signatures that their methods must be able to beat.
using LinearAlgebra
import LinearAlgebra.BLAS: BlasComplex
println(ComplexF32 <: BlasComplex)  # => true
const LA = LinearAlgebra
println(LA.ipiv2perm([2, 3, 3], 3), LA._apply_ipiv_rows!(lu([1.0 2; 3 4]), [5, 6]), LA.lutype(Int), LA.choltype([1f0]))  # => [2, 3, 1][6, 5]Float64Float32
println(LA._rmul_or_fill!([NaN, 1], 0), LA._chol!([4.0 2; 2 5], UpperTriangular), LA._dot_nonrecursive([im], [im]))  # => [0.0, 0.0]([2.0 1.0; 0.0 2.0], 0)-1 + 0im
println(LA.diagm_size(nothing, 1 => [1, 2]), LA.generic_normInf([1 -3; 2 0]), LA.diagzero(Diagonal([ones(1, 2), ones(2, 3)]), 1, 2))  # => (3, 3)3.0[0.0 0.0 0.0]
try LAPACK.chklapackerror(2) catch e; println(e) end  # => LAPACKException(2)
println(LAPACK.potri!('U', [2.0 2; 7 4]))  # => [0.3125 -0.0625; 7.0 0.0625]

# A package's `mul!` may hand its own arrays to BLAS.
struct Own <: DenseMatrix{Float64}; data::Matrix{Float64}; end
Base.size(A::Own) = size(A.data)
Base.getindex(A::Own, i::Int...) = A.data[i...]
Base.setindex!(A::Own, x, i::Int...) = A.data[i...] = x
Base.unsafe_convert(::Type{Ptr{Float64}}, A::Own) = pointer(A.data)
LA.mul!(C::Own, A::Own, B::Own, alpha::Number, beta::Number) = BLAS.gemm!('N', 'N', 1.0alpha, A, B, 1.0beta, C)
println(mul!(Own(ones(1, 1)), Own([1.0 2]), Own([3.0; 4;;]), 2, 1).data)  # => [23.0;;]

Base.BroadcastStyle(::Type{<:Diagonal{<:Any,<:UnitRange}}) = Broadcast.DefaultArrayStyle{2}()
println(Diagonal(1:2) .* 2, typeof(Diagonal([1, 2]) .* 2))  # => [2 0; 0 4]Diagonal{Int64, Vector{Int64}}
println(LA.norm_sqr(2^40), " ", LA.norm_sqr(2 + im), " ", LA.norm_sqr(1 // 2), " ", typeof(diagm()))  # => 1.2089258196146292e24 5.0 0.25 BitMatrix
println(Diagonal{Float64,Vector{Float64}}(Diagonal(1:2)).diag)  # => [1.0, 2.0]
