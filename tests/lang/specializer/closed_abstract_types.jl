include("support/listing.jl")

abstract type Term end
struct Literal <: Term
    value::Int
end
struct Sum <: Term
    left::Term
    right::Term
end
evaluate(term::Literal) = term.value
evaluate(term::Sum) = evaluate(term.left) + evaluate(term.right)
println(first(split(Base.specialized_code(evaluate, Sum(Literal(1), Literal(2))), '\n')))  # => evaluate returns Int64
