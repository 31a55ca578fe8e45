# An array may give its own kind of axes to the result of a reduction.
struct Label <: AbstractVector{Int}; n::Int; end
Base.size(axis::Label) = (axis.n,)
struct Labelled{T} <: AbstractMatrix{T}; data::Matrix{T}; end
Base.size(A::Labelled) = size(A.data)
Base.getindex(A::Labelled, i::Int, j::Int) = A.data[i, j]
Base.setindex!(A::Labelled, x, i::Int, j::Int) = A.data[i, j] = x
Base.reduced_indices(A::Labelled, dims) = map(Label ∘ length, Base.reduced_indices(axes(A), dims))
Base.similar(::Labelled, T::Type, shape::Tuple{Label,Label}) = Labelled(Matrix{T}(undef, map(length, shape)))
println(sum(Labelled([1 2; 3 4]); dims=2).data)  # => [3; 7;;]
