# What the library has to say to the cache of compiled packages, which the top level keeps.

export __precompile__, include_dependency

# Runs the main file of a package or extension. What is compiled meanwhile is kept in the first depot.
function include_package(toplevel::Module, main::String)
    begin_caching(is_sandboxed() || array_length(DEPOT_PATH) === 0 ? "" : array_get(DEPOT_PATH, 1), main)
    is_loaded = false
    try
        include(toplevel, main)
        is_loaded = true
    finally
        end_caching(is_loaded)
    end
    nothing
end

"""
    __precompile__(isprecompilable::Bool = true)

With `false`, keep the package that is being loaded out of the cache.
"""
__precompile__(isprecompilable::Bool = true) = isprecompilable ? nothing : refuse_caching()

"""
    include_dependency(path::AbstractString)

Say that a package reads this file while it is loaded. A package's top-level code runs on every load, so it always sees
the file as it is.
"""
include_dependency(path::AbstractString; track_content::Bool = true) = nothing
