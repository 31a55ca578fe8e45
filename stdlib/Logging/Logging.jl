# The interface for choosing, filtering and writing loggers. The logging macros need it all, so it lives in Base.

import Base: AbstractLogger, ConsoleLogger, NullLogger, SimpleLogger, LogLevel, BelowMinLevel, Debug, Info, Warn, Error,
    AboveMaxLevel, current_logger, global_logger, with_logger, disable_logging, handle_message, shouldlog,
    min_enabled_level, catch_exceptions, default_metafmt, default_logcolor, termlength,
    @debug, @info, @warn, @error, @logmsg

export AbstractLogger, ConsoleLogger, NullLogger, SimpleLogger, LogLevel, BelowMinLevel, Debug, Info, Warn, Error,
    AboveMaxLevel, current_logger, global_logger, with_logger, disable_logging, @debug, @info, @warn, @error, @logmsg
