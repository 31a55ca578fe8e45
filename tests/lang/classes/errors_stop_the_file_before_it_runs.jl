println("never printed")
class Pair2
    a::Int
    b::Int
    new(.a) end
end
# error: error[field-unassigned]: `Pair2` can finish without assigning `b`
