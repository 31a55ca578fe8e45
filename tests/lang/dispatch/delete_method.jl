kind(x; loud=false) = :any
kind(x::Int; loud=false) = :int
count_ints() = count(i -> kind(i) === :int, 1:1000)
println(count_ints())  # => 1000
Base.delete_method(which(kind, (Int,)))
println(count_ints(), " ", length(methods(kind)))  # => 0 1
println(kind(1; loud=true))  # newt only: Julia keeps the method for keywords  # => any
Base.delete_method(which(identity, (Int,)))  # newt only: a gap  # error: deleting a method of the library is not supported by Newt
