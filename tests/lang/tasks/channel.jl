squares = Channel{Int}() do channel
    foreach(i -> put!(channel, i^2), 1:4)
end
println(take!(squares), collect(squares), isopen(squares))  # => 1[4, 9, 16]false
buffered = Channel{String}(2)
put!(buffered, "a")
close(buffered)
println(fetch(buffered), take!(buffered), isready(buffered))  # => aafalse
take!(buffered)
# error: InvalidStateException: Channel is closed.
