class Length
    const metres::Float64
    new(feet::Int) self.metres = feet * 0.25 end
    new(metres::Real) self.metres = metres end
    new(; inches) self.new(feet = inches ÷ 12) end
end
println(Length(4), Length(metres = 4), Length(inches = 24))  # => Length(1.0)Length(4.0)Length(0.5)
