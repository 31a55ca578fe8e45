open class Account
    const id::Int
    balance::Int = 0
    note::Union{Nothing,String}
    static opened::Int = 0

    new(.id)
        Account.opened += 1
    end
    new funded(id::Int, amount::Int) throws
        amount > 0 || throw(ArgumentError("nothing to deposit"))
        self.new(id)
        self.balance = amount
    end
    new house
        self.new(0)
    end

    @assert self.id >= 0
end

class Savings <: Account
    const rate::Float64
    new(id, .rate)
        super.new(id)
    end
end

interest(s::Savings) = s.balance * s.rate

println(Account.funded(7, 250))  # => Account(7, 250, nothing)
println(Savings(id = 8, rate = 0.02))  # => Savings(8, 0, nothing, 0.02)
println(Account.house)  # => Account.house
println(Account.opened, " ", Savings.opened)  # => 3 3
println(interest(Savings(1, 2)))  # => 0.0
Account(-1)
# error: AssertionError: self.id >= 0
