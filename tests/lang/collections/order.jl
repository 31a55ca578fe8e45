# Entries come in Julia's order, which depends on when a table grows and shrinks.
head(c) = join(Iterators.take(c isa Dict ? keys(c) : c, 4), ',')
pushed(range) = foldl(push!, range; init=Set{Int}())
thinned(s) = filter!(n -> n % 7 == 0, s)

println(head(Set(1:600)), " ", head(pushed(1:600)), " ", head(pushed(1:3000)))
# => 319,185,420,525 319,185,420,525 2288,1703,1956,2350
println(head(Dict(i => i for i in 1:1000)), " ", head(Dict(zip(1:90, 1:90))))  # => 719,858,699,831 5,56,35,55
println(head(thinned(pushed(1:200))), " ", head(sizehint!(thinned(pushed(1:200)), 0)))
# => 56,35,112,168 56,35,105,133
println(head(copy(thinned(pushed(1:200)))), " ", head(union(thinned(pushed(1:200)), [1])))
# => 56,35,112,168 56,35,105,133
println(head(Set(keys(thinned(pushed(1:200)).dict))), " ", head(replace(thinned(pushed(1:200)), 7 => 8)))
# => 56,35,112,168 56,35,112,168
println(head(intersect(pushed(1:400), pushed(1:2:300), 1:90)), " ", head(symdiff(pushed(1:50), 20:70)))
# => 5,35,55,67 5,56,55,60
println(head(merge(Dict(1 => 1), Dict(i => i for i in 5:20))), " ", head(mergewith(+, Dict(1 => 1), Dict(pairs(1:15)))))
# => 5,16,7,20 5,7,12,8

window = Set{Int}()
for i in 1:2000
    push!(delete!(window, i - 40), i)
end
println(head(window))  # => 1985,1963,1964,1967
