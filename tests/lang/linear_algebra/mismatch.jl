[1 2] * [1 2]
# error: DimensionMismatch: A has dimensions (1,2) but B has dimensions (1,2)
