macro set(name, value) :($(esc(name)) = $(esc(value))) end
macro twice(code)
    quote
        @set result $(esc(code))
        result + result
    end
end
result = 1
println(@twice(@twice result), " ", result)  # => 4 1
