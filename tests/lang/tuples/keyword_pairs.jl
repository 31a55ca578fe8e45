options(; kw...) = kw
kw = options(a=1, b=2)
println(keys(kw), values(kw), kw[:b], length(kw))  # => (:a, :b)(a = 1, b = 2)22
println(collect(kw))  # => [:a => 1, :b => 2]
