kind(x; loud=false) = :any
kind(x::Int; loud=false) = :int
count_ints() = count(i -> kind(i) === :int, 1:1000)
println(count_ints())  # => 1000
Base.delete_method(which(kind, (Int,)))
println(count_ints(), " ", kind(1; loud=true), " ", length(methods(kind)))  # => 0 any 1
Base.delete_method(which(identity, (Int,)))  # error: deleting a method of the library is not supported by Newt
