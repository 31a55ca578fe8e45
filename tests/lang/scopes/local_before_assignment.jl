x = 1
function early()
    println(x)
    x = 2
end
early()  # error: UndefVarError: `x` not defined
