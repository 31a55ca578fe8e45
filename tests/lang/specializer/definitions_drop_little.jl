# options: --tier=auto
include("support/listing.jl")

@noinline weight(x::Int) = 2x
@noinline other(x) = x + 1
weighed(x) = weight(x) + 1
unrelated(x) = other(x) + 1
both() = (repeatedly(weighed, 1), repeatedly(unrelated, 1))
warm_up(both)

brand_new(x) = x
weight(x::String) = 0
weight(x::Number) = 0
struct Unused end
const UNUSED = 1
println(specializations(both))  # => 0

@noinline weight(x::Int) = x + 2
println(specializations(() -> repeatedly(unrelated, 1)))  # => 0
println(specializations(both), " ", weighed(1))  # => 2 4
