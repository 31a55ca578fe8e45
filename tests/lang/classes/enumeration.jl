class Light of red | amber | green
    const seconds::Int
    abstract new lasting(.seconds) end
    new green; self.new.lasting(25) end
    new red; self.new.lasting(30) end
    new amber; println("amber is built"); self.new.lasting(3) end
end
may_go(light) = switch light
    case Light.amber | Light.red
        false
    case Light.green
        true
end
println(may_go(Light.green), " ", may_go(Light.red))  # => true false
println(instances(Light), " ", copy(Light.red) === Light.red)
# => amber is built
# => (Light.red, Light.amber, Light.green) true
may_go(3)
# error: ArgumentError: no case of the switch matches 3
