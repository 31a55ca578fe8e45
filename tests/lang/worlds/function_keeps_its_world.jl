answer() = 1
around(hooks) = (before = answer(); hooks[1](); (before, answer(), Base.invokelatest(answer), answer()))
println(around(Any[() -> @eval answer() = 2]))  # => (1, 1, 2, 1)
foreach(_ -> around(Any[() -> nothing]), 1:2000)
println(around(Any[() -> @eval answer() = 3.5]))  # => (2, 2, 3.5, 2)

# A loop that gets hot after the definition, and an exception that leaves the newest world.
function hot_after()
    @eval answer() = 4
    try
        Base.invokelatest(() -> error(answer()))
    catch
    end
    return sum(_ -> answer(), 1:2000)
end
println(hot_after(), " ", answer())  # => 7000.0 4

twice(x) = 2x
function deleted_meanwhile()
    Base.delete_method(which(twice, (Any,)))
    return twice(1), applicable(twice, 1), Base.invokelatest(applicable, twice, 1)
end
println(deleted_meanwhile())  # => (2, true, false)
