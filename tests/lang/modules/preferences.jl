include("parts/depot.jl")
id = Base.UUID(uuid(1))
put("outer/Project.toml", "[extras]", "Old = \"$id\"", "[preferences.Old]", "a = 1", "b = [1.5, 2.0]", "gone = true",
    "t = {x = 1, y = 2}")
put("inner/Project.toml", "[deps]", "A = \"$id\"", "[preferences.A]", "a = 2", "t.x = 3")
put("inner/LocalPreferences.toml", "[A]", "a = 0x03", "__clear__ = [\"gone\"]")
put("unrelated/Project.toml", "[preferences.A]", "a = 4")
push!(LOAD_PATH, "unrelated", "inner", "outer")
found = Base.get_preferences(id)
println(repr(found["a"]), " ", found["b"], " ", found["t"]["x"], found["t"]["y"], " ", haskey(found, "gone"))
# => 0x0000000000000003 [1.5, 2.0] 32 false
put("inner/LocalPreferences.toml", "[A]", "a = \"changed\"")
println(Base.get_preferences(id)["a"], " ", Base.get_preferences(id)["gone"])  # => changed true
put("inner/LocalPreferences.toml", "[A]", "a = ")
try Base.get_preferences(id) catch e; println(occursin("LocalPreferences.toml:2", sprint(showerror, e))) end  # => true
