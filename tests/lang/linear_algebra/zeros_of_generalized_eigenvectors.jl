using LinearAlgebra
println(signbit.(real(eigvecs([2 0; 0 -2], [0 1; 1 0])[1, :])))  # => Bool[0, 0]
println(try qr!([3 1; 1 2]) catch problem; problem.val end)  # => 3.1622776601683795
