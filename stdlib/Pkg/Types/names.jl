# The internal names of Julia's Pkg that packages use.

import TOML
import Pkg: PackageSpec, PkgError, UUID, as_uuid, uuids_in, version_in

export PackageSpec, PkgError, UUID

"The contents of a project file. `other` is all of it."
struct Project
    other::Dict{String,Any}
    name::Union{String,Nothing}
    uuid::Union{UUID,Nothing}
    version::Union{VersionNumber,Nothing}
    deps::Dict{String,UUID}
end

"The project file in `folder`. If there is none, where it would be, or with `strict` `nothing`."
function projectfile_path(folder::AbstractString; strict::Bool=false)
    file = Base.project_file_in(String(folder))
    return file !== nothing || strict ? file : joinpath(folder, "Project.toml")
end

"A file that does not exist is an empty project."
function read_project(file::AbstractString)
    table = isfile(file) ? TOML.parsefile(file) : Dict{String,Any}()
    return Project(table, get(table, "name", nothing), as_uuid(get(table, "uuid", nothing)), version_in(table), uuids_in(table))
end
