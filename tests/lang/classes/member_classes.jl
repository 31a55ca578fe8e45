class Shop
    const name::String
    const orders::Vector{Order} = Order[]
    open class Order
        const count::Int
        static made::Int = 0
        new(.count) Order.made += 1 end
        new rush(n) self.new(2n); println("rush at ", owner.name) end
        new nothing_yet; self.new(0) end
    end
    class Gift(n) <: Order(n)
        const wrapping = owner.Order(1).count
    end
    new(.name)
        push!(self.orders, Order(3))
    end
end
shop, other = Shop("a"), Shop("b")
order = shop.Order.rush(3)  # => rush at a
println(typeof(order), " ", order isa Shop.Order, " ", order.owner === shop, " ", order.count)  # => Shop.Order true true 6
println(shop.orders[1].owner === shop, " ", copy(order).owner === shop, " ", Shop.Order.made)  # => true true 3
println(shop.Gift(2) isa Shop.Order, " ", shop.Order(count = 1.0).count)  # => true 1
println(shop.Order.nothing_yet === shop.Order.nothing_yet, shop.Order.nothing_yet === other.Order.nothing_yet)  # => truefalse
typeof(order)(1)
# error: error[owner-required]: an instance of `Shop.Order` needs an owner
