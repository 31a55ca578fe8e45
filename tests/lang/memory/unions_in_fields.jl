# An unset union of plain data holds its first member.
mutable struct Slot; held::Union{Nothing,Int}; Slot() = new(); end
struct Partial; id::Int; held::Union{Missing,Float64}; Partial(id) = new(id); end
mutable struct Either; held::Union{NTuple{2,Int},NTuple{3,Int}}; Either() = new(); end
println(isdefined(Slot(), :held), " ", Slot().held, " ", isdefined(Partial(1), :held)) # => true nothing true
println(isdefined(Either(), :held), " ", count(i -> Slot().held === nothing, 1:400)) # => true 400

# A mutable struct or `nothing` takes one word, and can still be unset.
mutable struct Link
    value::Int
    next::Union{Link,Nothing}
    label::Union{Nothing,String}
    Link(value) = new(value)
    Link(value, next) = new(value, next, isodd(value) ? string(value) : nothing)
end
println(isdefined(Link(1), :next), " ", try Link(1).next catch e; e end) # => false UndefRefError()

function chain(n)
    list = nothing
    for i in 1:n
        list = Link(i, list)
    end
    return list
end
function reversed(list)
    done = nothing
    while list !== nothing
        list.next, done, list = done, list, list.next
    end
    return done
end
labels(list) = list === nothing ? 0 : (list.label isa String ? length(list.label) : 0) + labels(list.next)
list = reversed(chain(500))
println(list.value, " ", labels(list), " ", list.next.label, " ", Any[list.next][1].value) # => 1 695 nothing 2

struct Tree; left::Union{Tree,Nothing}; right::Union{Tree,Nothing}; depth::Int; end
grow(depth) = depth == 0 ? nothing : Tree(grow(depth - 1), grow(depth - 1), depth)
weigh(tree) = isnothing(tree) ? 0 : tree.depth + weigh(tree.left) + weigh(tree.right)
println(weigh(grow(9)), " ", grow(3) === grow(3), " ", hash(grow(3)) == hash(grow(3))) # => 1013 true true
println(grow(1), " ", @allocated(grow(10)) < 40 * 1024 + 1024) # => Tree(nothing, nothing, 1) true
