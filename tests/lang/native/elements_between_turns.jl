# Elements that machine code loads late, or keeps in registers from one turn to the next.
struct Item
    weight::Float64
    label::String
    code::Int
end

function lightest(items)
    best = nothing
    for item in items
        (best === nothing || item.weight < best.weight) && (best = item)
    end
    return best
end

# The loop changes the element that it has just taken, and the next one.
function take_and_change(numbers)
    total, i = 0, 0
    for x in numbers
        i += 1
        numbers[i] = 0
        i < length(numbers) && (numbers[i+1] += 1)
        isodd(i) && (total += x)
    end
    return total
end

function running_sums!(to, from, n)
    for i in 2:n
        to[i] = to[i-1] + from[i]
    end
    return to
end

function count_bits(bits, range)
    total = 0
    for i in range
        total += bits[i]
    end
    return total
end

println(lightest([Item(abs(i - 70), "n$i", 2i) for i in 1:100])) # => Item(0.0, "n70", 140)
println(lightest(Item[])) # => nothing
println(take_and_change(collect(1:9))) # => 29
shared = collect(1:6)
println(running_sums!(shared, shared, 6)) # => [1, 3, 6, 10, 15, 21]
println(running_sums!(Int8[100, 0, 0], Int8[0, 20, 7], 3)) # => Int8[100, 120, 127]
println(try running_sums!(Int[], [1, 2], 2) catch problem; problem.i end) # => (1,)
bits = (1:200) .% 3 .== 0
println(count_bits(bits, 1:200), " ", count_bits(bits, 199:-2:1)) # => 66 33
println(try count_bits(bits, 150:260) catch problem; problem.i end) # => (201,)
