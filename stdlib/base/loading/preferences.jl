# Preferences: settings for a package, in a project file or in the `LocalPreferences.toml` beside it.

const preferences_names = ("JuliaLocalPreferences.toml", "LocalPreferences.toml")

"The name by which a project knows a package, or `nothing`."
get_uuid_name(project::String, uuid::UUID) = get_uuid_name(parsed_toml(project), uuid)

function get_uuid_name(project::TOMLTable, uuid::UUID)
    haskey(project, "name") && uuid_at(project, "uuid") == uuid && return project["name"]
    text = string(uuid)
    for section in ("deps", "extras", "weakdeps"), (name, listed) in subtable(project, section)
        lowercase(listed) == text && return name
    end
    return nothing
end

"""
    Base.get_preferences([package::UUID])

The preferences that the projects of `LOAD_PATH` set for a package that they name, or for all packages by name. An
earlier project overrides a later one, and `LocalPreferences.toml` overrides its project.
"""
function get_preferences(package::Union{UUID,Nothing}=nothing)
    preferences = TOMLTable()
    is_sandboxed() && return preferences
    for environment in reverse(environments())
        environment isa ProjectEnvironment || continue
        name = package === nothing ? "" : get_uuid_name(environment.project, package)
        name === nothing && continue
        file = first_file_in(dirname(environment.file), preferences_names)
        for table in (subtable(environment.project, "preferences"), file === nothing ? TOMLTable() : parsed_toml(file))
            override_preferences!(preferences, package === nothing ? table : subtable(table, name))
        end
    end
    return preferences
end

# The key `__clear__` lists those that are not to be inherited.
function override_preferences!(preferences::TOMLTable, newer::TOMLTable)
    foreach(key -> delete!(preferences, key), get(newer, "__clear__", ()))
    for (key, value) in newer
        preferences[key] = value isa TOMLTable ? override_preferences!(subtable(preferences, key), value) : value
    end
    return preferences
end

# All of a package's preferences are taken to affect its code, so there is nothing to record.
record_compiletime_preference(::UUID, key::String) = nothing
