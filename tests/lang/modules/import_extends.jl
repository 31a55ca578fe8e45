module Speech
export say
say(x) = "something"
end
module Extends
import ..Speech: say
say(::Int) = "a number"
end
module Qualifies
import ..Speech as S
S.say(::String) = "text"
end
module Shadows
using ..Speech
say(::Symbol) = "my own"
end
println(Speech.say.((1, "a", :a)), Shadows.say(:a))  # => ("a number", "text", "something")my own
