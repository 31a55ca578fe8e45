class Angle
    const radians::Float64
    new(.radians) end
    new degrees(d::Real) self.radians = d * pi / 180 end
    new degrees(d::Real, minutes::Real) self.new.degrees(d + minutes / 60) end
    new name() self.new(0) end
end
println(Angle.degrees(180).radians, " ", Angle.degrees(89, 60).radians)  # => 3.141592653589793 1.5707963267948966
println(Angle.name())  # => Angle(0.0)
Angle(text::String) = Angle(parse(Float64, text))
println(Angle("2"), " ", Angle.new("3"))  # => Angle(2.0) Angle(3.0)
