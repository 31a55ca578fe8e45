open class Animal(.name::String) end
class Dog(name, .tricks::Int) <: Animal(name) end
speak(a::Animal) = "$(a.name) is silent"
speak(d::Dog) = "$(d.name) barks"
name_of(a::Animal) = a.name
struct Kennel
    guest::Animal
end
pets = Animal[Animal("Tom"), Dog("Rex", 2)]
println(speak.(pets), name_of(Kennel(pets[2]).guest))  # => ["Tom is silent", "Rex barks"]Rex
println(Dog <: Animal, " ", supertype(Dog), " ", fieldnames(Dog))  # => true Animal (:name, :tricks)
mutable struct Stray <: Animal end
# error: invalid subtyping in definition of Stray
