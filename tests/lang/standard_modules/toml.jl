using TOML
data = TOML.parse("""
    name = "a\\tb"  # comment
    size.x = 1_000
    when = 1979-05-27
    [[item]]
    values = [1.5, 2e3,]
    point = {x = 0xff, y = 'c:\\d'}
    """)
println(repr(data["name"]), " ", data["size"]["x"], " ", data["when"])  # => "a\tb" 1000 1979-05-27
println(data["item"][1]["values"], " ", data["item"][1]["point"]["y"])  # => [1.5, 2000.0] c:\d
println(TOML.parse(sprint(TOML.print, data)) == data)  # => true
TOML.print(Dict("t" => Dict("a b" => [1, 2])))
# => [t]
# => "a b" = [1, 2]
println([TOML.tryparse(text) isa TOML.ParserError for text in ("a = 1\na = 2", "[t]\n[t]", "a = 01", "a = \"\\q\"")])
# => Bool[1, 1, 1, 1]
