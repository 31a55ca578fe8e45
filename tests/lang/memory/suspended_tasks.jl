# newt only: Julia makes no promise about when a finalizer runs
# A task that nothing can wake is collected, with all that its stack holds.
mutable struct Held
    name::Symbol
end
const freed = Symbol[]

function start(name, wake)
    @async begin
        held = finalizer(held -> push!(freed, held.name), Held(name))
        take!(wake)
        println(held.name, " goes on")
    end
    yield()
end

const kept = Channel(1)
start(:lost, Channel(1))
start(:kept, kept)
GC.gc()
println(freed) # => [:lost]
put!(kept, 1)
yield() # => kept goes on

# Each of these is reached only through the stack of another.
function chain(links)
    wake = Channel(1)
    @async begin
        next = links > 0 ? chain(links - 1) : nothing
        turns = take!(wake)
        next === nothing ? println(turns, " turns") : put!(next, turns + 1)
    end
    return wake
end
first_link = chain(20)
foreach(_ -> yield(), 1:25)
GC.gc()
put!(first_link, 0)
foreach(_ -> yield(), 1:25) # => 20 turns
