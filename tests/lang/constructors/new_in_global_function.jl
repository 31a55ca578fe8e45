struct Checked
    n::Int
    Checked(n) = n > 0 ? new(n) : throw(DomainError(n))
    global unchecked(n) = new(n)
    global function negated(x::Checked)
        new(-x.n)
    end
    helper(n) = new(n)
end
println(unchecked(-1), " ", negated(Checked(2)))  # => Checked(-1) Checked(-2)
println(@isdefined helper)  # => false
