# What `newt compile` asks as it folds packages into a program.

# The entry file of the package that `name` means in the module, or `nothing`.
function file_to_fold(into::Module, name::String)
    found = name in ("Base", "Core", "Main") ? nothing : resolve_package(into, name)
    found === nothing && return nothing
    other = loaded_package(name)
    other === nothing || other.id == found.first ||
        error("a compiled program cannot hold two packages of one name: ", other.id, " and ", found.first)
    return found.second
end

# Gives the module in which the compiler is to go through that file.
function begin_folding(into::Module, name::String)
    id, path = resolve_package(into, name)
    return last(push!(PACKAGES, LoadedPackage(id, path, package_toplevel(), true, nothing))).toplevel
end

# What `newt compile` folds in beside a package's code: its project file and extensions, by their paths from `main`.
function package_side_files(main::String)
    home, project = dirname(dirname(main)), project_of_entry(main)
    project === nothing && return String[]
    files = [project]
    for (folder, _, names) in (isdir(joinpath(home, "ext")) ? walkdir(joinpath(home, "ext")) : ())
        append!(files, joinpath(folder, name) for name in names if endswith(name, ".jl"))
    end
    return String[relpath(file, dirname(main)) for file in files]
end
