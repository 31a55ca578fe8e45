numbers = Channel(channel -> (put!(channel, 1); yield(); error("broken")))
println(take!(numbers))  # => 1
collect(numbers)
# error: TaskFailedException
