class Shop
    class Till
        takings::Int = 0
        new main; end
    end
    drop; global closed += self.Till.main.takings end
end
closed = 0
kept = Shop()
kept.Till.main.takings = 100
@noinline trade() = (Shop().Till.main.takings = 1; nothing)
foreach(_ -> trade(), 1:10)
GC.gc()
GC.gc()
# A register may still hold the last one.
println(closed in 9:10, " ", kept.Till.main.takings)  # => true 100
