println(Tuple{}(), " ", Core.Box(1).contents, " ", isdefined(Core.Box(), :contents))  # => () 1 false
println(typeof(sin).name.mt.name, " ", which(Tuple{typeof(identity),Int}).name)  # => sin identity
module Old
function twice end
end
Base.@deprecate Old.twice (x -> 2x) false
println(Old.twice(4))  # => 8
