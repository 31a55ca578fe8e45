class Cell{T}
    items::Vector{T}
    new(item::T) self.items = [item] end
    new empty() self.items = T[] end
    new bytes()::Cell{UInt8} self.new.empty() end
    new nested(x::S)::Cell{Vector{S}} where S
        self.items = [S[x]]
    end
    new keyed(; first::T) self.new(first) end
    new zero; self.new(zero(T)) end
end
println(Cell(1), " ", Cell{Float64}(1), " ", Cell(item = 'a'))  # => Cell{Int64}([1]) Cell{Float64}([1.0]) Cell{Char}(['a'])
println(Cell{Int}.empty(), " ", Cell.bytes())  # => Cell{Int64}(Int64[]) Cell{UInt8}(UInt8[])
println(Cell.nested(1), " ", Cell.keyed(first = 2.0))  # => Cell{Vector{Int64}}([[1]]) Cell{Float64}([2.0])
println(Cell{Int}.zero, " ", Cell{Int}.zero === Cell{Int}.zero, " ", Cell{Float64}.zero.items)  # => Cell{Int64}.zero true [0.0]
for attempt in (() -> Cell.empty(), () -> Cell{Int}.bytes())
    try attempt() catch e; println(typeof(e)) end
end
# => MethodError
# => MethodError
