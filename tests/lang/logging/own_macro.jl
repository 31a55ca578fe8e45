using Logging
const Notice = LogLevel(500)
macro notice(parts...)
    return Base.CoreLogging.logmsg_code((Base.CoreLogging.@_sourceinfo)..., esc(Notice), parts...)
end
with_logger(ConsoleLogger(IOContext(stdout, :displaysize => (14, 80)))) do
    # The values share the height of the screen with the message.
    @notice "counted" numbers = collect(1:9)
end
# => ┌ LogLevel(500): counted
# => │   numbers =
# => │    9-element Vector{Int64}:
# => │     1
# => │     ⋮
# => └     9
