function halved(x) ::
        Float64
    return x ÷ 2
end
println(halved(5))  # => 2.0
