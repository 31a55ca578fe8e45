inv([1 2; 2 4])
# error: LinearAlgebra.SingularException(2)
