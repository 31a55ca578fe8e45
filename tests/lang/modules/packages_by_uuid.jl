# One name means different packages in different places, in a manifest of the first format.
include("parts/depot.jl")
package("mine", "Util", 1, "const OWNER = :app"; project="version = \"0.3.1\"")
package("theirs", "Util", 2, "const OWNER = :library")
package("Lib", "Lib", 3, "import Util"; project="[deps]\nUtil = \"$(uuid(2))\"")
put("app/Project.toml", "[deps]", "Util = \"$(uuid(1))\"", "Lib = \"$(uuid(3))\"")
put("app/src/Util.jl", "module Util; const OWNER = :stray; end")
put("app/Manifest.toml",
    "[[Util]]", "uuid = \"$(uuid(1))\"", "path = \"../mine\"",
    "[[Util]]", "uuid = \"$(uuid(2))\"", "path = \"../theirs/src/Util.jl\"",
    "[[Lib]]", "uuid = \"$(uuid(3))\"", "path = \"../Lib\"", "[Lib.deps]", "Util = \"$(uuid(2))\"")
Base.set_active_project(abspath("app"))
println(relpath(Base.active_project()))  # => app/Project.toml
lib = Base.identify_package("Lib")
println(Base.identify_package(lib, "Util"))  # => Util [00000000-0000-0000-0000-000000000002]
println(Base.identify_package(lib, "Dates"), " ", haskey(Base.loaded_modules, lib))  # => nothing false
Lib = Base.require(lib)
Util = Base.require(Main, :Util)
println(Util.OWNER, " ", Lib.Util.OWNER, " ", Base.loaded_modules[lib])  # => app library Lib
println(Base.PkgId(Util), " ", pkgversion(Util), " ", relpath(pkgdir(Util)))
# => Util [00000000-0000-0000-0000-000000000001] 0.3.1 mine
