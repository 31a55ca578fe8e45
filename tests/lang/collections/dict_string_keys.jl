# Strings, substrings and other kinds of string find the same entries, at every length and after deletions.
words = ["é"^(n % 2) * "x"^n for n in 0:40]
pieces = split(join(words, ' '), ' ')
for K in (String, SubString{String}, Any)
    d = Dict{K,Int}(zip(pieces, 0:40))
    foreach(word -> delete!(d, word), words[1:3:end])
    foreach(word -> get!(d, word, -1), words[1:6:end])
    print(length(d), " ", sum(get(d, word, 0) for word in words), " ", haskey(d, lazy"xx"), " ", haskey(d, :xx), "; ")
end
println("end")  # => 34 540 true false; 34 540 true false; 34 540 true false; end
println(collect(keys(Dict("a" => 1, "b" => 2, "c" => 3))))  # => ["c", "b", "a"]
