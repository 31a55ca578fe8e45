# newt only: Julia needs InteractiveUtils
abstract type Animal end
struct Dog <: Animal end
println(subtypes(Animal), supertypes(Dog))  # => Any[Dog](Dog, Animal, Any)
using InteractiveUtils
println(subtypes === InteractiveUtils.subtypes)  # => true
