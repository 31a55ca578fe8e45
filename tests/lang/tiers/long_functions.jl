# Neither building nor running a long function may use up the machine's stack.
repeated(step, count) = Expr(:block, fill(step, count)...)
@eval tested(x) = (c = true; $(repeated(:(if c end), 10_000)); x)
println(tested(1))  # => 1

@eval function identified(x, turns)
    for _ in 1:turns
        $(repeated(:(objectid(x)), 300))
    end
    x
end
println(identified(1, 4000))  # => 1
