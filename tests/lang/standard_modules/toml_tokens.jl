# The first characters of a value tell its kind.
using TOML, Dates
for value in ("-12", "1_000", "0x1f", "0b11", "1e3", "+1.5", "-inf", "nan", "1979-05-27", "07:32:00", "''", "\"\"",
              "'''a'b'''", "\"a\\tb\"", "[ 1, # one\r\n\n 2, ]", "[1,-2,-3]", "{ a-b = 1 }")
    print(repr(TOML.parse("\n  # note\n k_1 = $value\t# note")["k_1"]), ' ')
end
println()  # => -12 1000 0x000000000000001f 0x0000000000000003 1000.0 1.5 -Inf NaN Date("1979-05-27") Time(7, 32) "" "" "a'b" "a\tb" [1, 2] [1, -2, -3] Dict{String, Any}("a-b" => 1)
println([TOML.tryparse(text) isa TOML.ParserError for text in ("a = 1 2", "a =", "a = 1.", "a = 0x", "a = \"b", "= 1")])  # => Bool[1, 1, 1, 1, 1, 1]
