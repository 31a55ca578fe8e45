struct One
    x
    One(a, b) = new(a, b)
end
println("defined")  # => defined
One(1, 2)  # error: ArgumentError: new: too many arguments (expected 1)
