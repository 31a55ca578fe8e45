mutable struct Account
    const id::Int
    balance::Float64
end
account = Account(1, 0)
account.balance += 2
println(account)  # => Account(1, 2.0)
account.id = 2  # error: setfield!: const field .id of type Account cannot be changed
