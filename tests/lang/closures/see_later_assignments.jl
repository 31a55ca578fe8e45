function later(x)
    get = () -> x
    x += 1
    get()
end
function in_loop()
    local x
    getters = []
    for i in 1:2
        x = i
        push!(getters, () -> x)
    end
    [get() for get in getters]
end
function by_goto()
    getters = []
    x = 0
    @label again
    x += 1
    push!(getters, () -> x)
    x < 2 && @goto again
    [get() for get in getters]
end
println(later(1), in_loop(), by_goto())  # => 2[2, 2][2, 2]
