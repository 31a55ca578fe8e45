# newt only: Julia 1.10 can leave `seen` defined
function rounds()
    for i in 1:2
        print(@isdefined(seen), " ")
        seen = i
    end
    println(@isdefined seen)
end
rounds()  # => false false false
