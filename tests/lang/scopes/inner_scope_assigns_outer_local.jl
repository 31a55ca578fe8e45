function outer()
    for i in 1:2
        x = i
    end
    println(x)
    x = 0
    let
        x = 5
    end
    try
        x += 1
    finally
    end
    x
end
println(outer())
# => 2
# => 6
