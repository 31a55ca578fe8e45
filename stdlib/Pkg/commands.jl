# The commands as functions. Each takes a package, a vector of them, or the keywords of a `PackageSpec`.

import TOML
import Pkg.Artifacts: ensure_artifact_installed

export @pkg_str

const SPEC_KEYWORDS = (:name, :uuid, :version, :path, :url, :rev, :subdir)

# These steer what Newt does not do, such as precompiling.
const IGNORED_KEYWORDS = (:allow_autoprecomp, :allow_reresolve, :coverage, :force_latest_compatible_version,
                          :allow_earlier_backwards_compatible_versions, :strict, :timing, :update_registry, :verbose,
                          :warn_loaded, :already_instantiated, :skip_writing_project)

function specs(packages, keywords)
    fields = (; (key => value for (key, value) in keywords if key in SPEC_KEYWORDS)...)
    isempty(fields) || packages == () || throw(PkgError("give packages either as arguments or by keywords"))
    listed = !isempty(fields) ? [fields] : packages isa Union{AbstractString,PackageSpec,NamedTuple} ? [packages] : packages
    return PackageSpec[PackageSpec(package) for package in listed]
end

function option_words(key::Symbol, value)
    (value === nothing || key in SPEC_KEYWORDS || key in IGNORED_KEYWORDS) && return String[]
    key in (:mode, :level) && return ["--" * word(value)]
    key === :preserve && return ["--preserve=" * word(value)]
    key === :shared && return [value ? "--shared" : "--local"]
    key === :manifest && return [value ? "--manifest" : "--project"]
    key === :allow_build && return value ? String[] : ["--no-build"]
    key === :julia_args && return String["--newt-argument=" * argument for argument in value]
    return value === false ? String[] : [key === :all_pkgs ? "--all" : string("--", key)]
end

function words_of(name::String, packages, keywords)
    words = String[name; map(word, specs(packages, keywords))]
    foreach(((key, value),) -> append!(words, option_words(key, value)), keywords)
    return words
end

"""
    Pkg.add(packages; preserve=PRESERVE_TIERED)
    Pkg.add(; name, version, url, rev, subdir, path)

Add packages to the active project, and install them. If they cannot be had, but `using` finds them already, do nothing.
"""
function add(packages=(); io::IO=stderr, keywords...)
    names = [spec.url === spec.path === nothing ? spec.name : nothing for spec in specs(packages, keywords)]
    return command_or_found(words_of("add", packages, keywords), names; io)
end

"Install all that the manifest of the active project lists. If there is no manifest, make one."
instantiate(; io::IO=stderr, keywords...) = command_or_found(words_of("instantiate", (), keywords), direct_names(); io)

"Load packages, by default those of the active project, in another process, so that they are in the cache."
precompile(packages=(); io::IO=stderr, keywords...) =
    command_or_found(words_of("precompile", packages, keywords), direct_names(); io)

direct_names() = is_sandboxed() ? String[] : collect(keys(project().dependencies))

"Use packages from folders, given as `path`. One that is given by name or `url` is first cloned into `Pkg.devdir()`."
develop(packages=(); io::IO=stderr, keywords...) = command(words_of("develop", packages, keywords); io)

"Remove packages from the active project."
rm(packages=(); io::IO=stderr, keywords...) = command(words_of("rm", packages, keywords); io)

"Move packages, by default all, to the newest versions that are allowed, within `level`."
update(packages=(); io::IO=stderr, keywords...) = command(words_of("update", packages, keywords); io)

"Keep packages at their present versions, or at the given `version`."
pin(packages=(); io::IO=stderr, keywords...) = command(words_of("pin", packages, keywords); io)

"Undo `pin`, `develop`, or adding from a repository."
free(packages=(); io::IO=stderr, keywords...) = command(words_of("free", packages, keywords); io)

"Bring the manifest in line with the project, and with the packages under development."
resolve(; io::IO=stderr, keywords...) = command(words_of("resolve", (), keywords); io)

"Run the `deps/build.jl` of packages, by default all, and of what they depend on."
build(packages=(); io::IO=stderr, verbose::Bool=false, keywords...) =
    command([words_of("build", packages, keywords); verbose ? ["--verbose"] : String[]]; io)

"Run the `test/runtests.jl` of packages, by default of the active project, with `test_args` as its `ARGS`."
test(packages=(); io::IO=stderr, test_args=String[], keywords...) =
    command(String[words_of("test", packages, keywords); "--"; collect(test_args)]; io)

"List the packages of the active project, or with `mode=PKGMODE_MANIFEST` of its manifest. Also `outdated`, `compat`."
status(packages=(); io::IO=stdout, keywords...) = command(words_of("status", packages, keywords); io)

"Show which of the project's dependencies bring a package in."
why(packages=(); io::IO=stdout, keywords...) = command(words_of("why", packages, keywords); io)

"Set a dependency's entry in `[compat]`, or remove it with `nothing`."
compat(name::AbstractString, entry::Union{AbstractString,Nothing}; io::IO=stderr) =
    command(String["compat", name, something(entry, "")]; io)

"Make a new package in the folder `path`, and give its name and UUID."
function generate(path::AbstractString; io::IO=stderr)
    command(String["generate", path]; io)
    made = Types.read_project(joinpath(expanduser(path), "Project.toml"))
    return Dict{String,UUID}(made.name => made.uuid)
end

"""
    Pkg.activate([path]; shared=false, temp=false)

Make the project at `path` the active one. With `shared` it is the depot's environment of that name, and with `temp` a
new one that lasts as long as the process. With no argument, go back to the default.
"""
function activate(path::Union{AbstractString,Nothing}=nothing; shared::Bool=false, temp::Bool=false, io::IO=stderr)
    shared && path === nothing && throw(PkgError("Must give a name for a shared environment"))
    temp && path !== nothing && throw(PkgError("Can not give `path` argument when creating a temporary environment"))
    place = temp ? mktempdir() : path === nothing || isempty(path) ? nothing :
            shared ? Base.load_path_expand("@" * path) :
            startswith(path, '@') ? Base.load_path_expand(path) : abspath(folder_named(expanduser(path)))
    Base.set_active_project(place)
    file = Base.active_project()
    file === nothing && return nothing
    printstyled(io, "  Activating"; color=:green, bold=true)
    println(io, isfile(file) ? "" : " new", " project at `", contractuser(dirname(file)), '`')
end

# The name of a package under development stands for its folder.
function folder_named(path::AbstractString)
    file = ispath(path) ? nothing : Base.active_project()
    manifest = file === nothing || !isfile(file) ? nothing : Base.project_file_manifest_path(file)
    manifest === nothing && return path
    for entry in get(get(TOML.parsefile(manifest), "deps", Dict()), path, ())
        haskey(entry, "path") && return joinpath(dirname(manifest), entry["path"])
    end
    return path
end

function activate(work::Function, path::AbstractString)
    before = Base.ACTIVE_PROJECT[]
    Base.set_active_project(abspath(path))
    try
        return work()
    finally
        Base.set_active_project(before)
    end
end

"Use only the packages that are installed, and ask no server. This sets `JULIA_PKG_OFFLINE`."
offline(is_on::Bool=true) = (ENV["JULIA_PKG_OFFLINE"] = string(is_on); nothing)

depots() = DEPOT_PATH
depots1() = isempty(DEPOT_PATH) ? throw(PkgError("no depots found in DEPOT_PATH")) : DEPOT_PATH[1]
envdir(depot::AbstractString=depots1()) = joinpath(depot, "environments")
devdir(depot::AbstractString=depots1()) = get(ENV, "JULIA_PKG_DEVDIR", joinpath(depot, "dev"))
logdir(depot::AbstractString=depots1()) = joinpath(depot, "logs")

uuids_in(table::AbstractDict) = Dict{String,UUID}(name => UUID(uuid) for (name, uuid) in get(table, "deps", Dict()))
version_in(table::AbstractDict) = haskey(table, "version") ? VersionNumber(table["version"]) : nothing

"The `name`, `uuid`, `version`, `dependencies` and `path` of the active project."
function project()
    file = something(Base.active_project(), "")
    (; name, uuid, version, deps) = Types.read_project(file)
    return ProjectInfo(name, uuid, version, name !== nothing && uuid !== nothing, deps, file)
end

"A `PackageInfo` for each package in the manifest of the active project, by UUID."
function dependencies()
    direct, all = values(project().dependencies), Dict{UUID,PackageInfo}()
    for (uuid, entry) in TOML.parse(answer("describe"))
        has_path, has_repository = haskey(entry, "path"), haskey(entry, "url")
        all[UUID(uuid)] = PackageInfo(entry["name"], version_in(entry), get(entry, "tree", nothing), UUID(uuid) in direct,
                                      entry["pinned"], has_path, has_repository, !has_path && !has_repository,
                                      get(entry, "revision", nothing), get(entry, "url", nothing),
                                      get(entry, "source", ""), uuids_in(entry))
    end
    return all
end

installed() = Dict(info.name => info.version for info in values(dependencies()) if info.is_direct_dep && info.version !== nothing)

for name in (:gc, :undo, :redo)
    @eval $name(; options...) = throw(Base.unsupported(string("Pkg.", $(QuoteNode(name)))))
end

"Run a line of the REPL's package mode, as in `pkg\"add CSV\"`."
macro pkg_str(line)
    return Expr(:call, REPLMode.pkgstr, line)
end
