# options: --tier=auto
include("support/listing.jl")

first_global, second_global = 1, 1
@noinline reads_first(x) = first_global < x
@noinline reads_second(x) = second_global < x
calls_first(x) = reads_first(x) ? 1 : 0
all_three() = (repeatedly(calls_first, 5), repeatedly(reads_second, 5))
warm_up(all_three)

# The caller stays. The guesser is made anew: for that caller, and for the generic calls that it got meanwhile.
first_global = 7.5
println(specializations(() -> repeatedly(reads_second, 5)))  # => 0
println(specializations(all_three) <= 2, " ", calls_first(5))  # => true 0
println(specializations(all_three))  # => 0
