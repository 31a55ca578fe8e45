# Julia's home, and its names, for the styles of sparse broadcasts.

import SparseArrays: Sparse as SparseVecOrMat, SparseStyle

const SparseVecStyle = SparseStyle{1}
const SparseMatStyle = SparseStyle{2}
