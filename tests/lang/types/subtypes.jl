using InteractiveUtils
abstract type Animal end
struct Dog <: Animal end
struct Cat <: Animal end
println(subtypes(Animal))  # => Any[Cat, Dog]
println(supertypes(Dog))  # => (Dog, Animal, Any)
