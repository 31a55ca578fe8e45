class Token
    const text::String
    private new(.text) end
    new(n::Int) self.new(string(n)) end
    private new blank() self.text = "" end
    private new none; self.text = "none" end
    new describe()
        self.text = join((Token("a").text, Token.blank().text, Token.none.text, map(Token.new, ["b"])[1].text), ",")
    end
end
println(Token(1), Token.describe())  # => Token("1")Token("a,,none,b")
hidden = Token
for attempt in (() -> hidden("a"), () -> hidden.blank(), () -> hidden.none)
    try attempt() catch e; println(e.code) end
end
# => private-constructor
# => private-constructor
# => private-constructor
