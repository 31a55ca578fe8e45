for (name, operator) in ((:plus, :+), (:times, :*))
    @eval $name(a, b) = $operator(a, b)
end
println(plus(2, 3), times(2, 3))  # => 56
