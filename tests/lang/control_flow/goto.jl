function search(rows, wanted)
    for row in rows, x in row
        x == wanted && @goto found
    end
    return :missing
    @label found
    :found
end
println(search([[1], [2]], 2), " ", search([[1]], 2))  # => found missing
