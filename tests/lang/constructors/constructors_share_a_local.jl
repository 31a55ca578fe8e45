struct Numbered
    id::Int
    let count = 0
        global Numbered() = new(count += 1)
    end
end
println(Numbered(), Numbered())  # => Numbered(1)Numbered(2)
