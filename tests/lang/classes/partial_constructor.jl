class Dot
    const colour::Symbol
    const x::Float64
    abstract new coloured(.colour) end
    new at(colour, .x) self.new.coloured(colour) end
end
println(Dot.at(:red, 1))  # => Dot(:red, 1.0)
getproperty(Dot, :coloured)(:red)
# error: error[partial-constructor]: `Dot.coloured` is a partial constructor
