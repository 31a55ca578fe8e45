macro set(name, value) :($(esc(name)) = $(esc(value))) end
macro twice(code)
    quote
        @set result $(esc(code))
        result + result
    end
end
result = 1
println(@twice(@twice result), " ", result)  # newt only: Julia lets the inner macro assign the global  # => 4 1
