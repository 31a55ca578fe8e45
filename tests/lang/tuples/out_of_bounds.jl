(1, 2)[3]
# error: BoundsError: attempt to access Tuple{Int64, Int64} at index [3]
