include("support/listing.jl")

count!(counts, key) = counts[key] = get(counts, key, 0) + 1
recall(known, key) = haskey(known, key) ? known[key] : 0
searches(f, key) = filter(startswith("Find"), operations(f, Dict(key => 1), key))

for key in (1, :a, (1, 'b'), "a", SubString("ab", 1, 1))
    println(join([searches(count!, key); searches(recall, key)], " "))
end
# => FindInteger FindInteger
# => FindWords FindWords
# => FindWords FindWords
# => FindString FindString
# => FindSpan FindSpan

function search_around_change(d, key)
    before = haskey(d, key)
    delete!(d, key)
    return before, haskey(d, key)
end
println(search_around_change(Dict(1 => 2), 1))  # => (true, false)
println(count(startswith("If"), operations(recall, Dict(1 => 1), 1)))  # => 1
