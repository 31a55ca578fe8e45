include_string(Main, """
open class Loud
    const id::Int
    new(.id) repr(self) end
    new quiet(.id) end
    new(name::String) self.id = 0 end
    new risky() throws error("no") end
    private new secret() self.id = 0 end
    abstract new half() end
end
class Closed end
abstract type Plain end""")
function outcome(source)
    try
        include_string(Main, source)
        println("accepted")
    catch e
        println(e.error.code)
    end
end
outcome("class A <: Closed end")  # => base-not-open
outcome("class A <: Loud end")  # => no-base-constructor
outcome("class A <: Loud(1); x::Int = 1 end")  # => base-sees-unassigned
outcome("class A <: Loud.risky() end")  # => undeclared-throw
outcome("class A <: Loud.secret() end")  # => private-constructor
outcome("class A <: Loud.half() end")  # => partial-constructor
outcome("class A <: Loud; new() self.id; super.new(1) end end")  # => base-not-constructed
outcome("class A <: Loud(1); self.id = 2 end")  # => const-reassigned
outcome("class A <: Loud(1); self.di end")  # => unknown-field
outcome("class A <: Loud.quiet(1); id = 2 end")  # => duplicate-member
outcome("class A <: Plain; new() super.new() end end")  # => bad-delegation
println(@isdefined A)  # => false
outcome("class A <: Plain; new()::Loud end end")  # => bad-result-type
outcome("class B <: Loud.quiet(1); x::Int = 1 end")  # => accepted
outcome("class C <: Loud(\"name\"); x::Int = 1 end")  # => accepted
