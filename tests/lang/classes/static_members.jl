peek() = try Registry.limit catch e; e end
class Registry
    static const names = String[]
    static const limit::Float64
    static latest::Union{Nothing,Registry}
    static new()
        println(peek())
        Registry.limit = 2 + length(Registry.names)
    end
    new(name)
        push!(Registry.names, name)
        Registry.latest = self
    end
end
# => UndefRefError()
println(Registry.latest, " ", Registry.limit)  # => nothing 2.0
println(Registry("a") === Registry.latest, Registry.names)  # => true["a"]
setproperty!(Registry, :limit, 3)
# error: const static field .limit of class Registry cannot be changed
