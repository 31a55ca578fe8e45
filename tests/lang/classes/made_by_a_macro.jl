macro counter(name, start)
    quote
        class $(esc(name))
            count::Int = $(esc(start))
            new() end
            new from(.count) end
        end
    end
end
@counter Clicks 5
println(Clicks(), Clicks.from(2))  # => Clicks(5)Clicks(2)
for name in (:Left, :Right)
    @eval begin
        class $name(.x) end
    end
end
println(Left(1), Right(2))  # => Left(1)Right(2)
