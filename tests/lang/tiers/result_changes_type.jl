mutable struct Holder
    value
end
twice(holder) = 2 * holder.value + 1
function run(holder)
    seen = Set{Any}()
    for i in 1:3000
        holder.value = i < 1000 ? 1 : i < 2000 ? 1.5 : 2 // 3
        push!(seen, try twice(holder) catch; :failed end)
        i == 2998 && (holder.value = "text"; push!(seen, try twice(holder) catch; :failed end))
    end
    return sort!(string.(seen))
end
println(run(Holder(1)))  # => ["3", "4.0", "7//3", "failed"]
