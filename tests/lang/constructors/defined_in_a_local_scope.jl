let
    struct Inner
        x::Int
    end
    Inner() = Inner(7)
end
println(Inner())  # => Inner(7)
