# Closures, generators, `enumerate` and `zip`.
function counter()
    count = 0
    return step -> (count += step)
end

function main(rounds)
    xs = collect(1:1000)
    ys = map(x -> x * x % 101, xs)
    tick = counter()
    total = 0
    for round in 1:rounds
        total += sum(x * y for (x, y) in zip(xs, ys) if y > 20)
        total += sum(map(x -> x + round, filter(iseven, ys)))
        for (i, y) in enumerate(ys)
            total += i * tick(y) % 7
        end
    end
    println(total)
end

main(3000)
