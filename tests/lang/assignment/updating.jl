calls = 0
position() = (global calls += 1)
v = [1, 2]
v[position()] += 10
v[end] *= 2
cell = Ref(1)
cell.x <<= 3
println(v, " ", calls, " ", cell[])  # => [11, 4] 1 8
assigned = v[1] = 1.0
println(assigned)  # => 1.0
