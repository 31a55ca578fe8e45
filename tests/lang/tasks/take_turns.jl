@sync for name in ("a", "b")
    @async for i in 1:2
        print(name, i, " ")
        yield()
    end
end
println("done")  # => a1 b1 a2 b2 done
