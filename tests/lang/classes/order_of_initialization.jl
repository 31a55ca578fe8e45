class Trace
    print("a")
    abstract new common() print("b") end
    print("c")
    new() self.new.common(); print("d") end
    print("e")
    new other() self.new.common(); print("f") end
    print("g")
    new third() print("<"); self.new(); print(">") end
    print("h")
    new alone() print("*") end
    println()
end
Trace()  # => abcdegh
Trace.other()  # => abcefgh
Trace.third()  # => <abcdeg>h
Trace.alone()  # => acegh*
