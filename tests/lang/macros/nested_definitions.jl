# A function or constant that one macro has another define is a global of the first macro's module.
import Base: +, -
struct Wrapped
    x::Int
end
macro lift(f) :($(esc(f))(a::Wrapped, b::Wrapped) = Wrapped($(esc(f))(a.x, b.x))) end
macro constant(name) :(const $(esc(name)) = Wrapped(5)) end
macro all() quote @lift(+); @lift(-); @constant(five) end end
@all
println(five + five - Wrapped(1))  # => Wrapped(9)
