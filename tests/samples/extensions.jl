# Methods added to another module's function, and to a name that it lacks.

module Speech
say(x) = "something"
end
Speech.say(::Int) = "a number"
println(Speech.say(1), " ", Speech.say(:a))

try
    Speech.shout(x) = x
catch error
    println(nameof(typeof(error)))
end
