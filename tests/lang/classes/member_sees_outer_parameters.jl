open class Graph{T<:Real}
    const weight::T
    const nodes::Vector{Node} = Node[]
    new(.weight) push!(self.nodes, Node(0)) end
    open class Node
        const value::T
        new(.value) end
        new origin; self.value = zero(T) end
        class Port(.flow::T) end
    end
    class Leaf <: Node
        new(value = one(T)) <: Node(value) end
    end
    class Edge{L}
        const label::L
        const cost::T
        new(.label, .cost = one(T)) end
        new blank() self.new(zero(L)) end
    end
end
class Grid <: Graph{Int}(1) end

graph = Graph(1.5)
println(typeof(graph.Node(2)), " ", graph.Node(2).value, " ", graph.nodes[1].value)  # => Graph.Node{Float64} 2.0 0.0
println(graph.Node.origin.value, " ", Grid().Node.origin.value, " ", graph.Leaf().value)  # => 0.0 0 1.0
println(graph.Leaf(3) isa Graph.Node{Float64}, " ", graph.Node(1).Port(2).flow)  # => true 2.0
println(typeof(graph.Edge(:a, 2.0)), " ", graph.Edge("b").cost)  # => Graph.Edge{Float64, Symbol} 1.0
println(graph.Edge(cost = 2, label = 'c').cost, " ", typeof(copy(graph.Edge(1))))  # => 2.0 Graph.Edge{Float64, Int64}
println(graph.Edge{Float32}(1).label, " ", typeof(graph.Edge{Int8}.blank()))  # => 1.0 Graph.Edge{Float64, Int8}
