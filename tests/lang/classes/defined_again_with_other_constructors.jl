class Tag
    text::String
    new(number::Int) self.text = string(number) end
end
old = Tag(1)
class Tag
    text::String
    new(number::Int) self.text = "#$number" end
end
println(Tag(1), " ", old isa Tag)  # => Tag("#1") true
class Tag
    text::String
    new(name::Symbol) self.text = String(name) end
end
println(Tag(:a), " ", old isa Tag)  # => Tag("a") false
Tag(1)
# error: MethodError: no method matching Tag(::Int64)
