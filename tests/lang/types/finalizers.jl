mutable struct Resource; name::String end
kept = finalizer(r -> println("closing ", r.name), Resource("kept"))
finalize(kept)  # => closing kept
finalize(kept)
@noinline drop_one() = (finalizer(r -> println("closing ", r.name), Resource("dropped")); nothing)
drop_one()
GC.gc()  # => closing dropped
