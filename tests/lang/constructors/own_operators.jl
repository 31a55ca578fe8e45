module Ratios
struct Ratio
    num::Int
    den::Int
end
//(a, b) = Ratio(a, b)
⊘(a, b) = a // b
half() = 1 ⊘ 2
end
println(Ratios.half().den, " ", 2 // 4)  # => 2 1//2
