# The first environment that has a package decides its version, even if that is not installed.
include("parts/depot.jl")
tree, id = "1234567890"^4, Base.PkgId(Base.UUID(uuid(1)), "A")
put("app/Project.toml", "[deps]", "A = \"$(uuid(1))\"")
put("app/Manifest.toml", "manifest_format = \"2.0\"", "[[deps.A]]", "uuid = \"$(uuid(1))\"", "deps = [\"B\"]",
    "git-tree-sha1 = \"$tree\"", "[[deps.B]]", "uuid = \"$(uuid(2))\"", "path = \"../B\"")
package("shelf/A", "A", 1)
package("shelf/Tool", "Tool", 3)
package("shelf/Misplaced", "Other", 4)
push!(LOAD_PATH, "app", "shelf")
println(located(id), " ", located(Base.identify_package("Tool")))  # => nothing shelf/Tool/src/Tool.jl
try Base.require(Main, :A) catch e; println(first(split(e.msg, '\n'))) end
# => Package A [00000000-0000-0000-0000-000000000001] is required but does not seem to be installed:
push!(DEPOT_PATH, abspath("second"))
package(joinpath("second/packages/A", Base.version_slug(id.uuid, Base.SHA1(tree))), "A", 1)
println(located(id))  # => second/packages/A/MEjTT/src/A.jl
println(Base.identify_package("B"), " ", Base.identify_package(id, "B").name)  # => nothing B
println(Base.identify_package("Misplaced"), " ", located(Base.PkgId(Base.UUID(uuid(9)), "Tool")))  # => nothing nothing
reverse!(LOAD_PATH)
println(located(id))  # => shelf/A/src/A.jl
println(relpath(Base.load_path_expand("@tools#")))  # => depot/environments/tools1/Project.toml
