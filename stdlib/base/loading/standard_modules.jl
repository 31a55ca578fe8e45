# The packages that come with Julia. Those that Newt has are folders of its library.

# Julia starts with these loaded, so extensions do not wait for them, and no project can replace them.
const PRELOADED_NAMES = (
    :ArgTools, :Artifacts, :Base64, :CRC32c, :Dates, :Downloads, :FileWatching, :Future, :InteractiveUtils, :LibCURL,
    :LibGit2, :Libdl, :LinearAlgebra, :Logging, :Markdown, :Mmap, :NetworkOptions, :Pkg, :Printf, :REPL, :Random, :SHA,
    :Serialization, :Sockets, :TOML, :Tar, :UUIDs, :Unicode,
)

# What follows the name on its line of `STANDARD_PACKAGES`, or `nothing`.
function standard_facts(name::Symbol)
    size, label = string_length(STANDARD_PACKAGES), string_concat("\n", String(name), " ")
    found = bytes_find(STANDARD_PACKAGES, 0, size, label)
    found === 0 && return nothing
    offset = found + string_length(label) - 1
    line_end = bytes_find(STANDARD_PACKAGES, offset, size - offset, "\n")
    return string_slice(STANDARD_PACKAGES, offset, line_end - offset - 1)
end

is_standard_name(name::Symbol) = standard_facts(name) !== nothing
standard_uuid(name::Symbol) =
    (facts = standard_facts(name)) === nothing ? nothing : package_uuid(string_slice(facts, 0, 36))

function standard_version(name::Symbol)
    facts = standard_facts(name)
    return facts === nothing ? nothing : tryparse(VersionNumber, split(facts)[2])
end

is_standard(id::PkgId) = id.uuid !== nothing && id.uuid == standard_uuid(Symbol(id.name))
is_preloaded(id::PkgId) = Symbol(id.name) in PRELOADED_NAMES && is_standard(id)
in_sysimage(id::PkgId) = is_preloaded(id)

# The library's module of this name, or `nothing`.
standard_module(name::Symbol) = is_system_jll(name) ? system_jll(name) : library_module(name)

# Only the active project can give a standard name to another package, so that a stray `Test.jl` hides nothing.
function standard_identity(name::String)
    environment = active_environment()
    id = environment === nothing ? nothing : identify_root(environment, name)
    return id === nothing ? PkgId(standard_uuid(Symbol(name)), name) : id
end

function active_environment()
    file = may_have_project() ? active_project(false) : nothing
    file === nothing && return nothing
    for environment in environments()
        environment isa ProjectEnvironment && environment.file == file && return environment
    end
    return nothing
end

# The entry file of another version of a standard package, if the active project asks for one and it is installed.
function replacement_of_standard(id::PkgId)
    environment = is_preloaded(id) ? nothing : active_environment()
    environment === nothing && return nothing
    entry = something(manifest_entry(environment, id), TOMLTable())
    version = get(entry, "version", "?")
    haskey(entry, "git-tree-sha1") && version == string(standard_version(Symbol(id.name))) && return nothing
    path = locate_in(environment, id)
    path === missing || return path
    if standard_module(Symbol(id.name)) !== nothing && !is_required(standard_module(Symbol(id.name)))
        println(stderr, "WARNING: version ", version, " of ", id.name, ", which ", environment.file,
                " asks for, is not installed; using the standard module instead.")
    end
    return nothing
end
