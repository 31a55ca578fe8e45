# newt only: its package named ArgTools stands in for a standard module
mktempdir() do shelf
    function package(name, files...)
        for (path, text) in files
            file = joinpath(shelf, name, path)
            mkpath(dirname(file))
            write(file, text)
        end
    end
    package("Host", "src/Host.jl" => "module Host; import Dates, LibCURL; function describe end; end",
            "ext/HostGuestExt.jl" => "module HostGuestExt; using Host, Guest; Host.describe(::Guest.T) = :guest; end",
            "Project.toml" => """
                uuid = "00000000-0000-0000-0000-000000000001"
                [extensions]
                HostGuestExt = ["Guest", "Statistics", "Dates"]
                """)
    package("Guest", "src/Guest.jl" => "module Guest; struct T end; end")
    package("Needy", "src/Needy.jl" => "module Needy; using LibGit2; f(::GitRepo) = 1; end")
    package("ArgTools", "src/ArgTools.jl" => "module ArgTools; const OWN = true; end")
    push!(LOAD_PATH, shelf)
    @eval import ArgTools
    @eval println(ArgTools.OWN)  # => true
    push!(Base.package_callbacks, id -> println("loaded ", id))
    @eval using Host  # => loaded Host [00000000-0000-0000-0000-000000000001]
    empty!(Base.package_callbacks)
    @eval using Guest
    @eval println(Base.get_extension(Host, :HostGuestExt))  # => nothing
    @eval using Statistics
    @eval println(Base.get_extension(Host, :HostGuestExt), " ", Host.describe(Guest.T()))  # => HostGuestExt guest
    @eval println(Base.root_module(Base.PkgId(Base.UUID(UInt128(1)), "Host")))  # => Host
    try @eval using Needy catch e; println(e.msg) end
    # => the standard module LibGit2, which Needy needs, is not supported by Newt
end
