# newt only: Julia defines all of them first
for label in ("a", :b)
    name(x; suffix="") = string(label, suffix)
    print(name(nothing), " ")
    struct Later end
    name(::Later) = "later"
    name(x::Int, y=0) = name(Later())
    println(name(1), " ", name(1.0; suffix="!"))
end
let
    kind(x) = :any
    before = kind(1)
    kind(x::Int) = :int
    println(before, " ", kind(1))
end
# => a later a!
# => b later b!
# => any int
