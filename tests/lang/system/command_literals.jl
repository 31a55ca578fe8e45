name, endings = "my file", ["a", "b"]
println(`cat $name x.$endings "$(name)!" 'no $name'`)  # => `cat 'my file' x.a x.b 'my file!' 'no $name'`
println(collect(`a\ b "" $(1 + 1)`))  # => ["a b", "", "2"]
println(`echo $["a", "b"]$1 $"c d"`)  # => `echo a1 b1 'c d'`
println(basename(`cat $(@__FILE__)`.exec[2]), " ", lazy"$(@__LINE__)" == string(@__LINE__))
# => command_literals.jl true
