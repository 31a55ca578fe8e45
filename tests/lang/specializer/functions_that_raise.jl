include("support/listing.jl")

# What leads up to a call that never returns is not inferred, and does not count against inlining.
@noinline complain(text) = error("bad: ", text)
checked(x) = x < 0 ? complain("$x is below $(zero(x)) by $(abs(x))") : x
twice(x) = 2checked(x)
println(Base.promote_op(checked, Int), " ", "Invoke" in operations(twice, 1))  # => Int64 false

foreach(twice, 1:1000)
complain(text::String) = 0.25
println(twice(-1))  # => 0.5

# The name means nothing.
module Own
error(x) = x
lenient(x) = x < 0 ? error(0.5) : 1.0
end
println(sum(Own.lenient, -1000:-1))  # => 500.0
