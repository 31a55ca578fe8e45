[1, 2] .+ [1, 2, 3]
# error: DimensionMismatch: arrays could not be broadcast to a common size; got a dimension with lengths 2 and 3
