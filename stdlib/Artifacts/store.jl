# Where artifacts are: folders of the depots, named by their tree hashes, unless an `Overrides.toml` says otherwise.

export artifact_exists, artifact_path

const ARTIFACTS_DIR_OVERRIDE = Ref{Union{String,Nothing}}(nothing)

"Call `f` with `folder` as the only place that holds artifacts."
function with_artifacts_directory(f::Function, folder::AbstractString)
    previous = ARTIFACTS_DIR_OVERRIDE[]
    ARTIFACTS_DIR_OVERRIDE[] = folder
    try
        return f()
    finally
        ARTIFACTS_DIR_OVERRIDE[] = previous
    end
end

"The folders that hold artifacts, each with `parts` joined to it."
function artifacts_dirs(parts::AbstractString...)
    only = ARTIFACTS_DIR_OVERRIDE[]
    only === nothing || return [abspath(only, parts...)]
    return String[abspath(depot, "artifacts", parts...) for depot in DEPOT_PATH]
end

# What stands in for an artifact: a folder, or another artifact.
const Override = Union{String,SHA1}

# Under `:hash` are the overrides by tree hash, and under `:UUID` those by package and name.
const ARTIFACT_OVERRIDES = Ref{Union{Dict{Symbol,Any},Nothing}}(nothing)

"The overrides of all depots, which are read once. An earlier depot wins, and `\"\"` cancels a later one's override."
function load_overrides(; force::Bool=false)
    ARTIFACT_OVERRIDES[] === nothing || force || return ARTIFACT_OVERRIDES[]
    by_hash, by_name = Dict{SHA1,Override}(), Dict{UUID,Dict{String,Override}}()
    for file in reverse(artifacts_dirs("Overrides.toml")), (key, value) in (isfile(file) ? parsed_toml(file) : ())
        owner = tryparse(value isa Dict ? UUID : SHA1, key)
        if owner === nothing
            report("Invalid override in '$file': Invalid $(value isa Dict ? "UUID" : "SHA1 hash") '$key'")
        elseif owner isa SHA1
            add_override!(by_hash, owner, value, file)
        else
            named = get!(Dict{String,Override}, by_name, owner)
            foreach(((name, target),) -> add_override!(named, name, target, file), value)
        end
    end
    return ARTIFACT_OVERRIDES[] = Dict{Symbol,Any}(:hash => by_hash, :UUID => by_name)
end

function add_override!(overrides::Dict, key::Union{SHA1,String}, target, file::String)
    target == "" && return delete!(overrides, key)
    override = !(target isa String) ? nothing : isabspath(target) ? target : tryparse(SHA1, target)
    override === nothing || return overrides[key] = override
    report("Invalid override in '$file': entry '$key' must map to an absolute path or SHA1 hash!")
end

# A mistake in one entry does not keep the others from being used.
report(message::String) = println(stderr, "WARNING: ", message)

"The folder that stands in for an artifact, or `nothing`."
query_override(hash::SHA1; overrides::Dict=load_overrides()) =
    override_folder(get(overrides[:hash], hash, nothing), overrides)

query_override(package::UUID, name::AbstractString; overrides::Dict=load_overrides()) =
    override_folder(named_override(package, name, overrides), overrides)

named_override(package::UUID, name::AbstractString, overrides::Dict) =
    haskey(overrides[:UUID], package) ? get(overrides[:UUID][package], name, nothing) : nothing

function override_folder(override::Union{Override,Nothing}, overrides::Dict)
    passed = SHA1[]
    while override isa SHA1
        override in passed && error("the overrides of the artifact ", override, " lead back to it")
        push!(passed, override)
        override = get(() -> artifact_path(last(passed); honor_overrides=false), overrides[:hash], override)
    end
    return override
end

# Makes an override of the package's artifact `name` hold for its hash.
function adopt_override(package::UUID, name::String, hash::SHA1)
    overrides = load_overrides()
    override = named_override(package, name, overrides)
    override === nothing || override == hash || (overrides[:hash][hash] = override)
end

"The folders in which an artifact is looked for."
function artifact_paths(hash::SHA1; honor_overrides::Bool=true)
    override = honor_overrides ? query_override(hash) : nothing
    return override === nothing ? artifacts_dirs(string(hash)) : [override]
end

"The folder of an artifact, or the one that it would be installed in."
function artifact_path(hash::SHA1; honor_overrides::Bool=true)
    paths = artifact_paths(hash; honor_overrides)
    isempty(paths) && error("there is no depot to hold the artifact ", hash, ": DEPOT_PATH is empty")
    return paths[something(findfirst(isdir, paths), 1)]
end

"Whether an artifact is installed."
artifact_exists(hash::SHA1; honor_overrides::Bool=true) = any(isdir, artifact_paths(hash; honor_overrides))
