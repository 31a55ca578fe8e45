[1, 2][1.0]
# error: ArgumentError: invalid index: 1.0 of type Float64
