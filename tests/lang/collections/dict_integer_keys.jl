# Runs of neighbours, multiples of the size of the table, and the ends of the range.
wanted = [1:400; 4097:4400; 8192:8192:819200; -50:-1; typemin(Int); typemax(Int)]
d = Dict{Int,Int}()
for key in wanted
    d[key] = key ÷ 2
end
println(length(d) == length(wanted), " ", all(key -> d[key] == key ÷ 2, wanted), " ", haskey(d, 401))  # => true true false

foreach(key -> delete!(d, key), 2:2:400)
println(all(key -> haskey(d, key) == isodd(key), 1:400), " ", all(key -> haskey(d, key), 4097:4400))  # => true true
for _ in 1:50
    d[100] = 0
    delete!(d, 100)
end
println(length(d), " ", sort!(collect(keys(d))) == sort!(setdiff(wanted, 2:2:400)))  # => 656 true

println([haskey(d, key) for key in (3.0, 0x03, 6 // 2, big(-7), 3 + 0im, Int128(4097))])  # => Bool[1, 1, 1, 1, 1, 1]
println([haskey(d, key) for key in (3.5, typemax(UInt), "3", :a, nothing, missing)])  # => Bool[0, 0, 0, 0, 0, 0]

grows_whole(value) = (d = Dict(i => value(i) for i in 1:800 if i != 7); all(i -> i == 7 || d[i] == value(i), 1:800))
println(all(grows_whole, (_ -> nothing, isodd, i -> (i, 0.5, 0x01), string)))  # => true
