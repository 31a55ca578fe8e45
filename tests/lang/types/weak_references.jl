kept = [1]
@noinline weakly_held() = WeakRef([2])
live, dead = WeakRef(kept), weakly_held()
GC.gc()
println(live.value === kept, " ", dead.value)  # => true nothing
