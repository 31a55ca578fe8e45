# newt only: Julia renames both sides of `sin = sin`
macro shadowing()
    quote
        ⊕(a, b) = a - b
        let sin = sin, cos = sin(0) + cos(0), range = [range for range in range(1, 2) if range > 1]
            (cos, range .⊕ 1)
        end
    end
end
println(@shadowing)  # => (1.0, [1])
