class Hen
    const mother
    new first; self.mother = Egg.first end
end
class Egg
    const mother
    new first; self.mother = Hen.first end
end
try Egg.first catch e; println(e isa ConstructorCycleError) end  # => true
Hen.first
# error: ConstructorCycleError: Hen.first needs itself to finish
