# Julia 1.10 has no `logrange`, so a module written for it may export its own.
module Spacing
export logrange
logrange() = :own
end
using .Spacing
println(logrange())  # => own
