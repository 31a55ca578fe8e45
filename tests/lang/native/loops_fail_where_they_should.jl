# A loop that would run out of its array does all the turns before that, and raises the error of that turn.
function count_up!(v, range)
    for i in range
        v[i] = i
    end
end

function report(f, v, args...)
    try
        f(v, args...)
        println(sum(v))
    catch problem
        println(sum(v), " ", problem.i)
    end
end

for range in (1:20, 15:25, 0:5, typemax(Int)-1:typemax(Int), 20:-3:1, 20:-3:-1, 1:typemax(Int)÷2:typemax(Int))
    report(count_up!, zeros(Int, 20), range)
end

function shift!(v, by)
    for i in 1:length(v)-2
        v[i+by] = v[i] + 1
    end
end
for by in (0, 1, 2, 3, -1, typemin(Int))
    report(shift!, collect(1:30) .^ 2, by)
end

function scatter!(v, step)
    for i in 0:4
        v[1+step*i] += 1
    end
end
for step in (2, 3, 1 << 62, 0)
    report(scatter!, zeros(Int, 9), step)
end

function shrinking!(v)
    for i in 1:length(v)
        v[i] += 1
        pop!(v)
    end
end
report(shrinking!, zeros(Int, 9))

# => 210
# => 105 (21,)
# => 0 (0,)
# => 0 (9223372036854775806,)
# => 77
# => 77 (-1,)
# => 1 (4611686018427387904,)
# => 9483
# => 1335
# => 285
# => 275 (31,)
# => 9455 (0,)
# => 9455 (-9223372036854775807,)
# => 5
# => 3 (10,)
# => 1 (4611686018427387905,)
# => 5
# => 4 (6,)
