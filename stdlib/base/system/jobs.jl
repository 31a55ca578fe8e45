# Jobs of the package manager, which `Pkg` and `Downloads` are made of. Each has a thread, so tasks go on meanwhile.

export download

"""
    download(url::AbstractString, [path::AbstractString]) -> path

Fetch `url` into a file, by default a temporary one. `Downloads.download` has more options.
"""
download(url::AbstractString, output...; options...) = require(Main, :Downloads).download(url, output...; options...)

# Calls `report(kind, text)` for each event but the last, and gives that one. src/package_jobs.rs lists the arguments.
function run_job(report, action::String, words::Vector{String}, extra; project::Union{String,Nothing}=nothing)
    is_sandboxed() && package_job(action, words)
    variables = String[text for entry in ENV for text in entry]
    job = package_job(action, words, String[pwd(); something(project, ""); map(abspath, DEPOT_PATH)], variables, extra)
    job === nothing && return ("unavailable", "this Newt was built without the feature `pkg`")
    try
        while true
            event = package_job("next", job)
            if event === nothing
                sleep(0.002)
            elseif event[1] in ("note", "output", "progress", "head", "data")
                report(event[1], event[2])
                yield()
            else
                return event
            end
        end
    finally
        package_job("stop", job)
    end
end
