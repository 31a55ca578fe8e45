function step!(c, a, b, i)
    c[i] += a[i] * b[i]
end
function failing(lengths...)
    arrays = map(n -> ones(n), lengths)
    foreach(_ -> step!(arrays..., 1), 1:500)
    return try step!(arrays..., 4) catch error; length(error.a) end
end
println(failing(1, 2, 3), failing(9, 2, 3), failing(9, 9, 3))  # => 123
