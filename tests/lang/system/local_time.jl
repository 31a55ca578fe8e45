ENV["TZ"] = "EST5"
println(Libc.strftime("%F %T %z, day %j", 86400))  # => 1970-01-01 19:00:00 -0500, day 001
