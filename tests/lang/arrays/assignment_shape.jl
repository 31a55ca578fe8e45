[1, 2, 3][1:2] = [1, 2, 3]
# error: DimensionMismatch: tried to assign 3 elements to 2 destinations
