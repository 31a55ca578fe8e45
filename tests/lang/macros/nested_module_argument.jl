# `__module__` is where the outermost macro was called, however many macros lie between.
module Tools
macro where() __module__ end
macro relay() :(@where) end
macro define() :(@eval made_here = 1) end
end
println(Tools.@relay)  # => Main
Tools.@define
println(made_here, " ", isdefined(Tools, :made_here))  # => 1 false
