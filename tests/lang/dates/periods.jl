using Dates
println(Year(1) + Year(2), ", ", Day(10) ÷ 3, ", ", Hour(1) / Minute(30), ", ", Minute(Hour(2)), ", ", repr(Day(1)))  # => 3 years, 3 days, 2.0, 120 minutes, Day(1)
println(Day(1) + Minute(-1), "; ", canonicalize(Day(1) + Minute(-1)), "; ", canonicalize(Second(0)))  # => 1 day, -1 minute; 23 hours, 59 minutes; empty period
println(Week(1) == Day(7), hash(Week(1)) == hash(Day(7)), Hour(1) < Minute(61))  # => truetruetrue
