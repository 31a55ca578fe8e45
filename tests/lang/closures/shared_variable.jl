function counter()
    n = 0
    (() -> n += 1), (() -> n)
end
step, peek = counter()
step(); step()
println(peek(), " ", counter()[2]())  # => 2 0
