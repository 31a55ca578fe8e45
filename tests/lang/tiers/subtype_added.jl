abstract type Animal end
struct Cat <: Animal end
struct Dog <: Animal end
legs(::Cat) = 4
legs(::Dog) = 4
function all_legs(animals)
    total = 0
    for animal in animals
        total += legs(animal)
    end
    return total
end
println(sum(_ -> all_legs(Animal[Cat(), Dog()]), 1:1000))  # => 8000
struct Snake <: Animal end
legs(::Snake) = 0.0
println(all_legs(Animal[Cat(), Snake()]))  # => 4.0
