"A place to sit."
open class Seat{T}(.number::T) end
println(strip(string(@doc Seat)))  # => A place to sit.
