macro define() :(lone() = 1) end
macro hide() quote hidden() = 2 end end
@define
@hide
println(lone(), " ", @isdefined hidden)  # => 1 false
