open class Part
    const id::Int
    load::Any = 0
    late spare::Part
    new(.id) end
    new loaded(id::Int, load)
        self.new(id)
        self.load = load
    end
end
class Gear <: Part
    teeth::Float64
    new(id::Int, .teeth)
        super.new.loaded(id, teeth)
    end
end
mutable struct Node
    value::Int
    next::Node
    Node(value) = (node = new(value); node.next = node)
end
println(Gear(1, 2.5), Part.loaded(2, Node(3)))
