pop!(Int[])
# error: ArgumentError: array must be non-empty
