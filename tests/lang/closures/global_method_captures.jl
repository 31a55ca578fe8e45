# newt only: Julia evaluates the signature before the loop
let n = 0
    global next_id() = n += 1
end
next_id()
println(next_id())  # => 2
function width end
for (T, bits) in ((Int8, 8), (Int16, 16))
    global width(::T; scale=1) = bits * scale
end
println(width(Int8(0)), " ", width(Int16(0); scale=2))  # => 8 32
