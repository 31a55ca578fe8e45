["a", "b"][[true, missing]]
# error: ArgumentError: unable to check bounds for indices of type Missing
