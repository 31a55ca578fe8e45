macro after(turns, code)
    foreach(_ -> yield(), 1:turns)
    return code === :fail ? error("failed after ", turns) : code
end

evaluated(text) = @async try eval(Meta.parse(text)) catch e; e.error.msg end
tasks = [evaluated("@after 1 10"), evaluated("@after 3 fail"), evaluated("@after 6 30")]
yield()
println(fetch.(tasks))  # => Any[10, "failed after 3", 30]
