using Printf
Printf.format(Printf.Format("%d %d"), 1)
# error: ArgumentError: Number of format specifiers and number of provided args differ: 2 != 1
