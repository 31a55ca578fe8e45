# The folder's name is the one that Julia's manual gives for this UUID and tree hash.
# newt only: Julia 1.10 does not look in the environment of a later one
mktempdir() do depot
    environment = mkpath(joinpath(depot, "environments", "v1.11"))
    write(joinpath(environment, "Project.toml"), """
        deps.Priv = "2d15fe94-a1f7-436c-a4d8-07a9a496e01c"
        preferences.Priv = {level = 1, colour = true}
        """)
    write(joinpath(environment, "LocalPreferences.toml"), "[Priv]\nlevel = 2")
    write(joinpath(environment, "Manifest.toml"), """
        manifest_format = "2.0"
        [[deps.Priv]]
        uuid = "2d15fe94-a1f7-436c-a4d8-07a9a496e01c"
        git-tree-sha1 = "1bf63d3be994fe83456a03b874b409cfd59a6373"
        [[deps.Draft]]
        path = "../../dev/Draft"
        """)
    installed = mkpath(joinpath(depot, "packages", "Priv", "HDkrT", "src"))
    write(joinpath(installed, "Priv.jl"), "module Priv; using Draft; end")
    write(joinpath(installed, "..", "Project.toml"), "uuid = \"2d15fe94-a1f7-436c-a4d8-07a9a496e01c\"")
    write(joinpath(mkpath(joinpath(depot, "dev", "Draft", "src")), "Draft.jl"), "module Draft; const N = 7; end")
    copy!(DEPOT_PATH, [depot])
    copy!(LOAD_PATH, ["@v#.#"])
    @eval using Priv
    @eval println(Priv.Draft.N)  # => 7
    @eval println(sort(collect(Base.get_preferences(Base.PkgId(Priv).uuid)); by=first))
    # => Pair{String, Any}["colour" => true, "level" => 2]
end
