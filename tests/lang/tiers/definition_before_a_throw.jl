f() = 1
define_and_throw() = (eval(:(f() = 2)); error("thrown"))
let total = 0
    for i in 1:1000
        try
            i == 500 && define_and_throw()
        catch
        end
        total += f()
    end
    println(total)  # => 1501
end
