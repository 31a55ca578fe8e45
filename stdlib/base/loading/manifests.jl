# Reads what Julia's package manager has written: manifests, which lead to installed packages, and preferences.

# By file: when it was changed, and its content.
const TOMLCache = Dict{String,Tuple{Float64,Dict{String,Any}}}
const PARSED_TOML = TOMLCache()

"The content of a TOML file. It is read again only when it has changed."
function parsed_toml(file::AbstractString)
    changed = mtime(file)
    if first(get(PARSED_TOML, file, (NaN,))) != changed
        PARSED_TOML[file] = (changed, find_root_module(:TOML).parsefile(file))
    end
    return PARSED_TOML[file][2]
end

function file_beside(project::String, names::Tuple)
    index = findfirst(name -> isfile(joinpath(dirname(project), name)), names)
    return index === nothing ? nothing : joinpath(dirname(project), names[index])
end

manifest_of(project::String) =
    file_beside(project, ("JuliaManifest-v1.10.toml", "Manifest-v1.10.toml", "JuliaManifest.toml", "Manifest.toml"))

# The main file of a package in the project's manifest, if it has been installed.
function installed_package(project::String, name::String)
    file = manifest_of(project)
    file === nothing && return nothing
    manifest = parsed_toml(file)
    packages = haskey(manifest, "manifest_format") ? get(manifest, "deps", Dict{String,Any}()) : manifest
    for entry in get(packages, name, ()), folder in installation_folders(entry, name, dirname(file))
        main = endswith(folder, ".jl") && isfile(folder) ? folder : joinpath(folder, "src", name * ".jl")
        isfile(main) && return main
    end
    nothing
end

function installation_folders(entry::Dict, name::String, home::String)
    haskey(entry, "path") && return [abspath(home, entry["path"])]
    haskey(entry, "git-tree-sha1") && haskey(entry, "uuid") || return String[]
    version = version_folder(UUID(entry["uuid"]), entry["git-tree-sha1"])
    return [abspath(depot, "packages", name, version) for depot in DEPOT_PATH]
end

# A depot names the folder of one version of a package by five base-62 digits of a checksum, the lowest first.
function version_folder(package::UUID, tree_hash::String)
    identity = [digits(UInt8, package.value; base=256, pad=16); hex2bytes(tree_hash)]
    checksum = find_root_module(:CRC32c).crc32c(identity)
    return String(['A':'Z'; 'a':'z'; '0':'9'][digits(checksum; base=62, pad=5)[1:5] .+ 1])
end

"The preferences that the projects of `LOAD_PATH` set for a loaded package. An earlier project overrides a later one."
function get_preferences(package::UUID)
    preferences = Dict{String,Any}()
    for (id, m) in loaded_modules
        id.uuid == package && !is_folded(m) || continue
        for project in reverse!(filter!(place -> endswith(place, ".toml") && isfile(place), load_path()))
            own = file_beside(project, ("JuliaLocalPreferences.toml", "LocalPreferences.toml"))
            for table in (get(parsed_toml(project), "preferences", nothing), own === nothing ? own : parsed_toml(own))
                table !== nothing && haskey(table, id.name) && merge!(preferences, table[id.name])
            end
        end
    end
    return preferences
end
