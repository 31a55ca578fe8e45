# The next index is that of the next statement, and lines are counted from where the parsing began.
println(Meta.parse("a # one\n#= two #= three =# =#\n b", 1))  # => (:a, 32)
println(Meta.parse("1\n2\nf() = 3", 5)[1].args[2].args[1])  # => #= none:1 =#

# A statement may be longer than the piece of text that is tried first.
long = "[\n" * "1,\n"^400 * "]\n"
text = ("\"doc\"\nf() = 1\n" * long)^3
at, heads = 1, Symbol[]
while at <= ncodeunits(text)
    global code, at = Meta.parse(text, at)
    push!(heads, code.head)
end
println(heads)  # => [:macrocall, :vect, :macrocall, :vect, :macrocall, :vect]
