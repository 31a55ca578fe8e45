"Counts."
module Counting
export tick!
const COUNT = Ref(0)
tick!() = COUNT[] += 1
__init__() = println("loading Counting")
end
