println([1, 2] == [1.0, 2.0], [1, 2] == [1 2], [1, missing] == [1, 2])  # => truefalsemissing
println(isequal([NaN], [NaN]), [1, 2] < [1, 3], hash(1:3) == hash([1, 2, 3]))  # => truetruetrue
println([1.0, 2.0] ≈ [1.0, 2.0 + 1e-12])  # => true
