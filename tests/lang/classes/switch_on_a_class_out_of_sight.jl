include(joinpath(@__DIR__, "parts", string("lights", ".jl")))
report(f) = try f(Light.red) catch e; println(e.code, ": ", e.msg) end

report() do light
    switch light
        case Light.green | Light.red
            println("covered")
        case Main.Light.amber
    end
end
# => covered
report() do light
    switch light
        case Light.red
    end
end
# => switch-not-exhaustive: this `switch` needs an `else`: it has no case for `Light.amber`, `Light.green`
report() do light
    switch light
        case Colour.red
    end
end
# => switch-not-exhaustive: this `switch` needs an `else`: `Colour` is not closed
report() do light
    switch light
        case Light.amber | Light.green | Colour.red
    end
end
# => switch-not-exhaustive: this `switch` needs an `else`: its cases come from more than one class
report() do light
    switch light
        case Light.red | Light.blue
    end
end
# => bad-case: `Light.blue` is not a value constructor
