# Gives a script an empty folder to work in, with a depot of its own and nothing in the load path.
cd(mktempdir())
copy!(DEPOT_PATH, [abspath("depot")])
copy!(LOAD_PATH, ["@", "@stdlib"])

uuid(number) = string(Base.UUID(UInt128(number)))
put(path, lines...) = (mkpath(dirname(path)); write(path, join(lines, '\n')))
located(id) = (path = Base.locate_package(id)) === nothing ? nothing : relpath(path)

function package(folder, name, number, body=""; project="")
    put("$folder/Project.toml", "name = \"$name\"", "uuid = \"$(uuid(number))\"", project)
    put("$folder/src/$name.jl", "module $name", body, "end")
end
