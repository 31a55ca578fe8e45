greet(; mark="") = "hello" * mark
before = Base.get_world_counter()
closure() = () -> 1
println(Base.get_world_counter() > before)  # => true
greet(; mark="") = "goodbye" * mark
println(Base.invoke_in_world(before, greet), " ", Base.invoke_in_world(before, greet; mark="!"))  # => hello hello!
println(Base.invoke_in_world(typemax(UInt), greet))  # => goodbye
println(hasmethod(closure, (); world=before), " ", hasmethod(closure, ()))  # => false true

# The library is in every world, however late it loads.
println(Base.invoke_in_world(before, lpad, cbrt(27), 5, '.'))  # => ..3.0

# Inference answers for the running world.
kind() = 1
old = Base.get_world_counter()
println(Base.promote_op(kind))  # => Int64
kind() = "text"
println(Base.promote_op(kind), " ", Base.invoke_in_world(old, Base.promote_op, kind))  # => String Int64
