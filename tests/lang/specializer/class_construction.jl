include("support/listing.jl")

open class Named
    name::String
    new(.name) end
end
class Weighed <: Named
    weight::Float64
    new(name::String, .weight)
        super.new(name)
    end
    new light(name::String)
        self.new(name, 1.5)
    end
    new plain(name::String)
        self.new.light(name)
    end
end
println(join(operations(name -> Weighed.plain(name), "a"), " "))  # => New Return
