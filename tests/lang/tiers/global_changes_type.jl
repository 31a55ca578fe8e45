# The loop is specialized for an `Int`, through an inlined call, before the global becomes a float.
increment = 1
next(x) = x + increment
function run()
    total = 0
    for i in 1:2000
        i == 1500 && (global increment = 0.5)
        total = next(total)
    end
    return total
end
println(run())  # => 1749.5
