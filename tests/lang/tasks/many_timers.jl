fired = Int[]
# The one that is closed is far off, so that it cannot fire first.
timers = [Timer(_ -> push!(fired, k), k == 2 ? 60 : 0.05 * k) for k in (3, 1, 5, 2, 4)]
idle = [Timer(100 + k * 7 % 50) for k in 1:200]
foreach(close, idle[1:2:end])
close(timers[4])
timedwait(() -> length(fired) == 4, 30; pollint=0.01)
println(sort(fired), ' ', count(isopen, idle))  # => [1, 3, 4, 5] 100
foreach(close, idle)
