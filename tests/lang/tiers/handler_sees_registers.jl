function run(xs)
    last, caught = (0, "start"), 0
    for i in 1:1000
        try
            last = (i, "before $i")
            xs[i % 7]
            last = (-i, "after")
        catch
            caught += last[1]
        end
    end
    return caught, last
end
println(run(1:6))  # => (71071, (-1000, "after"))
