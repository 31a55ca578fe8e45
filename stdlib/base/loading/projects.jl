# The files that describe packages and projects: where they are, and what they hold.

const project_names = ("JuliaProject.toml", "Project.toml")
const manifest_names = ("JuliaManifest-v1.10.toml", "Manifest-v1.10.toml", "JuliaManifest.toml", "Manifest.toml")

const TOMLTable = Dict{String,Any}
# By file: its text, and what that says.
const TOMLCache = Dict{String,Pair{String,TOMLTable}}
const PARSED_TOML = TOMLCache()

"The content of a TOML file. It is parsed again only when it has changed."
function parsed_toml(file::AbstractString)
    # A file's time is too coarse to show a change that the program itself has just made.
    text = source_text(String(file))
    known = get(PARSED_TOML, file, nothing)
    known !== nothing && known.first == text && return known.second
    outline = toml_outline(text)
    # The TOML module has Julia's words for a mistake.
    table = outline === nothing ? library_module(:TOML).read_document(text, String(file)) : from_outline(outline)
    PARSED_TOML[file] = text => table
    return table
end

function from_outline(parts::Vector{Any})
    table = TOMLTable()
    for index in 1:2:length(parts)
        table[parts[index]::String] = from_outline(parts[index + 1])
    end
    return table
end

from_outline((tables,)::Tuple{Vector{Any}}) = Any[from_outline(table) for table in tables]
from_outline(text::Vector{UInt8}) = library_module(:TOML).parse("value = " * String(text))["value"]
from_outline(value::Union{String,Bool,Vector{String}}) = value

# The part of a table under `key`, which is empty if there is none.
function subtable(table::TOMLTable, key::String)
    part = get(table, key, nothing)
    return part isa TOMLTable ? part : TOMLTable()
end

function first_file_in(folder::String, names::Tuple)
    for name in names
        file = joinpath(folder, name)
        isfile(file) && return file
    end
    return nothing
end

project_file_in(folder::String) = first_file_in(folder, project_names)
locate_project_file(folder::String) = something(project_file_in(folder), true)

# Whether a place of the load path is a project, rather than a folder of packages.
is_project(place::String) = endswith(place, ".toml")

"The project file of an environment, `true` if it is a folder of packages, or `false` if it is not there."
env_project_file(place::String) =
    isdir(place) ? locate_project_file(place) : is_project(place) && isfile(place) && place

"The manifest that belongs to a project file, or `nothing`."
function project_file_manifest_path(project::String)
    folder, named = dirname(project), get(parsed_toml(project), "manifest", nothing)
    named isa String && isfile(joinpath(folder, named)) && return normpath(folder, named)
    return first_file_in(folder, manifest_names)
end

# The entries of a manifest by name. A name has several if different packages share it.
manifest_entries(manifest::TOMLTable) = haskey(manifest, "manifest_format") ? subtable(manifest, "deps") : manifest

# The UUID that a table gives under `key`, or `nothing`.
function uuid_at(table::TOMLTable, key::String)
    text = get(table, key, nothing)
    return text === nothing ? nothing : package_uuid(text)
end

# Each package's UUID is met many times over.
const PACKAGE_UUIDS = Dict{String,Any}()

package_uuid(text::String) = get!(() -> UUID(text), PACKAGE_UUIDS, text)::UUID

"The identity of the package that a project file describes. One without a UUID gets one from the file's path."
function project_file_name_uuid(project::String, name::String)
    table = parsed_toml(project)
    uuid = uuid_at(table, "uuid")
    return PkgId(uuid === nothing ? derived_uuid(UUID(UInt128(0)), realpath(project)) : uuid, get(table, "name", name))
end

# The project file of the package with this entry file, or `nothing`.
project_of_entry(path::String) = basename(dirname(path)) == "src" ? project_file_in(dirname(dirname(path))) : nothing

# The identity that the package `name` has by the project file beside its entry file.
function identity_of_entry(path::String, name::String)
    project = project_of_entry(path)
    return project === nothing ? PkgId(name) : project_file_name_uuid(project, name)
end

# A package's path leads to its folder or to its entry file.
entry_file(path::String, name::String) = isfile(path) ? path : joinpath(path, "src", name * ".jl")

"The name of the folder, under `packages/Name` in a depot, that holds one version of a package."
version_slug(package::UUID, tree::SHA1, length::Int=5) = slug(push!(uuid_bytes(package), tree.bytes...), length)
package_slug(package::UUID, length::Int=5) = slug(uuid_bytes(package), length)

uuid_bytes(id::UUID) = UInt8[(id.value >> 8index) % UInt8 for index in 0:15]

# The base-62 digits of a checksum, the lowest first.
function slug(bytes::Vector{UInt8}, count::Int)
    alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
    rest, letters = Int(checksum_crc32c(bytes, 0, length(bytes), 0)), UInt8[]
    for _ in 1:count
        push!(letters, codeunit(alphabet, rest % 62 + 1))
        rest ÷= 62
    end
    return String(letters)
end
