function rounds()
    for i in 1:2
        print(@isdefined(seen), " ")
        seen = i
    end
    println(@isdefined seen)
end
rounds()  # => false false false
