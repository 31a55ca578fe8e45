# Machine code looks ahead for the next turn that does something. Each position is tried, so each lane and each pause is.
function position_of(numbers, wanted, range)
    for i in range
        numbers[i] == wanted && return i
    end
    return 0
end

function first_unordered(numbers, limit)
    for i in eachindex(numbers)
        numbers[i] < limit || return i
    end
    return 0
end

# What it compares with changes as it goes.
function records(numbers)
    best, places = typemax(Int), zeros(Int, length(numbers))
    for i in eachindex(numbers)
        if numbers[i] < best
            best, places[i] = numbers[i], i
        end
    end
    return best, sum(places)
end

# A store changes what later turns load, from the next element and from the one that they all read.
function spread!(numbers, pivot)
    for i in 1:length(numbers)-1
        if numbers[i] > numbers[pivot]
            numbers[i+1] = numbers[i] - 1
        end
    end
    return sum(numbers)
end

with(value, at, n=120) = setindex!(zeros(typeof(value), n), value, at)

println(all(at -> position_of(with(7, at), 7, 1:120) == at, 1:120)) # => true
println(all(at -> position_of(with(7, at), 7, 120:-1:1) == at, 1:120)) # => true
println(count(at -> position_of(with(7, at), 7, 1:2:120) == at, 1:120)) # => 60
println(count(n -> position_of(with(7, n + 1), 7, 1:n) == 0, 0:119)) # => 120
println(position_of(with(NaN, 50), NaN, 1:120), " ", position_of(1 .- with(1.0, 50), -0.0, 1:120)) # => 0 50
println(try position_of(zeros(Int, 120), 7, 1:121) catch problem; problem.i end) # => (121,)
println(all(at -> first_unordered(with(NaN, at), 1.0) == at, 1:120)) # => true
println(records(with(-1, 40) + with(-3, 41) + with(-2, 70) + with(-4, 119))) # => (-4, 201)
println(sum(at -> spread!(with(5, at), 60), 1:120)) # => 1760
