# The old value comes from `getproperty`, and only the destination from `dotgetproperty`.
struct Columns
    a::Vector{Int}
end
const RESULT = [0, 0]
Base.dotgetproperty(::Columns, ::Symbol) = RESULT
columns = Columns([1, 2])
columns.a .+= 1
println(RESULT, columns.a)  # => [2, 3][1, 2]
