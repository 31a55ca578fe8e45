struct Boxed{T}
    x::T
    Boxed{T}(xs::Vector) where {T} = map(x -> new(x), xs)
    function Boxed(x)
        make() = new{typeof(x)}(x)
        return make
    end
end
println(Boxed{Float64}([1, 2])[2])  # => Boxed{Float64}(2.0)
println(Boxed(:a)())  # => Boxed{Symbol}(:a)
