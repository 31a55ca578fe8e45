mutable struct Link
    name::String
    next::Link
    Link(name) = new(name)
end
a = Link("a")
println(a)  # => Link("a", #undef)
a.next = Link("b")
a.next.next = a
println(a)  # => Link("a", Link("b", Link(#= circular reference @-2 =#)))
