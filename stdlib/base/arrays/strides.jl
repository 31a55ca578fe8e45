# Arrays whose elements lie evenly spaced in memory along each dimension, and what those spacings are.

export stride, strides, StridedArray, StridedVector, StridedMatrix, StridedVecOrMat

const StridedFastContiguousSubArray = FastContiguousSubArray{T,N,A} where {T,N,A<:DenseArray}
const StridedReinterpretArray = ReinterpretArray{T,N,S,A,IsReshaped} where {
    T,N,A<:Union{DenseArray,StridedFastContiguousSubArray},IsReshaped,S}
const StridedReshapedArray =
    ReshapedArray{T,N,A} where {T,N,A<:Union{DenseArray,StridedFastContiguousSubArray,StridedReinterpretArray}}
const StridedSubArray = SubArray{T,N,A,I} where {
    T,N,A<:Union{DenseArray,StridedReshapedArray,StridedReinterpretArray},I<:BlockIndices}
const StridedArray =
    Union{DenseArray{T,N},StridedSubArray{T,N},StridedReshapedArray{T,N},StridedReinterpretArray{T,N}} where {T,N}
const StridedVector = StridedArray{T,1} where {T}
const StridedMatrix = StridedArray{T,2} where {T}
const StridedVecOrMat = Union{StridedArray{T,1},StridedArray{T,2}} where {T}

size_to_strides(stride::Int) = ()
size_to_strides(stride::Int, n::Int, dims::Int...) = (stride, size_to_strides(stride * n, dims...)...)

function stride(A::AbstractArray, d::Integer)
    steps = strides(A)
    return d <= ndims(A) ? steps[d] : ndims(A) == 0 ? 1 : steps[end] * size(A)[end]
end

strides(A::DenseArray) = size_to_strides(1, size(A)...)
strides(A::PermutedDimsArray{T,N,perm}) where {T,N,perm} = map(d -> stride(A.parent, d), perm)

function strides(V::SubArray)
    V.indices isa Tuple{Vararg{Union{Int,AbstractRange}}} ||
        throw(ArgumentError("strides is invalid for SubArrays with indices of type $(typeof(V.indices))"))
    return Tuple(stride(V.parent, d) * step(V.indices[d]) for d in 1:length(V.indices) if !(V.indices[d] isa Int))
end

# The parent's dimensions are joined into runs of evenly spaced elements, each of which the new ones must divide.
function strides(A::ReshapedArray)
    runs = Tuple{Int,Int}[]
    for (n, step) in zip(size(A.parent), strides(A.parent))
        n == 1 && continue
        if !isempty(runs) && prod(runs[end]) == step
            runs[end] = (runs[end][1] * n, runs[end][2])
        else
            push!(runs, (n, step))
        end
    end
    isempty(A) && return size_to_strides(stride(A.parent, 1), size(A)...)
    steps, left, step = Int[], 1, stride(A.parent, 1)
    for n in size(A)
        left == 1 && !isempty(runs) && ((left, step) = popfirst!(runs))
        left % n == 0 || throw(ArgumentError("Input is not strided."))
        push!(steps, step)
        left, step = left ÷ n, step * n
    end
    return ntuple(d -> steps[d], Val(ndims(A)))
end

function strides(A::ReinterpretArray{T,N,S,P,reshaped}) where {T,N,S,P,reshaped}
    steps = strides(A.parent)
    sizeof(T) == sizeof(S) && return steps
    reshaped && sizeof(T) < sizeof(S) || steps[1] == 1 || size(A.parent, 1) == 1 ||
        throw(ArgumentError("Parent must be contiguous in the 1st dimension!"))
    scaled = map(reshaped && sizeof(T) < sizeof(S) ? steps : tail(steps)) do step
        step * sizeof(S) % sizeof(T) == 0 || throw(ArgumentError("Parent's strides could not be exactly divided!"))
        step * sizeof(S) ÷ sizeof(T)
    end
    return reshaped && sizeof(T) > sizeof(S) ? scaled : (1, scaled...)
end

unsafe_convert(::Type{Ptr{T}}, A::PermutedDimsArray{T}) where {T} = unsafe_convert(Ptr{T}, A.parent)
