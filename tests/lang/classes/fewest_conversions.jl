class Rect
    const kind::Symbol
    new(a::Float64, b::Float64, c::Float64, d::Float64) self.kind = :float end
    new(a::Int32, b::Int32, c::Int32, d::Int32) self.kind = :int end
    new((x, y)::Tuple, w::Float64, h::Float64) self.kind = Symbol(x, y) end
end
i, f = Int32(1), 1.0
println(Rect(i, i, i, i).kind, " ", Rect(f, f, f, f).kind)  # => int float
println(Rect(f, i, i, i).kind, " ", Rect(f, f, f, i).kind, " ", Rect(i, i, 2, 4).kind)  # => int float int
println(Rect((0, 1), 2, 4).kind)  # => 01
for arguments in ((f, f, i, i), (1, 2, 3, 4), (0.5, i, i, i))
    try
        Rect(arguments...)
    catch e
        println(first(split(sprint(showerror, e), '\n')))
    end
end
# => MethodError: Rect(::Float64, ::Float64, ::Int32, ::Int32) is ambiguous.
# => MethodError: Rect(::Int64, ::Int64, ::Int64, ::Int64) is ambiguous.
# => InexactError: Int32(0.5)
