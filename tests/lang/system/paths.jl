println(joinpath("a", "b/", "c"), ' ', joinpath("a", "/b"), ' ', normpath("/a/./b/../c/"), ' ', normpath("../a/.."))  # => a/b/c /b /a/c/ ..
println(splitdir("/a/b.jl"), splitext("a/b.tar.gz"), splitext("a/.rc"))  # => ("/a", "b.jl")("a/b.tar", ".gz")("a/.rc", "")
println(splitpath("/a/b/"), dirname("/a"), basename("a/"), relpath("/a/b/c", "/a/d"))  # => ["/", "a", "b"]/../b/c
