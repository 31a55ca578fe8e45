#! refused
struct Temperature
    kelvin::Float64
    Temprature(k) = k < 0 ? error("too cold") : new(k)
end
#! accepted: a helper, a global function, and a method of another function
struct Temperature
    kelvin::Float64
    checked(k) = k < 0 ? error("too cold") : new(k)
    Temperature(k) = checked(k)
    global unchecked(k) = new(k)
    Base.zero(::Type{Temperature}) = new(0)
end
