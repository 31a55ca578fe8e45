# An anonymous or local function is written with its code and with what it has captured.
using Serialization
copied(x) = deserialize(IOBuffer(sprint(serialize, x)))

function account(balance)
    deposit(amount) = balance += amount
    return deposit, () -> balance
end
original = account(10)
deposit, balance = copied(original)
deposit(5)
println(balance(), " ", original[2]())  # => 15 10

function recursive()
    is_even(n) = n == 0 || is_odd(n - 1)
    is_odd(n) = n != 0 && is_even(n - 1)
    return is_even
end
println(copied(recursive())(10))  # => true

function not_yet_set()
    f = () -> later
    g = copied(f)
    later = 1
    return g
end
println(try not_yet_set()() catch problem; problem end)  # => UndefVarError(:later)

# A local function is not taken for the global one of its name.
describe(x) = "global"
let
    describe(x::Int) = "local"
    global chosen = describe
end
println(copied(chosen)(1), " ", copied(@eval x -> x + $([1, 2]))([1, 1]), " ", copied(sum ∘ (x -> 2x))([1]))  # => local [2, 3] 2
