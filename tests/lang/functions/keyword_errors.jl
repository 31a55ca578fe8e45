f(; needed, typed::Int=1) = needed
for call in (() -> f(), () -> f(needed=1, typed=1.5), () -> f(needed=1, other=2))
    try
        call()
    catch e
        println(first(split(sprint(showerror, e), '\n')))
    end
end
# => UndefKeywordError: keyword argument `needed` not assigned
# => TypeError: in keyword argument typed, expected Int64, got a value of type Float64
# => MethodError: no method matching f(; needed::Int64, other::Int64)
