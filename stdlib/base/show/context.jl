# IOContext: a stream that carries settings, such as `:compact`, down to the `show` methods that it is passed to.

export IOContext

# A link in a list of settings, newest first.
mutable struct IOSetting
    const key::Symbol
    const value::Any
    const older::Union{Nothing,IOSetting}
end

"""
    IOContext(io::IO, key => value...)
    IOContext(io::IO, context::IO)

`io` with settings added, or with those of another stream. `get(io, key, default)` reads them.
"""
struct IOContext{Stream<:IO} <: AbstractPipe
    io::Stream
    settings::Union{Nothing,IOSetting}
    IOContext{Stream}(io::Stream, settings::Union{Nothing,IOSetting}) where {Stream<:IO} = new{Stream}(io, settings)
end

io_settings(io::IO) = get(io, :color, false) ? IOSetting(:color, true, nothing) : nothing
io_settings(io::IOContext) = io.settings
with_settings(io::IO, settings) = IOContext{typeof(io)}(io, settings)
with_settings(io::IOContext, settings) = with_settings(io.io, settings)
with_setting(io::IO, key::Symbol, @nospecialize(value)) = with_settings(io, IOSetting(key, value, io_settings(io)))

IOContext(io::IO) = with_settings(io, io_settings(io))
IOContext(io::IO, context::IO) = with_settings(io, io_settings(context))
IOContext(io::IO, setting::Pair) = with_setting(io, setting.first, setting.second)
IOContext(io::IO, setting::Pair, more::Pair...) = IOContext(IOContext(io, setting), more...)
IOContext(io::IO, settings::AbstractDict) = IOContext(with_settings(io, nothing), settings...)

# Julia keeps the settings in the field `dict`.
@inline getproperty(io::IOContext, name::Symbol) = name === :dict ? unwrapcontext(io)[2] : getfield(io, name)

function unwrapcontext(io::IO)
    settings, setting = Pair{Symbol,Any}[], io_settings(io)
    while setting !== nothing
        pushfirst!(settings, setting.key => setting.value)
        setting = setting.older
    end
    return io isa IOContext ? io.io : io, foldl(ImmutableDict, settings; init=ImmutableDict{Symbol,Any}())
end

pipe_reader(io::IOContext) = io.io
pipe_writer(io::IOContext) = io.io
lock(io::IOContext) = lock(io.io)
unlock(io::IOContext) = unlock(io.io)
write_span(io::IOContext, data::Union{String,Vector{UInt8}}, offset::Int, count::Int) =
    write_span(io.io, data, offset, count)
print(io::IOContext, text::String) = print(io.io, text)
print(io::IOContext, c::Char) = print(io.io, c)
displaysize(io::IOContext) = haskey(io, :displaysize) ? io[:displaysize]::Tuple{Int,Int} : displaysize(io.io)
show(io::IO, context::IOContext) = (print(io, "IOContext("); show(io, context.io); print(io, ')'))

function find_setting(setting::Union{Nothing,IOSetting}, key::Symbol)
    while setting !== nothing && setting.key !== key
        setting = setting.older
    end
    return setting
end

get(::IO, key, default) = default
haskey(::IO, key) = false
getindex(io::IO, key) = haskey(io, key) ? get(io, key, nothing) : throw(KeyError(key))
in(::Pair, ::IO) = false

function get(io::IOContext, key, default)
    setting = key isa Symbol ? find_setting(io.settings, key) : nothing
    return setting === nothing ? default : setting.value
end

haskey(io::IOContext, key) = key isa Symbol && find_setting(io.settings, key) !== nothing
in(setting::Pair, io::IOContext) = setting_depth(io, setting.first, setting.second) > 0

keys(io::IO) = keys(unwrapcontext(io)[2])

# The position of `value` among all the values that `key` has been given, newest first, or 0.
function setting_depth(io::IO, key::Symbol, @nospecialize(value))
    depth = 1
    setting = find_setting(io_settings(io), key)
    while setting !== nothing
        setting.value === value && return depth
        depth += 1
        setting = find_setting(setting.older, key)
    end
    return 0
end

# If `x` is already being shown, further out, says so and gives true.
function show_circular(io::IO, @nospecialize(x))
    depth = setting_depth(io, :SHOWN_SET, x)
    depth > 0 && print(io, "#= circular reference @-", depth, " =#")
    return depth > 0
end
