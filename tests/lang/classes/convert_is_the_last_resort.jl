class Celsius(.degrees::Float64) end
struct Kelvin
    degrees::Float64
end
Base.convert(::Type{Celsius}, k::Kelvin) = Celsius(k.degrees - 273)
println(Celsius(Kelvin(300)))  # => Celsius(27.0)
try
    Celsius("warm")
catch e
    showerror(stdout, e)
end
# => MethodError: no method matching Celsius(::String)
# =>
# => Closest candidates are:
# =>   Celsius(degrees::Float64)
