[1 2] * [1 2]
# error: DimensionMismatch: matrix A has dimensions (1,2), matrix B has dimensions (1,2)
