# newt only: Julia refuses it
println(join.(eachrow(transpose(['a' 'b'; 'c' 'd']))))  # => ["ac", "bd"]
