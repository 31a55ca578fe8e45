# What the JavaScript module in `tools/wasm` calls.

# What JavaScript will make of a value. It keeps one of any other kind as it is.
javascript_kind(::Nothing) = "null"
javascript_kind(::Bool) = "boolean"
javascript_kind(::Integer) = "integer"
javascript_kind(::Union{Float16,Float32,Float64}) = "float"
javascript_kind(::Union{AbstractString,Symbol}) = "string"
javascript_kind(::AbstractChar) = "character"
javascript_kind(::Vector{UInt8}) = "bytes"
javascript_kind(::Union{Vector,BitVector,Tuple}) = "array"
javascript_kind(::AbstractDict) = "entries"
javascript_kind(::NamedTuple) = "fields"
javascript_kind(@nospecialize(value)) = "held"

# JavaScript has one type of number, so `[1, 2.5]` is an array of one type there, and should be here.
javascript_vector(items::Vector) = eltype(items) === Any && any(x -> x isa Float64, items) &&
    all(x -> x isa Union{Int,Float64}, items) ? Vector{Float64}(items) : items
javascript_fields(names::Vector{String}, values::Vector) = NamedTuple{Tuple(map(Symbol, names))}(Tuple(values))
javascript_integer(digits::String) = something(tryparse(Int, digits), parse(BigInt, digits))

function define_javascript_function(name::String, number::Int, call)
    eval(Main, :($(Symbol(name))(arguments...) = $call($number, arguments)))
    nothing
end

# `send` takes the text of an image.
struct ImageDisplay <: AbstractDisplay
    send::Function
end

const Svg = MIME{Symbol("image/svg+xml")}

display(d::ImageDisplay, x) = showable(Svg(), x) ? display(d, Svg(), x) : display(TextDisplay(stdout), x)

function display(d::ImageDisplay, mime::Svg, x)
    image = repr(mime, x)
    flush(stdout)
    d.send(image)
end

function display_result(value)
    value === nothing && return nothing
    is_image = !isempty(displays) && showable(Svg(), value)
    is_image ? display(value) : display(TextDisplay(IOContext(stdout, :limit => true)), value)
    nothing
end
