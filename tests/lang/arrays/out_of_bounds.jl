[1 2; 3 4][3, :]
# error: BoundsError: attempt to access 2×2 Matrix{Int64} at index [3, 1:2]
