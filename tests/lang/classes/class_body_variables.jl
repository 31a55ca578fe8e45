count = "global"
class Tally
    local calls = 0
    note() = calls += 1
    note(n) = calls += n
    total::Int
    abstract new start() note() end
    note(10)
    new(count)
        self.new.start()
        calls += count
        let calls = 1000
            note(100)
        end
    end
    self.total = calls
    label = count
end
println(Tally(5), Tally(6))  # => Tally(116, "global")Tally(117, "global")
