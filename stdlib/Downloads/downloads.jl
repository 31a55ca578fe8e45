# HTTP requests, on the package manager's client. `download` is not exported, since Base has one that leads here.

export Downloader, RequestError, Response, default_downloader!, request

# These are libcurl's numbers, which is what `RequestError` holds in Julia.
const UNSUPPORTED_PROTOCOL = 1
const UNREADABLE_FILE = 37

"What a server answered: its `proto`, final `url`, `status`, status line as `message`, and `headers`."
struct Response
    proto::Union{String,Nothing}
    url::Union{String,Nothing}
    status::Int
    message::String
    headers::Vector{Pair{String,String}}
end

"A request that failed. `code` is libcurl's number for the cause, or 0 if the cause is the status of the `response`."
struct RequestError <: Exception
    url::String
    code::Int
    message::String
    response::Response
end

function Base.showerror(io::IO, e::RequestError)
    status = e.response.message
    reason = isempty(e.message) ? status : isempty(status) ? e.message : string(status, " (", e.message, ")")
    print(io, "RequestError: ", reason, " while requesting ", e.url)
end

"Accepted for the sake of code that passes one. Each request has its own connection."
struct Downloader
    Downloader(; grace::Real=30) = new()
end

default_downloader!(::Downloader=Downloader()) = nothing

# Calls `use` with a stream for a path, a command or a stream.
with_stream(use, place::AbstractString, mode::String) = open(use, place, mode)
with_stream(use, command::Base.AbstractCmd, mode::String) = open(use, command, mode)
with_stream(use, stream::IO, ::String) = use(stream)

function parse_head(text::String)
    url, status_line, rows... = split(text, '\n')
    headers = Pair{String,String}[Pair(split(row, ": "; limit=2)...) for row in rows]
    return Response(lowercase(split(url, ':')[1]), url, parse(Int, split(status_line)[2]), status_line, headers)
end

function percent_decoded(text::AbstractString)
    return replace(text, Regex("(%[0-9a-fA-F]{2})+") => escapes -> String(hex2bytes(replace(escapes, '%' => ""))))
end

function transfer_file(url::String, body::Union{String,Nothing}, output::IO, progress)
    response = Response("file", url, 0, "", [])
    path = percent_decoded(replace(url, Regex("^file://(localhost)?", "i") => ""))
    body === nothing || (write(path, body); return response)
    isfile(path) || return RequestError(url, UNREADABLE_FILE, "Could not open file " * path, response)
    size = open(file -> write(output, file), path)
    progress(size, size, 0, 0)
    return response
end

function transfer(url::String, words::Vector{String}, body::Union{String,Nothing}, output::IO, progress, debug)
    response = Ref(Response(lowercase(split(words[2], ':')[1]), words[2], 0, "", []))
    total, received, sent = Ref(0), Ref(0), body === nothing ? 0 : sizeof(body)
    debug("HEADER OUT", string(words[1], ' ', words[2]))
    ending, message = Base.run_job("request", words, body) do kind, text
        if kind == "head"
            response[] = parse_head(text)
            total[] = something(tryparse(Int, get(Dict(response[].headers), "content-length", "")), 0)
            foreach(line -> debug("HEADER IN", String(line)), split(text, '\n')[2:end])
        else
            write(output, text)
            received[] += sizeof(text)
        end
        progress(total[], received[], sent, sent)
    end
    ending == "done" && return response[]
    return RequestError(url, something(tryparse(Int, ending), UNSUPPORTED_PROTOCOL), message, response[])
end

ignore(arguments...) = nothing

"""
    request(url; input, output, method, headers, timeout, progress, verbose, debug, throw=true) -> Response

Make a request, and give the response whatever its status. `input` and `output` are paths, commands or streams. The
method is `PUT` if there is an input, `GET` if there is an output, and else `HEAD`. `progress` is called with the total
and present sizes of the download and of the upload. If no whole response comes, a `RequestError` is thrown, or with
`throw=false` returned.
"""
function request(url::AbstractString; input=nothing, output=nothing, method::Union{AbstractString,Nothing}=nothing,
                 headers=(), timeout::Real=Inf, progress=nothing, verbose::Bool=false, debug=nothing, throw::Bool=true,
                 downloader::Union{Downloader,Nothing}=nothing)
    is_sandboxed() && error("packages and downloads cannot be used in the sandbox")
    timeout > 0 || Base.throw(ArgumentError("timeout must be positive, got $timeout"))
    url, progress = String(url), something(progress, ignore)
    debug = something(debug, verbose ? (kind, line) -> println(stderr, kind, ": ", line) : ignore)
    method = something(method, input !== nothing ? "PUT" : output !== nothing ? "GET" : "HEAD")
    address = occursin("://", url) ? url : "http://" * url
    scheme = lowercase(split(address, ':')[1])
    words = String[method, address, string(Float64(timeout))]
    for (name, value) in headers
        value === nothing || push!(words, name, value)
    end
    body = input === nothing ? nothing : with_stream(stream -> read(stream, String), input, "r")
    result = with_stream(something(output, devnull), "w") do stream
        scheme == "file" && return transfer_file(url, body, stream, progress)
        scheme in ("http", "https") && return transfer(url, words, body, stream, progress, debug)
        RequestError(url, UNSUPPORTED_PROTOCOL, "Protocol \"$scheme\" not supported", Response(nothing, url, 0, "", []))
    end
    return throw && result isa RequestError ? Base.throw(result) : result
end

"""
    Downloads.download(url, [output]; method, headers, timeout, progress, verbose, debug) -> output

Fetch `url` into a path, a command or a stream, by default a temporary file. A status other than 2xx throws a
`RequestError`, and a file that was there stays as it was. `progress` is called with the total and the present size.
"""
function download(url::AbstractString, output::Union{IO,Base.AbstractCmd}; progress=nothing, options...)
    report = progress === nothing ? nothing : (total, now, _, _) -> progress(total, now)
    response = request(url; output, progress=report, options...)
    response.proto == "file" || 200 <= response.status < 300 || throw(RequestError(url, 0, "", response))
    return output
end

download(url::AbstractString, ::Nothing=nothing; options...) = download(url, tempname(); options...)

function download(url::AbstractString, path::AbstractString; options...)
    # A device or a link is written through, and not replaced.
    if islink(path) || (ispath(path) && !isfile(path))
        open(stream -> download(url, stream; options...), path, "w")
        return path
    end
    partial = tempname(dirname(abspath(path)); cleanup=false)
    try
        open(stream -> download(url, stream; options...), partial, "w")
        mv(partial, path; force=true)
    finally
        rm(partial; force=true)
    end
    return path
end
