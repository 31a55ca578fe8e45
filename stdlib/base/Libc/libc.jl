# The few functions of the C library that make sense without pointers.

export getpid, gethostname, strerror, time, systemsleep, flush_cstdio

import Base: getpid, gethostname, strerror, time

systemsleep(seconds::Real) = (sleep_seconds(Float64(seconds)); Int32(0))
flush_cstdio() = nothing
