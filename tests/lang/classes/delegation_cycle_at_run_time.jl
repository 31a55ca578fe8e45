class Walk
    const steps::Int
    new(.steps) end
    new(next::Function) self.new(next()) end
    new(boxed::Ref) self.new(boxed[]) end
end
println(Walk(() -> Ref(1)))  # => Walk(1)
Walk(() -> Ref(() -> 1))
# error: ConstructorCycleError: Walk needs itself to finish
