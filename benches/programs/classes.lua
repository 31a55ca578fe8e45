local floor = math.floor

local Account = {}
Account.__index = Account
function Account.new(id, balance) return setmetatable({ id = id, balance = balance }, Account) end
function Account:interest() return 0 end

local Savings = setmetatable({}, Account)
Savings.__index = Savings
function Savings.new(id, balance, rate) return setmetatable({ id = id, balance = balance, rate = rate }, Savings) end
function Savings.standard(id) return Savings.new(id, 100 + id % 50, 3) end
function Savings:interest() return floor(self.balance * self.rate / 100) end

local total = 0
for _ = 1, 2500 do
  local accounts = {}
  for id = 1, 1000 do accounts[id] = id % 3 == 0 and Account.new(id, 50) or Savings.standard(id) end
  for i = 1, #accounts do
    local account = accounts[i]
    account.balance = account.balance + account:interest()
    total = total + account.balance
  end
end
print(total)
