ENV["TZ"] = "EST5"
println(Libc.strftime("%F %T %z, day %j", 86400))  # => 1970-01-01 19:00:00 -0500, day 001
println(Libc.strftime("%r|%l|%U|%W|%G|%%F", 86400 * 4))  # => 07:00:00 PM| 7|01|00|1970|%F

tm = Libc.strptime("%d %b %y, %I:%M %p", "29 february 24, 1:05 pm")
println((tm.year, tm.month, tm.mday, tm.hour, tm.min, tm.wday, tm.yday) .+ 0)  # => (124, 1, 29, 13, 5, 4, 59)
println(Libc.strftime(tm))  # => Thu Feb 29 13:05:00 2024
println(time(Libc.strptime("%F %T", "1970-01-01 19:00:00")), " ", Libc.TmStruct(86400).hour)  # => 86400.0 19
println(try Libc.strptime("%m", "13") catch e; e end)  # => ArgumentError("invalid arguments")
