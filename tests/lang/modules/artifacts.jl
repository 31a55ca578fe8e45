include("parts/depot.jl")
using Artifacts, Base.BinaryPlatforms
tree(digit) = string(digit)^40
bound(name, digit, lines...) = join(["[$name]", "git-tree-sha1 = \"$(tree(digit))\"", lines...], '\n')
put("app/Artifacts.toml", bound("data", 1), bound("moved", 2), bound("renamed", 3), bound("absent", 4),
    bound("later", 5, "lazy = true", "download = [{url = \"file:///none\", sha256 = \"0\"}]"),
    bound("[tool]", 6, "os = \"windows\"", "arch = \"i686\""), bound("[tool]", 7, "os = \"macos\"", "arch = \"aarch64\""))
put("depot/artifacts/$(tree(1))/greeting", "hello")
put("depot/artifacts/Overrides.toml", "$(tree(2)) = \"$(mkpath(abspath("build")))\"", "$(tree(4)) = \"\"",
    "[$(uuid(1))]", "renamed = \"$(tree(1))\"")
put("system/artifacts/Overrides.toml", "$(tree(2)) = \"/\"", "$(tree(4)) = \"/\"")
push!(DEPOT_PATH, abspath("system"))
Artifacts.load_overrides(force=true)
in_app(code) = include_string(Main, code, abspath("app/Artifacts.toml"))
println(read(in_app("artifact\"data/greeting\""), String), " ", relpath(in_app("@artifact_str(\"mov\" * \"ed\")")))
# => hello build
toml = find_artifacts_toml("app/src/main.jl")
renamed = artifact_hash("renamed", toml)
println(artifact_exists(renamed))  # => false
artifact_meta("renamed", toml; pkg_uuid=Base.UUID(uuid(1)))
println(readdir(artifact_path(renamed)), " ", artifact_exists(renamed; honor_overrides=false))  # => ["greeting"] false
tool(platform...) = artifact_hash("tool", toml; platform=Platform(platform...))
println(repr(tool("arm64", "macos")), " ", tool("i686", "linux"))
# => SHA1("7777777777777777777777777777777777777777") nothing
println(keys(select_downloadable_artifacts(toml)), keys(select_downloadable_artifacts(toml; include_lazy=true)))
# => String[]["later"]
for name in ("absent", "later")
    try in_app("artifact\"$name\"") catch e; println(first(split(e.error.msg, ('\n', ';')))) end
end
# => Artifact "absent" was not found by looking in the paths:
# => Artifact "later" is a lazy artifact
