"Adds one."
increment(x) = x + 1
"Adds two."
increment(x, y) = x + 2
"A place."
struct Place end
print(@doc increment)
# => Adds one.
# =>
# => Adds two.
println(Docs.hasdoc(@__MODULE__, :Place))  # newt only: from a later Julia  # => true
