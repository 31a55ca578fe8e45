macro pair(a, b)
    quote
        $(esc(:helper))() = 0
        Base.@__doc__ $(esc(a))() = 1
        Base.@__doc__ const $(esc(b)) = 2
    end
end
"Both."
@pair one_of two_of
println(strip(string(@doc one_of)), strip(string(@doc two_of)))  # => Both.Both.
println(occursin("Both", string(@doc helper)))  # => false

"A point."
@kwdef struct Point
    "Across."
    x::Int = 0
    y::Int = 0
end
import REPL
println(strip(string(@doc Point)), strip(string(REPL.fielddoc(Point, :x))))  # => A point.Across.

# A module's docstring is evaluated inside it.
"Version $(RELEASE)."
module Tool
const RELEASE = 3
end
println(strip(string(@doc Tool)))  # => Version 3.
println(strip(string(@doc Point.x)))  # newt only: Julia refuses it  # => Across.
