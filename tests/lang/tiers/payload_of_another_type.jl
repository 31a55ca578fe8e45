# A field of one type must not be read ahead of time from an object of another.
mutable struct Count
    n::Int
end
mutable struct Link
    next::Count
end
mutable struct Holder
    x::Any
end
function total(holder, turns)
    sum = (holder.x::Count).n
    for _ in 1:turns
        x = holder.x
        sum += x isa Link ? x.next.n : 1
    end
    sum
end
println(sum(_ -> total(Holder(Count(8)), 2), 1:1000))  # => 10000
