module Speech
say(x) = 1
end
using .Speech: say
say(::Int) = 2  # newt only: Julia says Main.say  # error: function Speech.say must be explicitly imported to be extended
