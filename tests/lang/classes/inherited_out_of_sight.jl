include_string(Main, """
open class Shape
    const size::Float64
    new(.size) end
    inherited new unit() self.new(1.0) end
    inherited new shown() self.new(2.0); repr(self) end
end
open class Timer2
    const ticks::Int
    abstract new blank() end
    new() self.ticks = 0 end
    inherited new at(ticks::Int) self.new.blank(); self.ticks = ticks end
end
open class Clock
    abstract new blank() end
    new() end
    inherited new fresh() self.new.blank() end
end""")
function outcome(source)
    try
        println(include_string(Main, source))
    catch e
        println(e.error.code)
    end
end
const OWN = "new(size::Float64) <: Shape(size) end"
outcome("open class A <: Shape; $OWN; new small() self.new.unit() end end; A.small()")  # => A(1.0)
outcome("class B <: Shape(1.0) end")  # => cannot-inherit
outcome("class C <: Shape; new(size) throws <: Shape(size) end end")  # => undeclared-throw
outcome("class D <: Shape; $OWN; new small() self.new.unit() end; x = 1 end")  # => forward-delegation
outcome("class E <: Shape; new(size) self.new.unit() end end")  # => delegation-cycle
outcome("class F <: Shape; $OWN; new small() self.new.tiny() end end")  # => bad-delegation
outcome("class G <: Shape; $OWN; new unit(n = 1) self.new(2.0) end end")  # => duplicate-default
outcome("class H <: Shape; $OWN; static unit = 1 end")  # => duplicate-member
outcome("class I <: Timer2; abstract new blank() super.new() end end")  # => const-reassigned
outcome("class J <: Clock; x; abstract new blank() super.new() end end")  # => field-unassigned
outcome("class K <: Clock; abstract new blank() super.new() end; x = 1 end; K.fresh()")  # => K(1)
outcome("class L <: Clock of l; abstract new blank() super.new() end; new l; end end")  # => bad-enumeration
outcome("class M <: A; x = 1; new(size) <: A.shown() end end")  # => base-sees-unassigned
outcome("class N <: A; x = 1; new(size) <: A.unit() end end; N.shown()")  # => N(1.0, 1)
