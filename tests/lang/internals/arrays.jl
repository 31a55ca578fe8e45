# Undocumented functions of arrays that packages call, and those that the library calls so that packages can extend them.
A = reshape(collect(1:6), 2, 3)
println(Base.index_ndims(1, :, CartesianIndex(1, 2)), Base.viewindexing((1, 1:2)), Base.viewindexing((1:2, 1:2)))  # => (true, true, true, true)IndexLinear()IndexCartesian()
println(Base._to_subscript_indices(A, 4), Base._to_linear_index(A, 1, 3), Base.compute_linindex(A, (2, 2:3)))  # => (2, 2)54
println(Base._unsafe_getindex!(zeros(Int, 2), A, 2, [3, 1]))  # => [6, 2]
println(Base._unsafe_setindex!(IndexLinear(), copy(A), [0, 9], 1, 2:3))  # => [1 0 9; 2 4 6]
println(Base.reducedim_initarray(A, 1, 7, Float64), Base.mapreduce_impl(abs2, +, A, 2, 4), Base.dataids((1, 2)))  # => [7.0 7.0 7.0]29()
println(Base.el_same(Float64, Vector{Int}, Vector{Float64}), " ", 5[CartesianIndex()], " ", Base.undef_ref_alignment)  # => Vector{Float64} 5 (3, 3)
println(repr(sprint(Base.print_matrix_row, A, [(2, 1), (3, 0)], 2, [1, 3], "|")))  # => " 2 |  6"
try Base.error_if_canonical_getindex(IndexLinear(), A, 1) catch e; println(typeof(e)) end  # => CanonicalIndexError
println(Base.error_if_canonical_getindex(IndexLinear(), A, 1, 1), reshape(1:4, 2, 2) isa Base.ReshapedUnitRange)  # => nothingtrue

println(Base.rdims(Val(2), axes(zeros(2, 3, 4))), size(reshape(A, Val(3))), size(reshape([1], Val(0))))  # => (Base.OneTo(2), Base.OneTo(12))(2, 3, 1)()
struct Both; a::Int; b::Int; end
Base.iterate(x::Both, i=1) = i > 2 ? nothing : (getfield(x, i), i + 1)
Iterators.flatten_iteratorsize(::Union{Base.HasShape,Base.HasLength}, ::Type{Both}) = Base.HasLength()
Iterators.flatten_length(nested, ::Type{Both}) = 2 * length(nested.it)
println(length(Iterators.flatten([Both(1, 2), Both(3, 4)])), Base.IteratorSize(Iterators.flatten([[1]])))  # => 4Base.SizeUnknown()

struct Ruled <: AbstractMatrix{Int} end
Base.size(::Ruled) = (1, 2)
Base.getindex(::Ruled, i::Int, j::Int) = 10j
Base.print_matrix_row(io::IO, X::Ruled, widths::Vector, i::Integer, columns::AbstractVector, ::AbstractString,
                      last::Integer=2) = Base.print_matrix_row(io, collect(X), widths, i, columns, " | ", last)
println(repr(sprint(Base.print_matrix, Ruled())))  # => " 10 | 20"
println(Base.permute!!([10, 20, 30], [3, 1, 2]), Base.invpermute!!([10, 20, 30], [3, 1, 2]))  # => [30, 10, 20][20, 30, 10]

println(collect(only(to_indices(zeros(2, 2), (1:4,), ([true false; false true],))))) # => [1, 4]
println(checkindex(Bool, (1:3,), CartesianIndices((1:4,))), " ", Base.IteratorsMD.split((1,), Val(3))) # => false ((1,), ())

widths(room, cut) = Base.alignment(stdout, [1.5 20 3; 10.25 1 4], 1:2, 1:3, room, cut, 2)
println(widths(99, 1), widths(14, 14), widths(14, 8)) # => [(2, 3), (2, 2), (1, 2)][(2, 3), (2, 2)][(2, 3)]
