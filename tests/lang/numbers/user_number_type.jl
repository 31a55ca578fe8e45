struct Mod7 <: Integer
    value::Int
    Mod7(n::Int) = new(mod(n, 7))
end
Base.promote_rule(::Type{Mod7}, ::Type{Int}) = Mod7
Base.:+(a::Mod7, b::Mod7) = Mod7(a.value + b.value)
Base.:*(a::Mod7, b::Mod7) = Mod7(a.value * b.value)
println((Mod7(3)^5 + 4).value, " ", zero(Mod7).value, " ", Mod7(8) == 1, " ", sum([Mod7(4), Mod7(5)]).value)  # => 2 0 true 2
Mod7(1) - 1  # newt only: Julia blames the promotion  # error: - not defined for Mod7
