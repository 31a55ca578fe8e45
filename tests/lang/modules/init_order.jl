module Outer
module Inner
__init__() = println("inner init")
end
println("outer body")
__init__() = println("outer init")
end
println("after")
# => outer body
# => inner init
# => outer init
# => after
try
    @eval module Failing
    __init__() = error("no")
    end
catch e
    println(typeof(e), " ", e.mod, " ", e.error.msg)  # => InitError Failing no
end
