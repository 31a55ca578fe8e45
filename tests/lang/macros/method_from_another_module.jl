# The names in what a macro gives are those of the module that has defined the method.
module Outer
macro place end
name() = :outer
macro place(_) :(name()) end
module Inner
import ..Outer: @place
name() = :inner
macro place() :(name()) end
end
end
println(Outer.@place(), ' ', Outer.@place(1))  # => inner outer
