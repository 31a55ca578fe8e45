# newt only: Julia finds none of these packages
include("parts/depot.jl")
package("Deep", "Deep", 2, "import Loose")
put("app/Project.toml", "")
put("app/Manifest.toml", "[[Deep]]", "uuid = \"$(uuid(2))\"", "path = \"../Deep\"")
put("app/src/Loose.jl", "module Loose; const PLACE = :project; end")
put("app/src/Late.jl", "module Late; const PLACE = :project; end")
put("shelf/Late.jl", "module Late; const PLACE = :shelf; end")
put("shelf/Test.jl", "error(\"a script\")")
copy!(LOAD_PATH, ["shelf"])
Base.set_active_project(abspath("app"))
println(Base.require(Main, :Deep).Loose.PLACE, " ", Base.require(Main, :Late).PLACE)  # => project shelf
println(pathof(Base.require(Main, :Test)))  # => nothing
