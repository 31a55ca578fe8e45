macro build(name)
    quote
        struct Made
            size::Int
        end
        function $(esc(name))(size; scale=2)
            offset = 1
            (; size, offset, made=Made(size * scale).size, rounded=round(1.26; digits=offset))
        end
    end
end
@build make
println(make(3; scale=3))  # => (size = 3, offset = 1, made = 9, rounded = 1.3)
