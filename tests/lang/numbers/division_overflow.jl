div(typemin(Int), -1)
# error: DivideError: integer division error
