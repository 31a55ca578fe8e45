# The calls of Pkg that scripts open with. Newt installs nothing: they succeed when the packages are already in reach.

import TOML

"Make `using` look in the project at `path`."
function activate(path::AbstractString=""; temp::Bool=false, shared::Bool=false, io::IO=stderr)
    shared && throw(unsupported("a shared environment"))
    return set_project(temp ? mktempdir() : String(path))
end

is_available(name::AbstractString) = is_root_module(String(name)) || find_package(name) !== nothing

"Check that `using` can find each package."
function add(names::Union{AbstractString,AbstractVector{<:AbstractString}}; options...)
    absent = filter(!is_available, names isa AbstractString ? [names] : names)
    isempty(absent) && return nothing
    throw(UnsupportedError("installing packages is not supported by Newt; add the folder that holds " *
                           join(absent, ", ", " and ") * " to JULIA_LOAD_PATH"))
end

add(; name::Union{AbstractString,Nothing}=nothing, options...) =
    name === nothing ? throw(unsupported("installing packages")) : add(name)

"Check that `using` can find each dependency of the active project."
function instantiate(; options...)
    file = active_project()
    (file === nothing || !isfile(file)) && return nothing
    return add(sort!(collect(String, keys(get(TOML.parsefile(file), "deps", Dict())))))
end

precompile(args...; options...) = nothing

for name in (:build, :dependencies, :develop, :free, :gc, :generate, :pin, :project, :resolve, :rm, :status, :test,
             :update, :PackageSpec)
    @eval $name(args...; options...) = throw(unsupported(string("Pkg.", $name)))
end
