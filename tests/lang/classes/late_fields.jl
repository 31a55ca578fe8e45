class Tree
    const parent::Union{Nothing,Tree}
    late const left::Tree
    late count::Int
    new(.parent, depth::Int)
        depth > 0 && (self.left = Tree(self, depth - 1))
    end
end
t = Tree(nothing, 1)
println(t.left.parent === t, " ", isdefined(t.left, :left), " ", isdefined(t, :count))  # => true false false
try t.count catch e; println(e) end  # => UndefRefError()
t.count = 0
t.left.left = t
println(t.count, " ", isdefined(copy(t.left), :count), " ", copy(t).count)  # => 0 false 0
t.left = t
# error: setfield!: const field .left of type Tree cannot be changed
