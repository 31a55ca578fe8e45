struct Angle; degrees::Int end
Base.show(io::IO, a::Angle) = print(io, a.degrees, get(io, :compact, false) ? "°" : " degrees")
Base.show(io::IO, ::MIME"text/plain", a::Angle) = print(io, "an angle of ", a)
println(repr(Angle(9)), ", ", repr(Angle(9); context=:compact => true))  # => 9 degrees, 9°
display(Angle(9))  # => an angle of 9 degrees
println(showable("text/plain", Angle(1)), " ", showable("text/html", Angle(1)))  # => true false
