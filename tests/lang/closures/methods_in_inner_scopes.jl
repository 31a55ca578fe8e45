function describe()
    kind(::Int) = "number"
    let
        kind(::String) = "text"
    end
    for _ in 1:2
        kind(::Symbol) = "name"
    end
    return kind(1), kind(""), kind(:a)
end
println(describe())  # => ("number", "text", "name")
