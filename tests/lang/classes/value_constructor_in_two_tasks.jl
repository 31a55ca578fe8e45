class Slow
    new one; println("once"); yield() end
end
a, b = @async(Slow.one), @async(Slow.one)
println(fetch(a) === fetch(b))
# => once
# => true
