class Empty end
class Counter
    count::Int = 0
    last::Union{String,Nothing}
end
println(Empty(), " ", Counter(), " ", Empty() === Empty())  # => Empty() Counter(0, nothing) false
Counter(1)
# error: MethodError: no method matching Counter(::Int64)
