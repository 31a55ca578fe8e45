# Julia's internal name for the logging interface, which some packages use.

import Base: AbstractLogger, NullLogger, SimpleLogger, LogLevel, BelowMinLevel, Debug, Info, Warn, Error, AboveMaxLevel,
    current_logger, global_logger, with_logger, disable_logging, handle_message, shouldlog, min_enabled_level,
    catch_exceptions, @logmsg
