# Undocumented names by which packages refer to sparse arrays and to their views.

const AbstractSparseVecOrMat = Union{AbstractSparseVector,AbstractSparseMatrix}
const WholeAxis = Slice{OneTo{Int}}

const SparseColumnView{T,I} = SubArray{T,1,<:AbstractSparseMatrixCSC{T,I},Tuple{WholeAxis,Int},false}
const SparseVectorView{T,I} = SubArray{T,1,<:AbstractSparseVector{T,I},Tuple{WholeAxis},false}
const SparseVectorUnion{T,I} = Union{AbstractCompressedVector{T,I},SparseColumnView{T,I},SparseVectorView{T,I}}
const SparseMatrixCSCView{T,I} =
    SubArray{T,2,<:AbstractSparseMatrixCSC{T,I},Tuple{WholeAxis,R}} where {R<:AbstractUnitRange}
const SparseMatrixCSCUnion{T,I} = Union{AbstractSparseMatrixCSC{T,I},SparseMatrixCSCView{T,I}}

indtype(::AbstractSparseArray{<:Any,I}) where {I} = I
getnzval(A::AbstractSparseMatrixCSC) = nonzeros(A)
getrowval(A::AbstractSparseMatrixCSC) = rowvals(A)

# A view of a whole column or vector shares its stored elements.
stored_positions(x::SparseColumnView) = nzrange(parent(x), parentindices(x)[2])
stored_positions(x::SparseVectorView) = 1:nnz(parent(x))

nnz(x::Union{SparseColumnView,SparseVectorView}) = length(stored_positions(x))
nonzeros(x::Union{SparseColumnView,SparseVectorView}) = view(nonzeros(parent(x)), stored_positions(x))
rowvals(x::Union{SparseColumnView,SparseVectorView}) = view(rowvals(parent(x)), stored_positions(x))
nonzeroinds(x::Union{SparseColumnView,SparseVectorView}) = rowvals(x)
