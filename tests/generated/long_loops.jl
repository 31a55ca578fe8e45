# Loops that between them use each family of handlers, and give a result that depends on all of it.

struct Point
    x::Int
    y::Float64
end
mutable struct Node
    value::Int
    place::Point
    loose::Any
    next::Node
    Node(value) = new(value, Point(value, 1))
end
loose = 0
typed::Int = 0

@noinline plain(a, b) = a + b
@noinline several(a) = (a, a + 1, 0.5)
@noinline either(a) = isodd(a) ? a : nothing
@noinline gathered(rest...; by = 1) = length(rest) * by
measure(x::Int) = x
measure(x::Float64) = 1
measure(x) = 2

function integers(turns, ::Type{T}) where {T}
    a, b = T(1), T(3)
    for i in 1:turns
        k = i % T
        a, b = b + k * T(3) - (a & k | T(1)) ÷ T(3), xor(a, k) << 1 + b >> 2 + a >>> (i & 7)
        a = a < b ? max(a, k) : a == k ? abs(b) : min(~a, -b) % T(7) + mod(k, T(5)) + count_ones(k) % T
    end
    a + b
end

function floats(turns, ::Type{T}) where {T}
    x, y, left = T(1), T(2), turns
    while left > 0
        x, y = sqrt(abs(x * y + 1)) - floor(y / 3), (x < y ? -x : x <= 2 ? sin(y) : x / y) + T(left & 3)
        left -= 1 + (trunc(Int, x) > 1000)
    end
    x + y
end

function arrays(turns, element::T) where {T}
    vector, matrix, cube, found = fill(element, 4), fill(element, 2, 2), fill(element, 2, 2, 2), 0
    for i in 1:turns
        vector[i & 3 + 1] = matrix[i & 1 + 1, 2]
        matrix[1, i & 1 + 1] = cube[1, i & 1 + 1, 2]
        push!(vector, vector[1])
        found += (pop!(vector) === element) + codeunit("text", i & 3 + 1) + (5, 6, 7, 8)[i & 3 + 1]
    end
    found
end

function objects(turns)
    node, total, kinds, numbers = Node(0), 0, Any[1, 2.5, :three, "four"], [1, 2, 3]
    for i in 1:turns
        fresh = Node(i)
        node.next, node.loose, node.place = fresh, kinds[i & 3 + 1], Point(i, 2)
        total += node.next.value + node.place.x + measure(node.loose) + isdefined(fresh, :next) + (node.loose isa Real)
        i & 1023 == 0 && (node = fresh)
        for number in numbers
            total += number
        end
    end
    total
end

function calls(turns)
    total = 0
    add = x -> (total += x)
    for i in turns:-1:1
        global loose = i
        global typed += 1
        add(plain(loose, typed) + several(i)[2] + something(either(i), 0) + gathered(i, i; by = 2))
        add(Base.invokelatest(plain, i, 1) + plain(several(i)[1:2]...))
        try
            i & 15 == 0 && throw(i)
        catch thrown
            total += thrown
        end
    end
    total
end

function routines(turns)
    words, total, state = ["one", "two", "a word that is rather long"], 0, UInt64[1, 2, 3, 4]
    numbers, letters, names = Dict(1 => 1), Dict('a' => 1), Dict(:a => 1)
    pairs, triples, quadruples = Set([(1, 1)]), Set([(1, 1, 1)]), Set([(1, 1, 1, 1)])
    whole, parts = Dict(word => 1 for word in words), Set(split("one two three"))
    for i in 1:turns
        word, k = words[i % 3 + 1], i & 3
        part = SubString(word, 1, 3)
        numbers[k] = get(numbers, k, 0) + 1
        delete!(numbers, 3)
        push!(delete!(pairs, (2, 2)), (2, 2))
        total += haskey(letters, 'a' + k) + haskey(names, isodd(i) ? :a : :b) + sum(values(numbers)) & 1
        total += ((k, 1) in pairs) + ((k, 1, 1) in triples) + ((k, 1, 1, 1) in quadruples)
        total += whole[word] + haskey(whole, part) + (word in parts) + (part in parts)
        total += hash(word) & 1 + (word == words[3]) + cmp(word, "two") + Base.xoshiro_next(state) & 1
        total += [i, k, 3][1:2][2] + length(Vector{Int}(undef, 100k))
    end
    total + length(Set(1:turns)) + length(Set((i, i) for i in 1:turns))
end

function run_loops(turns)
    results = Any[routines(turns), objects(turns), calls(turns), floats(turns, Float64), floats(turns, Float32)]
    foreach(T -> push!(results, integers(turns, T)), (Int, UInt, Int32, UInt8))
    foreach(element -> push!(results, arrays(turns, element)), (1, 0x01, Int16(1), 1f0, 1.5, "text", Point(1, 2)))
    repr(results)
end
