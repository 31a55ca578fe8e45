# Classes and `switch`.

open class Account
    const id::Int
    balance::Int = 0
    note::Union{Nothing,String}
    static opened::Int = 0
    local greeting = "account"

    new(.id)
        Account.opened += 1
    end
    print(greeting, " ")
    new funded(id::Int, amount::Int = 5) throws
        amount > 0 || throw(ArgumentError("nothing to deposit"))
        self.new(id)
        self.balance, _ = amount, 0
    end
    private new hidden() self.new(-1) end
    new house
        self.new(Account.hidden().id)
    end
    drop
        self.id == 9 && print("dropped ")
    end

    class Card(.number::Int) end
    new carded() self.new(3); print(Card(1).number, " ") end
end

class Savings <: Account
    const rate::Float64
    new(id, .rate) throws
        super.new(id)
        rate > 0 || error("no interest")
    end
end

class Cell{T}(.content::T) end

class Light of red | green
    const seconds::Int
    abstract new lasting(.seconds) end
    new red; self.new.lasting(30) end
    new green; self.new.lasting(25) end
end

may_go(light) = switch light
    case Light.green
        true
    case Light.red
        false
end
spelt(n) = switch n
    case 1
        "one"
    else
        "many"
end

println(Account.funded(7))
println(copy(Savings(id = 8, rate = 1)))
println(Account.house, " ", Account.carded().Card(2).number, " ", Account.opened)
try Savings(9, 0.0) catch error; println(error.msg) end
println(Cell(1), " ", instances(Light), " ", may_go(Light.red), " ", spelt(1))

class Guarded <: Account
    new() throws
        try
            self.new(9)
        catch
            print("caught ")
            rethrow()
        end
    end
    new(id) throws
        super.new(id)
        error("late failure")
    end
end
try Guarded() catch error; println(error.msg) end
