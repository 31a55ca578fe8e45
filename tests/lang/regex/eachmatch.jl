texts(regex, s; overlap=false) = println(repr.([m.match for m in eachmatch(regex, s; overlap)]) |> join)
texts(r"\w+", "one twö")  # => "one""twö"
texts(r"a.a", "a1a2a"; overlap=true)  # => "a1a""a2a"
texts(r"a*", "baa")  # => """aa"""
texts(r"|a", "a")  # => """a"""
