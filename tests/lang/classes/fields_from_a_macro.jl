macro position()
    esc(quote
        x::Int = 0
        y::Int
    end)
end
class Pin
    @position
    new(.y) self.x += 1 end
end
println(Pin(2), " ", fieldnames(Pin))  # => Pin(1, 2) (:x, :y)
