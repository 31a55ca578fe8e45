println(join.(eachrow(transpose(['a' 'b'; 'c' 'd']))))  # => ["ac", "bd"]
