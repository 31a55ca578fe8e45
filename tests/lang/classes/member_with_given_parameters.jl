class Shop
    late sample
    class Order{T}
        const amount::T
        new(.amount) end
        new none; self.amount = zero(T) end
    end
    class Bundle
        const first = owner.Order{Int8}(1)
    end
    self.sample = Order{Float32}(1)
end
shop = Shop()
order = shop.Order{Float64}(2)
println(typeof(order), " ", order.amount, " ", order.owner === shop)  # => Shop.Order{Float64} 2.0 true
println(typeof(shop.Bundle().first), " ", typeof(shop.sample))  # => Shop.Order{Int8} Shop.Order{Float32}
println(shop.Order{Int}.none === shop.Order{Int}.none, " ", shop.Order{Float64}.none.amount)  # => true 0.0
println(order isa Shop.Order{Float64}, " ", order isa Main.Shop.Order{<:Real})  # => true true
