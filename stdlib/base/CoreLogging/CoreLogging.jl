# Julia's internal name for the logging interface, which some packages use.

import Base: AbstractLogger, NullLogger, SimpleLogger, LogLevel, BelowMinLevel, Debug, Info, Warn, Error, AboveMaxLevel,
    current_logger, global_logger, with_logger, disable_logging, handle_message, shouldlog, min_enabled_level,
    catch_exceptions, logmsg_code, @debug, @info, @warn, @error, @logmsg

export AbstractLogger, LogLevel, NullLogger, SimpleLogger, current_logger, global_logger, with_logger, disable_logging,
    @debug, @info, @warn, @error, @logmsg

# In a macro: the module, file and line of its call.
macro _sourceinfo()
    return :(source_info($(esc(:__module__)), $(esc(:__source__))))
end

struct LogState
    min_enabled_level::LogLevel
    logger::AbstractLogger
end
LogState(logger::AbstractLogger) = LogState(LogLevel(min_enabled_level(logger)), logger)

global _global_logstate::LogState = LogState(ConsoleLogger())
const CURRENT_LOGSTATE = ScopedValues.ScopedValue{LogState}()
with_logstate(f, state::LogState) = ScopedValues.with(f, CURRENT_LOGSTATE => state)

env_override_minlevel(group, mod) = is_debug_enabled(mod, group)
