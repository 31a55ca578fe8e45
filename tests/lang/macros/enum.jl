@enum Fruit apple=1 pear kiwi=10
@enum Bit::UInt8 begin
    off
    on
end
println(instances(Fruit), " ", Int(pear), " ", Fruit(10), " ", apple < kiwi)  # => (apple, pear, kiwi) 2 kiwi true
display(on)  # => on::Bit = 0x01
println(typemax(Fruit), " ", Symbol(off) === :off, " ", [apple, pear])  # => kiwi true Fruit[apple, pear]
Fruit(3)  # error: ArgumentError: invalid value for Enum Fruit: 3
