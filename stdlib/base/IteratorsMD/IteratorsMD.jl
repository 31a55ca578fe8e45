# The module where Julia keeps Cartesian indices, under which packages look for them.

import Base: CartesianIndex, CartesianIndices

export CartesianIndex, CartesianIndices

"The first `N` entries of a tuple, an index or a block of indices, and the others."
split(t::Tuple, ::Val{N}) where {N} = (ntuple(k -> t[k], Val(min(N, length(t)))), rest(t, min(N, length(t)) + 1))
split(i::CartesianIndex, n::Val) = map(CartesianIndex, split(i.I, n))
split(R::CartesianIndices, n::Val) = map(CartesianIndices, split(R.indices, n))

flatten(I::Tuple) = flat_subscripts(I...)
