label(T) = :old
@generated labelled(x) = QuoteNode(label(x))
@generated calls_label(x) = :(label(x))
label(::Type{Int}) = :new
label(::Int) = :new
println(labelled(1), " ", calls_label(1))  # => old new

# Generating starts no world, and generated code runs in its caller's.
before = Base.get_world_counter()
println(calls_label(1.5), " ", Base.get_world_counter() == before)  # => old true
label(::Char) = :newest
println(Base.invoke_in_world(before, calls_label, 'a'), " ", calls_label('a'))  # => old newest

function optional(xs::NTuple{N}, extra) where {N}
    doubled = 2extra
    if @generated
        N > 2 && error("too long")
        :(total = $N * 100)
    else
        total = -1
    end
    return total + doubled
end
println(optional((1, 2), 1), " ", optional((1, 2, 3), 1))  # => 202 1
