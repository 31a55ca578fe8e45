# A project may give a standard name to another package, and may ask for its own version of a standard one.
include("parts/depot.jl")
standard = "8bb1440f-4735-579b-a4ab-409b98df4dab"
package("Random", "Random", 1, "const OWN = true")
put("DelimitedFiles/src/DelimitedFiles.jl", "module DelimitedFiles; const OWN = true; end")
put("app/Project.toml", "[deps]", "Random = \"$(uuid(1))\"", "DelimitedFiles = \"$standard\"")
put("app/Manifest.toml", "[[Random]]", "uuid = \"$(uuid(1))\"", "path = \"../Random\"",
    "[[DelimitedFiles]]", "uuid = \"$standard\"", "path = \"../DelimitedFiles\"")
Base.set_active_project(abspath("app"))
println(Base.require(Main, :Random).OWN, " ", Base.require(Main, :DelimitedFiles).OWN)  # => true true
random = Base.require(Base.PkgId(Base.UUID("9a3f8284-a2c9-5f02-9a11-845980a1fd5c"), "Random"))
println(isdefined(random, :shuffle))  # => true
