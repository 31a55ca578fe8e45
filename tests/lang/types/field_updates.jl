mutable struct Counter; count::Int end
c = Counter(1)
println(swapproperty!(c, :count, 2.0), " ", modifyproperty!(c, :count, +, 3))  # => 1 2 => 5
println(replaceproperty!(c, :count, 4, 0), " ", replaceproperty!(c, :count, 5, 0).success)  # => (old = 5, success = false) true
println(c)  # => Counter(0)
