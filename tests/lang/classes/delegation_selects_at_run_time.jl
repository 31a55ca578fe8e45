class Id
    print("a")
    const text::String
    new(n::Int) self.text = "#$n" end
    print("b")
    new(s::String) self.text = s end
    print("c")
    new any(x) self.new(x) end
    new splat(xs...) self.new(xs...) end
    print("d ")
end
println(Id.any(1), Id.any("s"), Id.splat(2.0))  # => abcd abcd abcd Id("#1")Id("s")Id("#2")
