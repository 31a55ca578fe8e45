# The search for any kind of key has to go round the end of the table and past deleted entries.
function survives_churn(make)
    d = Dict(make(0) => 0)
    for i in 1:150
        d[make(i)] = i
        i % 3 == 0 && delete!(d, make(i - 1))
    end
    kept = [i for i in 0:150 if i % 3 != 2]
    return sort!(collect(values(d))) == kept && all(get(d, make(i), -1) == (i in kept ? i : -1) for i in 0:200)
end
kinds = (identity, Int16, Char, i -> Symbol(i), i -> (i, i % 2 == 0), i -> (0, 0, 0, i), i -> i / 2,
         i -> "x"^(i % 20) * string(i), i -> SubString("<$i>", 2))
println(all(survives_churn, kinds))  # => true

println(haskey(Dict(1 => 0), 1.0), " ", haskey(Dict((1, 2) => 0), (0x01, 2.0)))  # => true true
println(haskey(Dict("" => 0), SubString("ab", 2, 1)), " ", "b" in Set(split("a b")))  # => true true
println("abcdefgh" == "abcdefgi", " ", "a\0" == "a", " ", "0123456789" == "012345678" * '9')  # => false false true
println(hash("ab" * "c") == hash(SubString("xabc", 2)))  # => true

counts = Dict{Int,Int}()
Base._setindex!(counts, 1, 7, -Base.ht_keyindex2!(counts, 7))
counts.vals[Base.ht_keyindex2!(counts, 7)] += 1
println(counts)  # => Dict(7 => 2)
